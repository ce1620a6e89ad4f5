#include "language/lexer.hpp"

#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "common/limits.hpp"
#include "common/spelling.hpp"

namespace minorant {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

// Longer spellings come before their beginnings.
constexpr auto kSymbols = std::to_array<Spelling>({
    {".*", ".*"}, {"./", "./"}, {".^", ".^"}, {"**", ".^"}, {"<=", "<="}, {">=", ">="}, {"==", "="},
    {"+", "+"},   {"-", "-"},   {"*", "*"},   {"/", "/"},   {"^", "^"},   {"'", "'"},   {"(", "("},
    {")", ")"},   {"[", "["},   {"]", "]"},   {",", ","},   {";", ";"},   {":", ":"},   {"|", "|"},
    {"<", "<"},   {">", ">"},   {"=", "="},   {"_", "_"},   {"−", "-"},   {"–", "-"},   {"×", "*"},
    {"·", "*"},   {"⋅", "*"},   {"∗", "*"},   {"÷", "/"},   {"≤", "<="},  {"⩽", "<="},  {"≥", ">="},
    {"⩾", ">="},  {"‖", "‖"},   {"∥", "‖"},   {"∣", "|"},   {"′", "'"},   {"’", "'"},   {"ᵀ", "'"},
});
constexpr std::u32string_view kSuperscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
constexpr char32_t kSubscriptZero = U'₀';

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_subscript(char32_t c) { return c >= kSubscriptZero && c <= kSubscriptZero + 9; }
bool is_superscript(char32_t c) { return kSuperscripts.find(c) != std::u32string_view::npos; }
bool is_quote(char32_t c) { return c == '"' || c == U'“' || c == U'”'; }

// Latin, Greek and Cyrillic.
bool is_letter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == U'µ' || (c >= U'Α' && c <= U'ϵ') ||
         (c >= U'Ѐ' && c <= U'ӿ');
}

bool is_space(char32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
         c == 0x205F || c == 0x2060 || c == 0x3000 || c == 0xFEFF;
}

// Textbook signs get the spelling to use.
Message stray_character(std::string_view character) {
  if (character == "\\" || character == "{" || character == "}") {
    return message("tex-in-formula",
                   "Formulas are not TeX. Use round brackets, as in x^(1/2), max(a, b) and (a + b)/2.");
  }
  constexpr std::array<Spelling, 4> kSpellings{
      {{"√", "sqrt(e)"}, {"⟨", "dot(a, b)"}, {"∑", "sum(e)"}, {"½", "1/2"}}};
  for (const auto& [sign, spelling] : kSpellings) {
    if (character != sign) continue;
    return message("sign-has-spelling", "For “{character}” write {spelling}.",
                   {{"character", sign}, {"spelling", spelling}});
  }
  return message("unexpected-character", "The character “{character}” has no meaning in a formula.",
                 {{"character", character}});
}

class Lexer {
 public:
  explicit Lexer(std::string_view formula) : rest_(formula) {}

  Token next() {
    Token token;
    for (; is_space(peek()); take()) token.space_before = true;
    token.span.from = offset_;
    if (!rest_.empty()) read(token);
    token.span.to = offset_;
    if (offset_ > limits::kFormulaLength) refuse_length();
    return token;
  }

  [[noreturn]] static void refuse_length() {
    throw Error(message("formula-too-long", "The formula is longer than the limit of {limit} characters.",
                        {{"limit", limits::kFormulaLength}}));
  }

 private:
  std::size_t width() const {
    const auto lead = static_cast<unsigned char>(rest_.front());
    const std::size_t bytes = 1 + (lead >= 0xC0 ? 1 : 0) + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
    return std::min(bytes, rest_.size());
  }

  char32_t peek() const {
    if (rest_.empty()) return 0;
    const std::size_t bytes = width();
    char32_t code = static_cast<unsigned char>(rest_[0]) & (bytes == 1 ? 0xFFU : 0x7FU >> bytes);
    for (std::size_t i = 1; i < bytes; ++i)
      code = (code << 6U) | (static_cast<unsigned char>(rest_[i]) & 0x3FU);
    return code;
  }

  char32_t byte(std::size_t ahead) const {
    return ahead < rest_.size() ? static_cast<unsigned char>(rest_[ahead]) : 0;
  }

  std::string_view take() {
    const std::string_view character = rest_.substr(0, width());
    rest_.remove_prefix(character.size());
    offset_ += character.size() == 4 ? 2 : 1;
    return character;
  }

  bool skip(std::string_view spelling) {
    if (!rest_.starts_with(spelling)) return false;
    for (const std::size_t left = rest_.size() - spelling.size(); rest_.size() > left;) take();
    return true;
  }

  bool read_symbol(Token& token) {
    for (const auto& [typed, plain] : kSymbols) {
      if (!skip(typed)) continue;
      token.kind = TokenKind::kSymbol;
      token.text = plain;
      return true;
    }
    return false;
  }

  void read(Token& token) {
    const char32_t c = peek();
    if (is_digit(c) || (c == '.' && is_digit(byte(1)))) {
      read_number(token);
    } else if (is_letter(c) || is_subscript(c)) {
      read_name(token);
    } else if (is_quote(c)) {
      read_text(token);
    } else if (skip("∞")) {
      token.kind = TokenKind::kName;
      token.text = "inf";
    } else if (!read_symbol(token) && !read_superscript(token)) {
      const std::string_view character = take();
      throw Error(stray_character(character).at({token.span.from, offset_}));
    }
  }

  void read_digits(std::string& text) {
    while (is_digit(peek())) text += take();
  }

  void read_number(Token& token) {
    token.kind = TokenKind::kNumber;
    read_digits(token.text);
    // In 2.*x the point belongs to the operator.
    if (peek() == '.' && byte(1) != '*' && byte(1) != '/' && byte(1) != '^') {
      token.text += take();
      read_digits(token.text);
    }
    const bool has_minus = rest_.substr(std::min<std::size_t>(1, rest_.size())).starts_with("−");
    const std::size_t sign = has_minus ? 3 : static_cast<std::size_t>(byte(1) == '-' || byte(1) == '+');
    if ((peek() == 'e' || peek() == 'E') && is_digit(byte(1 + sign))) {
      take();
      token.text += sign > 0 && take() != "+" ? "e-" : "e";
      read_digits(token.text);
    }
    token.number = std::strtod(token.text.c_str(), nullptr);
    if (std::isinf(token.number)) {
      throw Error(message("number-too-large", "The number {number} is too large to hold.",
                          {{"number", abridge(token.text)}})
                      .at({token.span.from, offset_}));
    }
  }

  // A subscript on its own, as in ‖x‖₁, gives the name "_1".
  void read_name(Token& token) {
    token.kind = TokenKind::kName;
    for (bool below = false;; take()) {
      const char32_t c = peek();
      if (is_subscript(c)) {
        if (!below) token.text += '_';
        token.text += static_cast<char>('0' + (c - kSubscriptZero));
        below = true;
      } else if (!below && (is_letter(c) || is_digit(c) || c == '_')) {
        token.text += rest_.substr(0, width());
      } else {
        return;
      }
    }
  }

  void read_text(Token& token) {
    token.kind = TokenKind::kText;
    for (take(); !is_quote(peek()); token.text += take()) {
      if (rest_.empty()) {
        throw Error(
            message("unclosed-quote", "This quotation mark is never closed.").at({token.span.from, offset_}));
      }
    }
    take();
  }

  bool read_superscript(Token& token) {
    Lexer ahead = *this;
    if (ahead.skip("⁻")) token.text = "-";
    if (!is_superscript(ahead.peek())) return false;
    for (*this = ahead; is_superscript(peek()); take())
      token.text += static_cast<char>('0' + kSuperscripts.find(peek()));
    token.kind = TokenKind::kSuperscript;
    token.number = std::strtod(token.text.c_str(), nullptr);
    return true;
  }

  std::string_view rest_;
  int offset_ = 0;
};

}  // namespace

std::vector<Token> tokenise(std::string_view formula) {
  // A character takes at most three bytes for each unit of length.
  if (formula.size() > std::size_t{3} * limits::kFormulaLength) Lexer::refuse_length();
  Lexer lexer(formula);
  std::vector<Token> tokens;
  do {
    tokens.push_back(lexer.next());
  } while (tokens.back().kind != TokenKind::kEnd);
  return tokens;
}

std::vector<Token> tokenise_roughly(std::string_view formula) {
  Lexer lexer(formula);
  std::vector<Token> tokens;
  while (tokens.empty() || tokens.back().kind != TokenKind::kEnd) {
    try {
      tokens.push_back(lexer.next());
    } catch (const Error& error) {
      const std::optional<Span>& span = error.reason.span;
      tokens.push_back({span ? TokenKind::kSymbol : TokenKind::kEnd, "", 0, span.value_or(Span()), false});
    }
  }
  return tokens;
}

std::string as_name(std::string_view text) {
  try {
    const std::vector<Token> tokens = tokenise(text);
    const bool one_name =
        tokens.size() == 2 && tokens[0].kind == TokenKind::kName && tokens[0].text[0] != '_';
    return one_name ? tokens[0].text : "";
  } catch (const Error&) {
    return "";
  }
}

}  // namespace minorant
