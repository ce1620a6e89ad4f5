// The pass of tex_commands.cpp.
#pragma once

#include <algorithm>
#include <utility>

#include "common/limits.hpp"
#include "language/syntax.hpp"
#include "language/tokens/passes.hpp"

namespace minorant {

class TexReader {
 public:
  explicit TexReader(TokenList tokens);
  TokenList read();

 private:
  // Whether the word is among these, which stand between spaces.
  static bool lists(std::string_view words, const std::string& word) {
    return words.find(" " + word + " ") != std::string_view::npos;
  }
  static bool is_command(const Token& token, std::string_view name);
  const Token& peek() const { return in_[at_]; }
  void widen(Gap gap) { gap_ = std::max(gap_, gap); }

  void emit(Token token);
  void emit(const TokenList& tokens);
  void emit_in(std::string_view opening, const TokenList& tokens, std::string_view closing, Span from);
  void emit_name(std::string name, Span span);
  // What `read_part` emits, taken back.
  template <typename Read>
  TokenList captured(const Read& read_part) {
    if (depth_++ > limits::kNesting) refuse_nesting(peek().span);
    TokenList outer = std::exchange(out_, {});
    const Gap gap = std::exchange(gap_, Gap::kTight);
    read_part();
    gap_ = gap;
    --depth_;
    return std::exchange(out_, std::move(outer));
  }

  void read_until(std::string_view closing, const Token& opening);
  TokenList argument(const Token& command);
  void step();
  bool read_word(const Token& command);
  bool read_layout(const Token& command);
  void read_delimiter(const Token& size);
  bool read_font_switch(const Token& brace);
  bool read_font(const Token& command);
  TokenList::reverse_iterator innermost_opening();
  void skip_argument() { at_ = peek().is("{") ? std::min(closing_of(in_, at_) + 1, in_.size() - 1) : at_; }

  // tex_constructs.cpp
  bool read_construct(const Token& command);
  void read_over(const Token& command);
  void read_root(const Token& command);
  void read_accent(const Token& command);
  void end_cell(const Token& mark);
  void read_optidef_head(const Token& begin, const std::string& name);
  void read_environment(const Token& begin);

  TokenList in_;
  std::size_t at_ = 0;
  TokenList out_;
  Gap gap_ = Gap::kTight;
  int depth_ = 0;
  int environments_ = 0;
  bool has_commands_ = false;
};

}  // namespace minorant
