// The pass of words.cpp.
#pragma once

#include <algorithm>

#include "language/tokens/passes.hpp"

namespace minorant {

class WordReader {
 public:
  WordReader(const TokenList& tokens, const Vocabulary& vocabulary, Notation& notation);
  TokenList read();

 private:
  // No label is this many tokens long.
  static constexpr std::size_t kLongestLabel = 6;

  static bool is_digit_at(const std::string& text, std::size_t at) {
    return text[at] >= '0' && text[at] <= '9';
  }
  static bool is_word(const Token& token) {
    return token.kind == TokenKind::kName || token.kind == TokenKind::kNumber;
  }
  static bool ends_value(const Token& next) {
    return next.kind == TokenKind::kEnd || next.is_relation() || next.depth_change() < 0 ||
           next.is_any({",", "_", "+", "-"});
  }

  const Token& peek(std::size_t ahead = 0) const;
  Token take();
  void drop(std::size_t count) { waiting_.resize(waiting_.size() - count); }
  void put_back(const TokenList& tokens) { waiting_.insert(waiting_.end(), tokens.rbegin(), tokens.rend()); }
  std::string known(const Token& word) const { return known_name(word, vocabulary_, notation_); }

  bool is_index(const std::string& letter) const;
  void put_back_from(const Token& word, std::size_t at);
  void put_back_rest(const Token& word, std::size_t from);
  void read_name(Token word);
  bool read_lost_script(const Token& word);
  void read_leading_digits(const Token& word);
  void emit_name(Token name);
  bool sums_here() const;
  bool read_decimal_comma(const Token& whole);
  void emit_subscript(const TokenList& indices, Span span, bool is_glued = false);
  std::size_t opening_of(std::size_t closing) const;
  TokenList take_superscript();
  void read_subscript(const Token& underscore);
  std::size_t bracket_length() const;
  std::size_t indices_length(const std::string& text) const;
  static TokenList indices_in(const Token& word, std::size_t length);
  void read_unbraced(const Token& underscore);
  std::size_t subscript_length(const Token& label) const;
  void read_typed_count(const TokenList& indices, const Token& underscore);

  // labels.cpp
  Token braced_word(std::size_t count) const;
  bool takes_label() const;
  bool read_braced_label(std::size_t count);
  bool join_known(Token& head, const std::string& label, Span span) const;
  bool join_new(const Token& label, Span span);
  bool read_raised_label();

  TokenList waiting_;  // the next is the last
  const Vocabulary& vocabulary_;
  Notation& notation_;
  TokenList out_;
  std::map<std::string, bool> is_name_;
  bool has_minus_label_ = false;
};

}  // namespace minorant
