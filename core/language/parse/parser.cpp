#include "language/parse/parser.hpp"

#include "common/spelling.hpp"
#include "language/compile/named_set.hpp"
#include "language/parse/indices.hpp"
#include "language/parse/parse.hpp"

namespace minorant {
namespace {

std::string_view closing_bracket(const Token& opening) {
  constexpr std::string_view kOpening = "([{";
  if (opening.is_any({"(", "[", "{"})) return std::string_view(")]}").substr(kOpening.find(opening.text), 1);
  if (opening.is("\\{")) return "\\}";
  return opening.is("⟨") ? std::string_view("⟩") : opening.text;
}

}  // namespace

std::set<std::string> subscript_letters(std::span<const Token> tokens, const Vocabulary& vocabulary) {
  std::set<std::string> letters;
  std::vector<bool> is_below{false};  // for each depth
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    if (token.depth_change() < 0 && is_below.size() > 1) is_below.pop_back();
    if (token.kind == TokenKind::kName && is_below.back()) letters.insert(token.text);
    if (token.depth_change() <= 0) continue;
    const bool follows = at > 1 && !is_big_operator(tokens[at - 2], vocabulary) && !tokens[at - 2].is("‖");
    const bool is_raised = follows && token.is("(") && tokens[at - 1].is("{") && tokens[at - 2].is("^");
    const bool is_square = at > 0 && token.is("[") && token.gap == Gap::kTight &&
                           token.side == Side::kEither && tokens[at - 1].kind == TokenKind::kName;
    is_below.push_back(is_below.back() || is_raised || is_square || (follows && tokens[at - 1].is("_")));
  }
  return letters;
}

Parser::Parser(Tokens tokens, const Vocabulary& vocabulary)
    : tokens_(std::move(tokens.list)),
      notation_(std::move(tokens.notation)),
      vocabulary_(vocabulary),
      subscript_letters_(subscript_letters(tokens_, vocabulary)) {
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    if (tokens_[i].is("|")) last_bar_ = i;
    if (tokens_[i].is_name("e") && is_transpose_at(i + 1)) is_e_ones_ = true;
    if ((tokens_[i].is_name("diag") || tokens_[i].is_name("Diag")) && peek(i + 1).is("(")) {
      const std::size_t end = closing_of(tokens_, i + 1);
      is_e_ones_ =
          is_e_ones_ || (peek(end + 1).is("=") && peek(end + 2).is_name("e") && !peek(end + 3).is("^"));
    }
    if (tokens_[i].is_name("I") && peek(i + 1).is("_") && is_customary_index(peek(i + 3).text) &&
        !vocabulary.defines(peek(i + 3).text))
      has_entries_of_i_ = true;
  }
}

Syntax Parser::formula() {
  if (tokens_.size() == 1) throw Error(message("empty-formula", "The formula is empty.").at(peek().span));
  Syntax result = comparison();
  if (peek().kind != TokenKind::kEnd) refuse_token();
  bind_indices(result, vocabulary_);
  return result;
}

Syntax Parser::take_leaf(SyntaxKind kind) {
  const Token& token = take();
  Syntax value = leaf(kind, token.text, token.span);
  value.number = token.number;
  return value;
}

bool Parser::accept(std::string_view symbol) {
  if (!peek().is(symbol)) return false;
  ++at_;
  return true;
}

bool Parser::is_undefined(const Token& token, std::string_view name) const {
  return token.is_name(name) && !vocabulary_.defines(token.text);
}

void Parser::refuse_token() const {
  const Token& token = peek();
  if (token.kind == TokenKind::kEnd) {
    throw Error(message("unfinished-formula", "Something must follow “{symbol}”.",
                        {{"symbol", abridge(previous().text)}})
                    .at(previous().span));
  }
  if (token.is(",") && at_ > 0 && previous().kind == TokenKind::kNumber &&
      peek(1).kind == TokenKind::kNumber) {
    throw Error(message("decimal-comma", "A comma cannot stand here. Write decimals with a point, as in 0.5.")
                    .at(token.span));
  }
  const std::string symbol = token.is("st") ? "s.t." : token.is("ones") ? "1" : abridge(token.text);
  throw Error(
      message("unexpected-symbol", "“{symbol}” was not expected here.", {{"symbol", symbol}}).at(token.span));
}

void Parser::refuse_missing_comma(Span span) {
  throw Error(message("missing-comma", "Separate the entries with commas, as in [1, -2; 3, 4].").at(span));
}

void Parser::close(const Token& opening, Syntax& node) {
  if (peek().kind == TokenKind::kEnd) {
    throw Error(message("unclosed-bracket", "This “{bracket}” is never closed.", {{"bracket", opening.text}})
                    .at(opening.span));
  }
  if (!accept(closing_bracket(opening))) refuse_token();
  node.span = {std::min(node.span.from, opening.span.from), previous().span.to};
  node.span.to = std::max(node.span.from, node.span.to);
}

Syntax parse(std::string_view formula, const Vocabulary& vocabulary) {
  // Only where a set may be named, since elsewhere those names are free for variables.
  const bool takes_sets = formula.find("dist") != std::string_view::npos && !vocabulary.defines("dist");
  const Vocabulary names = takes_sets ? with_sets(vocabulary) : Vocabulary(&vocabulary);
  return Parser(tokenise(formula, names), names).formula();
}

Syntax parse_list(std::string_view formulas, const Vocabulary& vocabulary) {
  return Parser(tokenise(formulas, vocabulary), vocabulary).constraints(false);
}

}  // namespace minorant
