#include <algorithm>
#include <cstdlib>

#include "common/limits.hpp"
#include "language/syntax.hpp"
#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

// So that no later pass looks for the end of a bracket over and over. A fraction takes two braces.
void require_shallow(const TokenList& tokens) {
  int depth = 0;
  for (const Token& token : tokens) {
    depth = std::max(depth + token.depth_change(), 0);
    if (depth > 2 * limits::kNesting + 2) refuse_nesting(token.span);
  }
}

}  // namespace

bool Token::is_any(std::initializer_list<std::string_view> symbols) const {
  return kind == TokenKind::kSymbol && std::find(symbols.begin(), symbols.end(), text) != symbols.end();
}

int Token::depth_change() const {
  if (kind != TokenKind::kSymbol || text.empty()) return 0;
  const char last = text.back();
  if (last == '(' || last == '[' || last == '{' || text == "⟨") return 1;
  return last == ')' || last == ']' || last == '}' || text == "⟩" ? -1 : 0;
}

bool Token::can_end_operand() const {
  return kind != TokenKind::kSymbol || depth_change() < 0 || is_any({"'", "⊤", "ones"}) ||
         (is_any({"|", "‖"}) && side != Side::kOpens);
}

Token symbol_at(std::string text, Span span) { return {TokenKind::kSymbol, std::move(text), 0, span}; }

std::size_t closing_of(std::span<const Token> tokens, std::size_t opening) {
  std::size_t at = opening;
  for (int depth = tokens[at].depth_change(); depth > 0 && at + 1 < tokens.size();)
    depth += tokens[++at].depth_change();
  return at;
}

std::size_t character_width(std::string_view text, std::size_t at) {
  const auto lead = static_cast<unsigned char>(text[at]);
  const std::size_t bytes = 1 + (lead >= 0xC0 ? 1 : 0) + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  return std::min(bytes, text.size() - at);
}

Token piece_of(const Token& word, std::size_t from, std::size_t to) {
  to = std::min(to, word.text.size());
  const auto characters_before = [&](std::size_t end) {
    return static_cast<int>(std::count_if(word.text.data(), word.text.data() + end, [](char c) {
      return (static_cast<unsigned>(c) & 0xC0U) != 0x80U;
    }));
  };
  Token piece = word;
  piece.text = word.text.substr(from, to - from);
  if (from > 0) piece.gap = Gap::kTight;
  // A word that was typed in other characters than it has is underlined whole.
  if (characters_before(word.text.size()) == word.span.to - word.span.from)
    piece.span = {word.span.from + characters_before(from), word.span.from + characters_before(to)};
  const bool is_number = piece.text.find_first_not_of("0123456789.") == std::string::npos;
  piece.kind = is_number ? TokenKind::kNumber : TokenKind::kName;
  piece.number = is_number ? std::strtod(piece.text.c_str(), nullptr) : 0;
  return piece;
}

bool is_big_operator(const Token& token, const Vocabulary& vocabulary) {
  if (token.is_name("∑") || token.is_name("∏")) return true;
  const bool is_word = token.kind == TokenKind::kName && is_reduction(token.text);
  return is_word && (token.is_upright || !vocabulary.defines(token.text));
}

Tokens tokenise(std::string_view formula, const Vocabulary& vocabulary, bool is_lenient) {
  Tokens tokens{read_characters(formula), {}};
  Notation& notation = tokens.notation;
  notation.is_lenient = is_lenient;
  notation.is_textbook = notation.is_tex =
      std::any_of(tokens.list.begin(), tokens.list.end(),
                  [](const Token& token) { return token.kind == TokenKind::kCommand; });
  tokens.list = read_tex(tokens.list);
  require_shallow(tokens.list);
  tokens.list = read_keywords(std::move(tokens.list), vocabulary, notation);
  tokens.list = read_words(without_remarks(tokens.list, vocabulary, notation), vocabulary, notation);
  mark_round_subscripts(tokens.list, vocabulary, notation);
  for (std::size_t at = 0; at + 4 < tokens.list.size(); ++at) {
    const Token* name = &tokens.list[at];
    if (name[1].is("_") && name[3].kind == TokenKind::kNumber && name[3].text.size() == 1 &&
        name[4].is("}") && vocabulary.role_of(name->text) != Role::kData)
      notation.vectors.insert(name->text);
  }
  mark_angle_brackets(tokens.list);
  tokens.list = separate_lines(tokens.list);
  return tokens;
}

std::string as_name(std::string_view text) {
  try {
    const TokenList tokens = read_tex(read_characters(text));
    // In TeX a subscript may be in braces, and stand apart from its letter.
    std::string name;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      const Token& token = tokens[i];
      const bool is_below = name.ends_with('_') || token.is("_") || token.text.starts_with('_');
      if (i > 0 && token.is_any({"{", "}"})) continue;
      if (i == 0 ? token.kind != TokenKind::kName : !is_below || token.gap != Gap::kTight) return "";
      if (token.kind == TokenKind::kSymbol && !token.is("_")) return "";
      name += token.text;
    }
    return name.starts_with('_') || name.find('.') != std::string::npos ? "" : name;
  } catch (const Error&) {
    return "";
  }
}

}  // namespace minorant
