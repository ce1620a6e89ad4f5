// A whole problem as one text. Its tokens are sorted into the sense, what stands under it, the objective and
// the clauses after it, and each of these is then read alone.
#include <algorithm>

#include "language/parse/abbreviations.hpp"
#include "language/parse/aliases.hpp"
#include "language/parse/parse.hpp"
#include "language/parse/parser.hpp"

namespace minorant {
namespace {

using Position = std::size_t;

struct Sections {
  std::optional<Sense> sense;
  TokenList below;      // the min, and after “over”
  TokenList arguments;  // of a leading f(…) =
  TokenList objective;
  TokenList clauses;
  bool has_name = false;
};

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
    // (P) min …
    if (peek().is("(") && peek(closing() + 1 - at_).kind != TokenKind::kEnd && closing() < 7 &&
        sense_of(tokens_[closing() + 1], vocabulary_) && tokens_[closing() + 1].gap >= Gap::kWide)
      at_ = closing() + 1;
    if (peek().is("find")) read_sought();
    skip_name();
    const bool is_arrow = find({"->"}) < tokens_.size() - 1;
    if (!is_arrow && at_sense()) read_sense();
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

// The clauses under a min, without the brackets of (w, b) and {x_i}. Those of (w, b) ∈ S may be kept.
std::vector<TokenList> clauses_of(const TokenList& below, bool keeps_tuples) {
  std::vector<TokenList> clauses(1);
  int depth = 0;
  Position dropped = below.size();
  for (Position at = 0; at < below.size(); ++at) {
    const Token& token = below[at];
    const Position end = clauses.back().empty() && token.is_any({"(", "\\{"}) ? closing_of(below, at) : at;
    if (end > at && (end + 1 == below.size() || below[end + 1].is_any({",", "_"}) ||
                     (below[end + 1].is("in") && !keeps_tuples))) {
      dropped = end;
    } else if (at == dropped) {
      while (at + 2 < below.size() && below[at + 1].is_any({"_", "^"})) at = closing_of(below, at + 2);
    } else if (depth == 0 && token.is("...") && at > 0 && below[at - 1].can_end_operand()) {
      clauses.insert(clauses.end(), {{token}, {}});
    } else if (token.is("(") && at + 2 < below.size() && below[at + 1].is("·")) {
      at += 2;  // u(·)
    } else if (depth == 0 && token.is_any({",", ";", ":"})) {
      clauses.emplace_back();
    } else {
      if (depth == 0 && token.gap == Gap::kLine && !clauses.back().empty()) clauses.emplace_back();
      depth += token.depth_change();
      clauses.back().push_back(token);
    }
  }
  std::erase_if(clauses, [](const TokenList& clause) { return clause.empty(); });
  return clauses;
}

// Where the name that begins a clause ends, with its subscript; 0 if no name does.
Position name_length(const TokenList& clause) {
  if (clause[0].kind != TokenKind::kName) return 0;
  if (clause.size() > 2 && clause[1].is("[")) return closing_of(clause, 1) + 1;
  return clause.size() > 2 && clause[1].is("_") ? closing_of(clause, 2) + 1 : 1;
}

bool is_bare(const TokenList& clause) { return name_length(clause) == clause.size() || clause[0].is("..."); }

std::vector<std::string> declared_in(const TokenList& below, const Vocabulary& vocabulary, bool may_be_data) {
  const std::vector<TokenList> clauses = clauses_of(below, false);
  std::set<std::string> families;
  for (Position i = 1; i < clauses.size(); ++i) {
    if (clauses[i][0].is("...")) families.insert(clauses[i - 1][0].text);
  }
  std::vector<std::string> names;
  for (const TokenList& clause : clauses) {
    const Position length = name_length(clause);
    const bool is_named =
        length == clause.size() || (length > 0 && (clause[length].is("in") || clause[length].is_relation()));
    if (length == 0 || !is_named) continue;
    std::string name = clause[0].text;
    if (length == 5 && clause[3].kind == TokenKind::kNumber && families.count(name) == 0)
      name += (clause[1].is_glued ? "" : "_") + clause[3].text;
    const bool is_data = vocabulary.role_of(name) == Role::kData;
    if ((is_data && (may_be_data || length < clause.size())) ||
        std::count(names.begin(), names.end(), name) > 0)
      continue;
    names.push_back(std::move(name));
  }
  return names;
}

// x1, x2, … are the entries of one vector.
bool are_coordinates(const std::vector<std::string>& names) {
  for (Position i = 0; i < names.size(); ++i) {
    if (spelling_key(names[i]) != "x" + std::to_string(i + 1)) return false;
  }
  return !names.empty();
}

// The clauses under the min that say more than a name.
TokenList constraints_in(const TokenList& below) {
  TokenList tokens;
  std::vector<TokenList> waiting;
  for (const TokenList& clause : clauses_of(below, true)) {
    waiting.push_back(clause);
    if (is_bare(clause)) continue;
    const bool is_shared = waiting.size() > 1 && name_length(clause) > 0 &&
                           name_length(clause) < clause.size() && waiting.end()[-2][0].text != clause[0].text;
    const bool has_dots = waiting.size() > 2 && waiting.end()[-2][0].is("...");
    if (is_shared && !has_dots && clause[name_length(clause)].is_relation() &&
        spelling_key(clause[0].text) != "x") {
      refuse_two_readings("min_{a, b} … s.t. a, b >= 0", "min_{a, b} … s.t. b >= 0",
                          {waiting[0][0].span.from, clause.back().span.to});
    }
    // Of w, b ∈ ℝ only the size is in doubt, and that can be inferred.
    const bool is_plain_space = clause.size() == name_length(clause) + 2 && clause.back().is_name("R");
    if (!is_shared || is_plain_space) waiting.erase(waiting.begin(), waiting.end() - 1);
    for (const TokenList& part : waiting) {
      tokens.push_back(symbol_at(",", part[0].span));
      tokens.insert(tokens.end(), part.begin(), part.end());
    }
    waiting.clear();
  }
  return tokens;
}

}  // namespace

Heading read_heading(std::string_view text, const Vocabulary& vocabulary, bool is_statement) {
  const Sections sections = Sorter(tokenise(text, vocabulary, true).list, vocabulary, is_statement).sort();
  const auto is_keyword = [](const Token& token) { return token.is_any({"st", "where"}); };
  Heading heading{is_statement || sections.sense || sections.has_name ||
                      std::any_of(sections.clauses.begin(), sections.clauses.end(), is_keyword),
                  sections.sense, declared_in(sections.below, vocabulary, false)};
  if (heading.variables.empty()) heading.variables = declared_in(sections.arguments, vocabulary, true);
  if (are_coordinates(heading.variables)) heading.variables = {"x"};
  return heading;
}

Statement parse_statement(std::string_view text, const Vocabulary& vocabulary, bool is_statement) {
  Tokens tokens = tokenise(text, vocabulary);
  const Token end = tokens.list.back();
  tokens.notation.is_textbook = true;
  Sections sections = Sorter(std::move(tokens.list), vocabulary, is_statement).sort();
  TokenList clauses = constraints_in(sections.below);
  clauses.insert(clauses.end(), sections.clauses.begin(), sections.clauses.end());
  expand_abbreviations(sections.objective, clauses, vocabulary);
  const auto parser = [&](TokenList list) {
    list.push_back(end);
    return Parser({std::move(list), tokens.notation}, vocabulary);
  };
  Syntax objective = parser(std::move(sections.objective)).formula();
  objective = Syntax(without_brackets(objective));
  return {sections.sense, std::move(objective), parser(std::move(clauses)).constraints(true)};
}

}  // namespace minorant
