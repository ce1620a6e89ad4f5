// Characters to tokens.
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "common/limits.hpp"
#include "common/spelling.hpp"
#include "language/tokens/characters.hpp"
#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

constexpr char32_t kSubscriptZero = U'₀';

bool is_subscript_digit(char32_t c) { return c >= kSubscriptZero && c <= kSubscriptZero + 9; }
bool is_quote(char32_t c) { return c == '"' || c == U'“' || c == U'”'; }
bool is_latin(char32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

class Lexer {
 public:
  Lexer(std::string_view formula, TokenList& tokens)
      : rest_(formula), tokens_(&tokens), has_tex_(formula.find('\\') != std::string_view::npos) {}

  // Adds a token, or the several that one character stands for.
  void next() {
    token_ = {};
    skip_space();
    token_.span.from = offset_;
    if (rest_.empty()) {
      emit(TokenKind::kEnd, "");
    } else {
      read();
    }
  }

  [[noreturn]] static void refuse_length() {
    throw Error(message("formula-too-long", "The formula is longer than the limit of {limit} characters.",
                        {{"limit", limits::kFormulaLength}}));
  }

 private:
  char32_t peek() const { return rest_.empty() ? 0 : plain_character(first_character(rest_)); }

  char32_t byte(std::size_t ahead) const {
    return ahead < rest_.size() ? static_cast<unsigned char>(rest_[ahead]) : 0;
  }

  std::string_view take() {
    const std::string_view character = rest_.substr(0, character_width(rest_, 0));
    rest_.remove_prefix(character.size());
    offset_ += character.size() == 4 ? 2 : 1;
    return character;
  }

  bool skip(std::string_view spelling) {
    if (!rest_.starts_with(spelling)) return false;
    for (const std::size_t left = rest_.size() - spelling.size(); rest_.size() > left;) take();
    return true;
  }

  void skip_space() {
    for (bool in_comment = false; !rest_.empty(); take()) {
      in_comment = peek() != '\n' && (in_comment || peek() == (has_tex_ ? U'%' : U'#'));
      if (!in_comment && !is_space(peek())) return;
      token_.gap = std::max(token_.gap, peek() == '\n' ? Gap::kLine : Gap::kSpace);
    }
  }

  void emit(TokenKind kind, std::string text) {
    if (offset_ > limits::kFormulaLength) refuse_length();
    Token& token = tokens_->emplace_back(token_);
    token.kind = kind;
    token.text = std::move(text);
    token.span.to = offset_;
    if (kind == TokenKind::kNumber || kind == TokenKind::kSuperscript)
      token.number = std::strtod(token.text.c_str(), nullptr);
    token_.gap = Gap::kTight;
  }

  // The tokens of a spelling, all at the place of what was typed.
  void emit_spelling(std::string_view spelling) {
    TokenList tokens = read_characters(spelling);
    tokens.pop_back();
    for (const Token& token : tokens) {
      token_.is_upright = token.kind == TokenKind::kName && token.text.size() > 2;
      emit(token.kind, token.text);
    }
  }

  void read() {
    const char32_t c = peek();
    if (is_digit(c) || (c == '.' && is_digit(byte(1)))) return read_number();
    if (is_letter(c) || at_subscript_digits()) return read_name();
    if (is_quote(c)) return read_text();
    if (c == U'∑' || c == U'∏') return emit(TokenKind::kName, std::string(take()));
    if (read_symbol() || read_script()) return;
    if (skip("\\") && !rest_.empty()) return read_command();
    const std::string_view character = rest_.empty() ? "\\" : take();
    throw Error(message("unexpected-character", "The character “{character}” has no meaning in a formula.",
                        {{"character", character}})
                    .at({token_.span.from, offset_}));
  }

  bool read_symbol() {
    // In <a, x>>=b the first sign is a bracket.
    if (rest_.starts_with(">>=")) {
      emit(TokenKind::kSymbol, std::string(take()));
      return true;
    }
    for (const auto& [typed, plain] : symbol_spellings()) {
      if (!skip(typed)) continue;
      emit(TokenKind::kSymbol, std::string(plain));
      return true;
    }
    for (const auto& [typed, plain] : sign_spellings()) {
      if (!skip(typed)) continue;
      emit_spelling(plain);
      return true;
    }
    return false;
  }

  void read_command() {
    std::string name(take());
    while (is_latin(name[0]) && is_latin(byte(0))) name += take();
    emit(TokenKind::kCommand, name);
  }

  void read_digits(std::string& text) {
    for (; is_digit(peek()); take()) text += static_cast<char>(peek());
  }

  void read_number() {
    std::string text;
    read_digits(text);
    // In 2.*x and 1..m the point belongs to the operator.
    const bool starts_dots = byte(1) == '.' && byte(2) != '*' && byte(2) != '/' && byte(2) != '^';
    if (peek() == '.' && byte(1) != '*' && byte(1) != '/' && byte(1) != '^' && !starts_dots) {
      text += take();
      read_digits(text);
    }
    const bool has_minus = rest_.substr(std::min<std::size_t>(1, rest_.size())).starts_with("−");
    const std::size_t sign = has_minus ? 3 : static_cast<std::size_t>(byte(1) == '-' || byte(1) == '+');
    if ((peek() == 'e' || peek() == 'E') && is_digit(byte(1 + sign))) {
      take();
      text += sign > 0 && take() != "+" ? "e-" : "e";
      read_digits(text);
    }
    if (std::isinf(std::strtod(text.c_str(), nullptr))) {
      throw Error(message("number-too-large", "The number {number} is too large to hold.",
                          {{"number", abridge(text)}})
                      .at({token_.span.from, offset_}));
    }
    emit(TokenKind::kNumber, text);
  }

  // With no letter or sign among them, as there is in x₁ⱼ.
  bool at_subscript_digits() const {
    if (!is_subscript_digit(peek())) return false;
    Lexer ahead = *this;
    while (is_subscript_digit(ahead.peek())) ahead.take();
    return lowered(ahead.peek()) == 0;
  }

  // A subscript on its own, as in ‖x‖₁, gives the name "_1". An accent gives a name such as x_bar.
  void read_name() {
    std::string text;
    for (;;) {
      if (skip("\\_")) text += '_';
      const char32_t c = peek();
      if (!is_letter(c) && !is_digit(c) && c != '_') break;
      append_character(text, c);
      take();
    }
    if (const std::string_view accent = accent_name(peek()); !accent.empty()) {
      text.append("_").append(accent);
      take();
    }
    if (at_subscript_digits()) text += '_';
    for (const bool has_digits = text.ends_with('_'); has_digits && is_subscript_digit(peek()); take())
      text += lowered(peek());
    emit(TokenKind::kName, text);
  }

  // In \text{“…”} the characters that TeX reserves are escaped.
  void read_text() {
    const bool is_escaped = tokens_->size() >= 2 && tokens_->end()[-2].kind == TokenKind::kCommand;
    std::string text;
    for (take(); !is_quote(peek());) {
      if (rest_.empty()) {
        throw Error(message("unclosed-quote", "This quotation mark is never closed.")
                        .at({token_.span.from, offset_}));
      }
      if (is_escaped && skip(R"(\textbackslash{})")) {
        text += '\\';
      } else if (is_escaped && (skip(R"(\textasciicircum{})") || skip(R"(\textasciitilde{})"))) {
        text += rest_.data()[-3] == 'm' ? '^' : '~';
      } else if (!is_escaped || rest_.size() == 1 || !skip("\\") || !is_quote(peek())) {
        text += take();
      }
    }
    take();
    emit(TokenKind::kText, text);
  }

  // A raised whole number is one token. Any other raised or lowered text is as in ^{n} and _{i+1}.
  bool read_script() {
    const bool is_raised = raised(peek()) != 0;
    const auto plain = is_raised ? raised : lowered;
    std::string text;
    for (; plain(peek()) != 0; take()) text += plain(peek());
    if (text.empty()) return false;
    const std::size_t sign = text[0] == '-' && text.size() > 1 ? 1 : 0;
    if (is_raised && text.find_first_not_of("0123456789", sign) == std::string::npos) {
      emit(TokenKind::kSuperscript, text);
    } else {
      emit_spelling((is_raised ? "^{" : "_{") + text + "}");
    }
    return true;
  }

  std::string_view rest_;
  TokenList* tokens_;
  bool has_tex_;
  int offset_ = 0;
  Token token_;
};

bool is_finished(const TokenList& tokens) { return !tokens.empty() && tokens.back().kind == TokenKind::kEnd; }

}  // namespace

TokenList read_characters(std::string_view formula) {
  // A character takes at most three bytes for each unit of length.
  if (formula.size() > std::size_t{3} * limits::kFormulaLength) Lexer::refuse_length();
  TokenList tokens;
  for (Lexer lexer(formula, tokens); !is_finished(tokens);) lexer.next();
  return tokens;
}

TokenList tokenise_roughly(std::string_view formula) {
  TokenList tokens;
  for (Lexer lexer(formula, tokens); !is_finished(tokens);) {
    try {
      lexer.next();
    } catch (const Error& error) {
      const std::optional<Span>& span = error.reason.span;
      tokens.push_back({span ? TokenKind::kSymbol : TokenKind::kEnd, "", 0, span.value_or(Span())});
    }
  }
  return tokens;
}

}  // namespace minorant
