// The passes that token.hpp lists.
#pragma once

#include <map>

#include "language/tokens/token.hpp"

namespace minorant {

TokenList read_characters(std::string_view formula);
TokenList read_tex(const TokenList& tokens);
TokenList read_keywords(TokenList tokens, const Vocabulary& vocabulary, Notation& notation);
TokenList read_words(const TokenList& tokens, const Vocabulary& vocabulary, Notation& notation);
TokenList without_remarks(const TokenList& tokens, const Vocabulary& vocabulary, const Notation& notation);
void mark_round_subscripts(TokenList& tokens, const Vocabulary& vocabulary, const Notation& notation);
void mark_angle_brackets(TokenList& tokens);
TokenList separate_lines(const TokenList& tokens);

// The bytes from `from` to `to` of a name, as a name, or as a number if they are digits.
Token piece_of(const Token& word, std::size_t from, std::size_t to = std::string::npos);
// The number of bytes in the character at this position.
std::size_t character_width(std::string_view text, std::size_t at);

// products.cpp. The names and numbers that a word with no underscore stands for: itself, or its factors.
struct WordContext {
  const Vocabulary& vocabulary;
  const Notation& notation;
  // Of the pieces of words that have been looked up.
  std::map<std::string, bool>& is_name;
  bool is_exponent = false;
  bool has_subscript = false;
};
TokenList factors_of(const Token& word, const WordContext& context);
// The name that the problem or the language has for this word, or else nothing.
std::string known_name(const Token& word, const Vocabulary& vocabulary, const Notation& notation);

// letters.cpp. Fills in the indices and the letters.
void find_letters(const TokenList& tokens, const Vocabulary& vocabulary, Notation& notation);
// Whether “i = 1, …” or “i, j = 1..m” begins here.
bool begins_count(const TokenList& tokens, std::size_t at);

}  // namespace minorant
