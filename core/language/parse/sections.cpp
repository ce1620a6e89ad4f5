#include "language/parse/sections.hpp"

#include <algorithm>

#include "language/parse/aliases.hpp"
#include "language/parse/parser.hpp"

namespace minorant {
namespace {

constexpr Position kLongestTitle = 8;

std::optional<Sense> sense_of(const Token& token, const Vocabulary& vocabulary) {
  const bool is_word = is_big_operator(token, vocabulary);
  if (token.is("minimize") || (is_word && token.text == "min")) return Sense::kMinimize;
  if (token.is("maximize") || (is_word && token.text == "max")) return Sense::kMaximize;
  return std::nullopt;
}

class Sorter {
 public:
  Sorter(TokenList tokens, const Vocabulary& vocabulary, bool is_statement)
      : tokens_(std::move(tokens)), vocabulary_(vocabulary), is_statement_(is_statement) {}

  Sections sort() {
    const bool is_arrow = find({"->"}) < tokens_.size() - 1;
    skip_title(is_arrow);
    if (peek().is("find")) read_sought();
    skip_name();
    if (!is_arrow && at_sense()) read_sense();
    if (sections_.sense && peek().is("(") && peek(1).is("over")) {
      const Position end = closing();
      at_ += 2;
      read_to(end, sections_.below);
      if (peek().is(")")) ++at_;
    }
    if (sections_.sense && peek().is("over")) read_leading_variables();
    if (sections_.sense && sections_.below.empty()) read_line_below();
    while (peek().is_any({":", ","})) ++at_;
    unwrap();
    skip_name();
    read_to(find({",", ";", "st", "where", "over", "->", ":"}), sections_.objective);
    if (peek().is("->") && sense_of(peek(1), vocabulary_)) {
      ++at_;
      read_sense();
    }
    while (peek().kind != TokenKind::kEnd) {
      read_to(find({"over"}), sections_.clauses);
      if (peek().kind == TokenKind::kEnd) break;
      sections_.below.push_back(symbol_at(",", tokens_[at_++].span));
      read_to(find({"st", "where", "over"}), sections_.below);
    }
    return std::move(sections_);
  }

 private:
  const Token& peek(Position ahead = 0) const { return tokens_[std::min(at_ + ahead, tokens_.size() - 1)]; }
  Position closing() const { return closing_of(tokens_, at_); }

  // The first of these outside all brackets, or else the end.
  Position find(std::initializer_list<std::string_view> symbols) const {
    Position at = at_;
    for (int depth = 0; at + 1 < tokens_.size() && (depth > 0 || !tokens_[at].is_any(symbols)); ++at)
      depth += tokens_[at].depth_change();
    return at;
  }

  void read_to(Position end, TokenList& section) {
    for (; at_ < end; ++at_) section.push_back(tokens_[at_]);
  }

  // (P) min …, and SDP: min …
  void skip_title(bool is_arrow) {
    const bool needs_sense = is_statement_ && !is_arrow;
    for (Position at = 0; at < kLongestTitle && !sense_of(peek(at), vocabulary_) && !peek(at).is_relation() &&
                          !peek(at).is_any({"find", "over", "for", "in", "where"});
         ++at) {
      const Token& next = peek(at + 1);
      const bool ends = peek(at).is(":") || (peek().is("(") && at == closing());
      if (!ends || !sense_of(next, vocabulary_)) continue;
      if (needs_sense || (peek(at).is(")") && next.gap >= Gap::kWide)) at_ = at + 1;
      return;
    }
  }

  // Where a leading “f_0(x) =” ends, or 0.
  Position name_end(Position from, TokenList* arguments) const {
    const auto at = [&](Position position) -> const Token& {
      return tokens_[std::min(position, tokens_.size() - 1)];
    };
    if (at(from).kind != TokenKind::kName || is_big_operator(at(from), vocabulary_)) return 0;
    Position next = from + 1;
    while (at(next).is_any({"_", "^"}) && next + 2 < tokens_.size()) next = closing_of(tokens_, next + 1) + 1;
    const Position opening = next;
    if (at(next).is("(")) next = closing_of(tokens_, next) + 1;
    if (!at(next).is("=") || (names_function(at(from).text) && next > opening)) return 0;
    for (Position i = opening + 1; arguments != nullptr && i + 1 < next && !at(i).is(";"); ++i)
      arguments->push_back(at(i));
    return next + 1;
  }

  void skip_name() {
    TokenList arguments;
    const Position end = name_end(at_, &arguments);
    // Alone, x = 1 is an equation.
    if (end == 0 || (!sections_.sense && !is_statement_ && arguments.empty() &&
                     !sense_of(tokens_[end], vocabulary_) && find({"->", "st"}) + 1 == tokens_.size()))
      return;
    at_ = end;
    sections_.has_name = true;
    if (!arguments.empty()) sections_.arguments = std::move(arguments);
  }

  // max_i and max(a, b) begin an objective, and max_x and max 3x a statement.
  bool at_sense() const {
    if (!sense_of(peek(), vocabulary_)) return false;
    if (peek().kind == TokenKind::kSymbol) return true;
    if (peek(1).is("_") && peek(2).is("{")) {
      const Position end = closing_of(tokens_, at_ + 2);
      const std::set<std::string> indices =
          subscript_letters({tokens_.data() + end, tokens_.size() - end}, vocabulary_);
      for (Position at = at_ + 3; at < end; ++at) {
        if (tokens_[at].kind == TokenKind::kName) return indices.count(tokens_[at].text) == 0;
      }
      return true;
    }
    if (is_statement_ || find({"st", "over", ","}) + 1 < tokens_.size()) return true;
    if (peek(1).is("\\{"))
      return has_inside(at_ + 1, ":") && !has_inside(at_ + 1, "...") && has_relation_inside(at_ + 1);
    return !peek(1).is("(") && !peek(1).is_any({"[", "{"}) && peek(1).kind != TokenKind::kEnd &&
           !(sections_.has_name && !sections_.arguments.empty());
  }

  // The position of the first such symbol directly inside these brackets, or 0.
  template <typename Test>
  Position first_inside(Position opening, const Test& test) const {
    const Position end = closing_of(tokens_, opening);
    int depth = 0;
    for (Position at = opening + 1; at < end; depth += tokens_[at++].depth_change()) {
      if (depth == 0 && test(tokens_[at])) return at;
    }
    return 0;
  }
  bool has_inside(Position opening, std::string_view symbol) const {
    return first_inside(opening, [&](const Token& token) { return token.is(symbol); }) > 0;
  }
  bool has_relation_inside(Position opening) const {
    return first_inside(opening, [](const Token& token) { return token.is_relation(); }) > 0;
  }

  void read_sense() {
    sections_.sense = sense_of(tokens_[at_++], vocabulary_);
    if (!peek().is("_") || !peek(1).is("{")) return;
    ++at_;
    const Position end = closing();
    ++at_;
    read_to(end, sections_.below);
    if (peek().is("}")) ++at_;
  }

  // find x that minimises …
  void read_sought() {
    ++at_;
    if (sense_of(peek(), vocabulary_)) return;
    sections_.is_sought = true;
    // CVX has no commas, and writes x(n) for x ∈ ℝⁿ.
    for (const Position end = find({"minimize", "maximize"}); at_ < end; ++at_) {
      if (peek().kind == TokenKind::kName && tokens_[at_ - 1].can_end_operand())
        sections_.below.push_back(symbol_at(",", peek().span));
      sections_.below.push_back(peek().is("find") ? symbol_at(",", peek().span) : peek());
      if (peek().kind != TokenKind::kName || !peek(1).is("(") || peek(1).gap != Gap::kTight) continue;
      const Span span = peek(1).span;
      sections_.below.insert(sections_.below.end(),
                             {symbol_at("in", span), {TokenKind::kName, "R", 0, span}, symbol_at("^", span)});
      for (Position at = at_ + 1; at < closing_of(tokens_, at_ + 1); ++at)
        tokens_[at].text = tokens_[at].is(",") ? "*" : tokens_[at].text;
    }
    sections_.below.push_back(symbol_at(",", peek().span));
  }

  // A PDF gives what stands under the min as a line of its own.
  void read_line_below() {
    if (peek().gap != Gap::kLine) return;
    Position end = at_;
    while (tokens_[end].kind == TokenKind::kName && tokens_[end + 1].is(",") &&
           tokens_[end + 2].gap != Gap::kLine)
      end += 2;
    if (tokens_[end].kind != TokenKind::kName ||
        !(tokens_[end + 1].is("in") || tokens_[end + 1].gap == Gap::kLine))
      return;
    for (++end; tokens_[end].kind != TokenKind::kEnd && tokens_[end].gap != Gap::kLine;) ++end;
    if (tokens_[end].kind == TokenKind::kEnd || tokens_[end].is_any({"st", "where", "+", "^"}) ||
        tokens_[end - 1].is("st"))
      return;
    read_to(end, sections_.below);
  }

  // minimise over x, y: f
  void read_leading_variables() {
    Position end = ++at_ + 1;
    for (int depth = 0; end + 1 < tokens_.size(); depth += tokens_[end++].depth_change()) {
      const Token& token = tokens_[end];
      const bool is_parted = token.gap != Gap::kTight && tokens_[end - 1].can_end_operand() &&
                             !token.is_any({"in", ","}) && !token.is_relation();
      if (depth == 0 && (token.is(":") || is_parted)) break;
    }
    read_to(std::min(end, tokens_.size() - 1), sections_.below);
    if (peek().is_name("of")) ++at_;
  }

  // min {f(x) = … : constraints}
  void unwrap() {
    if (!sections_.sense || !peek().is_any({"\\{", "[", "{", "("})) return;
    const Position end = closing();
    const Position colon = first_inside(at_, [](const Token& token) { return token.is_any({":", "st"}); });
    if (end + 1 == tokens_.size() ||
        (name_end(at_ + 1, nullptr) == 0 && (colon == 0 || peek().is_any({"[", "("}))))
      return;
    if (colon > 0) tokens_[colon].text = "st";
    tokens_[end].text = ",";
    ++at_;
  }

  TokenList tokens_;
  const Vocabulary& vocabulary_;
  bool is_statement_;
  Position at_ = 0;
  Sections sections_;
};

}  // namespace

Sections sections_of(TokenList tokens, const Vocabulary& vocabulary, bool is_statement) {
  return Sorter(std::move(tokens), vocabulary, is_statement).sort();
}

}  // namespace minorant
