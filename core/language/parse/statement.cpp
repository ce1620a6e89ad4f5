// A whole problem as one text: the variables that it names, and its sections, each read alone.
#include <algorithm>

#include "language/parse/abbreviations.hpp"
#include "language/parse/parse.hpp"
#include "language/parse/parser.hpp"
#include "language/parse/sections.hpp"

namespace minorant {
namespace {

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
TokenList constraints_in(const TokenList& below, bool is_sought) {
  TokenList tokens;
  std::vector<TokenList> waiting;
  for (const TokenList& clause : clauses_of(below, true)) {
    waiting.push_back(clause);
    if (is_bare(clause)) continue;
    const bool is_shared = waiting.size() > 1 && name_length(clause) > 0 &&
                           name_length(clause) < clause.size() && waiting.end()[-2][0].text != clause[0].text;
    const bool has_dots = waiting.size() > 2 && waiting.end()[-2][0].is("...");
    if (is_shared && !has_dots && !is_sought && clause[name_length(clause)].is_relation() &&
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
  const Sections sections = sections_of(tokenise(text, vocabulary, true).list, vocabulary, is_statement);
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
  Sections sections = sections_of(std::move(tokens.list), vocabulary, is_statement);
  TokenList clauses = constraints_in(sections.below, sections.is_sought);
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
