// Σ, max and their kin, and the clauses that say what an index runs over.
#include <algorithm>

#include "language/parse/indices.hpp"
#include "language/parse/parser.hpp"
#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

bool is_single_letter(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kName && is_one_letter(syntax.text);
}

Syntax from_to(Syntax first, Syntax last) {
  return joined(SyntaxKind::kRange, std::move(first), "", std::move(last));
}

Syntax unless_bound(const Syntax& index) {
  Syntax runs = runs_over({index}, nullptr);
  runs.text = kUnlessBound;
  return runs;
}

bool binds(const std::vector<Syntax>& parts, const Syntax& name) {
  return std::any_of(parts.begin(), parts.end(), [&](const Syntax& runs) {
    return runs.kind == SyntaxKind::kRuns &&
           std::any_of(runs.parts.begin(), runs.parts.begin() + static_cast<std::ptrdiff_t>(runs.number),
                       [&](const Syntax& index) { return index.text == name.text; });
  });
}

// In j: (i, j) ∈ E only j runs, and i picks the rows.
void add_tuple(std::vector<Syntax> names, const Syntax& rows, std::vector<Syntax>& parts) {
  Syntax tuple = runs_over(std::move(names), &rows);
  const auto indices = std::span(tuple.parts.data(), tuple.parts.size() - 1);
  const auto is_named_again = [&](const Syntax& runs) {
    return runs.kind == SyntaxKind::kRuns && domain_of(runs) == nullptr &&
           std::any_of(indices.begin(), indices.end(),
                       [&](const Syntax& name) { return name.text == runs.parts[0].text; });
  };
  if (std::any_of(parts.begin(), parts.end(), is_named_again)) {
    for (Syntax& index : indices) index.joiner = binds(parts, index) ? ":" : "=";
  }
  std::erase_if(parts, is_named_again);
  parts.push_back(std::move(tuple));
}

// 1 ≤ i < j ≤ n: every letter between the ends runs from one to the other.
bool read_bounds(const Syntax& chain, std::vector<Syntax>& parts) {
  const std::vector<Syntax>& sides = chain.parts;
  const auto rises = [](const Syntax& side) { return side.joiner == "<" || side.joiner == "<="; };
  if (sides.size() < 3 || !std::all_of(sides.begin() + 1, sides.end(), rises) ||
      !std::all_of(sides.begin() + 1, sides.end() - 1, is_single_letter))
    return false;
  const Syntax range = from_to(shifted(sides[0], sides[1].joiner == "<" ? 1 : 0),
                               shifted(sides.back(), sides.back().joiner == "<" ? -1 : 0));
  for (std::size_t i = 1; i + 1 < sides.size(); ++i) {
    parts.push_back(runs_over({sides[i]}, &range));
    if (i > 1) parts.push_back(joined(SyntaxKind::kComparison, sides[i - 1], sides[i].joiner, sides[i]));
  }
  return true;
}

}  // namespace

Syntax Parser::big_operator() {
  const Token& sign = take();
  const std::string operation = sign.text == "∑" ? "sum" : sign.text == "∏" ? "prod" : sign.text;
  if (!sign.is_name("∑") &&
      (peek().kind == TokenKind::kEnd ||
       (peek().kind == TokenKind::kSymbol && !peek().is_any({"_", "|", "‖", "⟨", "ones"}))))
    return leaf(SyntaxKind::kName, operation, sign.span);
  std::vector<Syntax> binder;
  if (accept("_")) binder = binder_below();
  Syntax body = product();
  if (binder.empty()) binder = loose_indices(body, vocabulary_);
  Syntax result = over(operation, std::move(body), std::move(binder));
  result.span.from = sign.span.from;
  result.number = kTakesTerms;
  return result;
}

// _{i=1}^m
std::vector<Syntax> Parser::binder_below() {
  if (!peek().is("{")) refuse_token();
  const Token& opening = take();
  // Σ_{{j : (i, j) ∈ E}}
  const Token* brace = peek().is("\\{") ? &take() : nullptr;
  std::vector<Syntax> binder;
  read_binder(binder);
  if (brace != nullptr) close(*brace, binder.back());
  close(opening, binder.back());
  std::optional<Syntax> last;
  if (peek().kind == TokenKind::kSuperscript) last = take_leaf(SyntaxKind::kNumber);
  if (!last && accept("^")) {
    // Not a call or a subscripted name: what follows the limit is the term.
    last = peek().kind == TokenKind::kName ? take_leaf(SyntaxKind::kName) : primary();
    if (last->kind == SyntaxKind::kGroup) last = Syntax(last->parts[0]);
  }
  std::vector<Syntax> conditions;
  for (Syntax& runs : binder) {
    const bool has_start = runs.is(SyntaxKind::kRuns, "=");
    if (runs.kind != SyntaxKind::kRuns || (!has_start && (domain_of(runs) != nullptr || !last))) continue;
    Syntax first = has_start ? runs.parts[1] : number_leaf(1, runs.span);
    if (!last) conditions.push_back(joined(SyntaxKind::kComparison, runs.parts[0], ">=", first));
    const Syntax range = last ? from_to(std::move(first), *last) : Syntax();
    runs = runs_over({runs.parts[0]}, last ? &range : nullptr);
  }
  binder.insert(binder.end(), conditions.begin(), conditions.end());
  return binder;
}

// Whether a clause on indices begins here, rather than a constraint or an argument.
bool Parser::at_binder() const {
  if (begins_count(tokens_, at_) &&
      (!vocabulary_.defines(peek().text) || subscript_letters_.count(peek().text) > 0))
    return true;
  bool has_index = false;
  for (std::size_t ahead = 0; ahead < 16; ++ahead) {
    const Token& token = peek(ahead);
    if (token.is("in") || (token.is("=") && ahead == 1)) return has_index;
    if (token.kind == TokenKind::kName) {
      has_index = has_index || (subscript_letters_.count(token.text) > 0 && !vocabulary_.defines(token.text));
      if (vocabulary_.role_of(token.text) == Role::kVariable || !is_one_letter(token.text) ||
          token.text == "x")
        return false;
    } else if (token.kind == TokenKind::kEnd || token.is_any({";", "}", "\\}", "for", ":"}) ||
               (token.is_any({",", ")"}) && !peek().is("(") && ahead > 1)) {
      return has_index && ahead > 2;
    } else if (token.kind != TokenKind::kNumber && !token.is_relation() &&
               !token.is_any({"(", ")", ",", "+", "-"})) {
      return false;
    }
  }
  return false;
}

// Clauses, for as long as there are any. Below a Σ all are; elsewhere a constraint may follow.
void Parser::read_binder(std::vector<Syntax>& parts) {
  const bool is_below = previous().is_any({"{", "\\{"});
  for (;;) {
    within(Enclosure::kBraces, [&] {
      read_binder_clause(parts);
      return Syntax();
    });
    const std::size_t end = at_;
    const bool is_parted = accept(",") || accept(";") || accept("for") || accept(":") || accept("st") ||
                           (is_below && accept("|")) ||
                           (peek().is_name("if") && take().kind == TokenKind::kName);
    accept("for");
    const bool is_alone = peek().kind == TokenKind::kName && subscript_letters_.count(peek().text) > 0 &&
                          !vocabulary_.defines(peek().text) &&
                          (peek(1).kind == TokenKind::kEnd || peek(1).is_any({",", ";", ")", "]"}));
    const bool is_condition =
        is_parted && (previous().is("st") || previous().is_name("if") || previous().is("for"));
    if (is_below ? !peek().is_any({"}", "\\}"}) && peek().kind != TokenKind::kEnd
                 : is_condition || (is_parted && (is_alone || at_binder())))
      continue;
    at_ = end;
    return;
  }
}

void Parser::read_binder_clause(std::vector<Syntax>& parts) {
  const bool is_tuple = peek().is("(") && peek(2).is(",");
  const std::size_t start = at_;
  if (is_tuple) take();
  std::vector<Syntax> names;
  while (peek().kind == TokenKind::kName) {
    names.push_back(take_leaf(SyntaxKind::kName));
    const bool has_more =
        peek(1).kind == TokenKind::kName && (is_tuple || peek(2).is_any({",", "=", "in", "}"}));
    // In “for all i, X = …” a constraint follows.
    const std::string& next = peek(1).text;
    const bool is_value =
        has_more && subscript_letters_.count(next) == 0 && start > 0 && tokens_[start - 1].is("for") &&
        !is_tuple &&
        (next == "x" || (next[0] >= 'A' && next[0] <= 'Z') || vocabulary_.role_of(next) == Role::kVariable);
    if (!has_more || is_value || !accept(",")) break;
  }
  const bool is_list = !names.empty() && (!is_tuple || accept(")"));
  if (is_list && peek().is_any({"=", "in"})) {
    const bool is_count = take().is("=");
    const Syntax values = is_count ? counted_domain() : domain();
    if (is_tuple) return add_tuple(std::move(names), values, parts);
    for (const Syntax& name : names) {
      parts.push_back(runs_over({name}, &values));
      if (is_count && values.kind != SyntaxKind::kRange && values.kind != SyntaxKind::kList)
        parts.back().text = "=";
    }
    return;
  }
  if (is_list && !peek().is_relation() && !peek().is_any({"_", "[", "+", "-", "^", "*"})) {
    for (const Syntax& name : names) parts.push_back(runs_over({name}, nullptr));
    return;
  }
  at_ = start;
  Syntax condition = comparison();
  if (condition.kind != SyntaxKind::kComparison) refuse_token();
  if (read_bounds(condition, parts)) return;
  const Syntax& left = condition.parts[0];
  const Syntax& right = condition.parts[1];
  const bool is_new = is_single_letter(left) && !binds(parts, left);
  const bool is_index =
      is_single_letter(right) && is_customary_index(right.text) && !vocabulary_.defines(right.text);
  if (is_new && !is_index && right.joiner[0] == '<') {
    const Syntax range = from_to(number_leaf(1, left.span), shifted(right, right.joiner == "<" ? -1 : 0));
    return parts.push_back(runs_over({left}, &range));
  }
  for_each_part(condition, [&](const Syntax& part) {
    const bool may_run =
        is_single_letter(part) &&
        (&part == &left || (is_customary_index(part.text) && !vocabulary_.defines(part.text)));
    if (may_run && !binds(parts, part)) parts.push_back(unless_bound(part));
  });
  parts.push_back(std::move(condition));
}

// 1..m, 1:m, 1, 2, …, m and 1, 2, 3; or a first value alone.
Syntax Parser::counted_domain() {
  Syntax first = sum();
  const bool is_colon = peek().is(":") && !peek(2).is_any({"_", "!=", "<", ">"}) && !peek(1).is("(");
  if (is_colon && accept(":")) return from_to(std::move(first), sum());
  Syntax list = around(SyntaxKind::kList, first);
  const auto is_next = [&](const Token& token) {
    return token.kind == TokenKind::kNumber && !peek(2).is_relation() && peek(2).kind != TokenKind::kName;
  };
  while (peek().is(",") && is_next(peek(1))) {
    take();
    adopt(list, sum());
  }
  if (peek().is(",") && peek(1).is("...")) take();
  if (!accept("...")) return list.parts.size() > 1 ? list : first;
  if (list.parts.size() > 1 && list.parts[1].number != first.number + 1) refuse_token();
  accept(",");
  return from_to(std::move(first), sum());
}

// What follows ∈.
Syntax Parser::domain() {
  if (peek().is_any({"\\{", "{"})) {
    const Token& opening = take();
    Syntax values = counted_domain();
    if (values.kind != SyntaxKind::kRange && values.kind != SyntaxKind::kList)
      values = around(SyntaxKind::kList, values);
    close(opening, values);
    return values;
  }
  // [m] is 1, …, m.
  if (peek().is("[") && peek(1).kind == TokenKind::kName && peek(2).is("]")) {
    Syntax last = leaf(SyntaxKind::kName, peek(1).text, peek(1).span);
    at_ += 3;
    return from_to(number_leaf(1, last.span), last);
  }
  if (peek().is_name("I") && !peek(1).is("_")) return leaf(SyntaxKind::kName, "I", take().span);
  // Only one factor, so that the term may follow with no bracket.
  const bool is_range = peek().kind == TokenKind::kNumber || peek(1).is_any({"+", "-", "..."}) ||
                        (peek(1).is(":") && peek(3).is_any({")", "}", ",", "]"}));
  return is_range ? counted_domain() : postfix();
}

}  // namespace minorant
