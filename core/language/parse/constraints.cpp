// A list of constraints: several sides, “for all i”, and membership of a set.
#include <algorithm>

#include "language/parse/indices.hpp"
#include "language/parse/parser.hpp"

namespace minorant {
namespace {

bool is_relation(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kComparison || syntax.kind == SyntaxKind::kMember ||
         syntax.is(SyntaxKind::kOver, "all");
}

// A kRuns or a condition from a clause such as “for all i” is kept among the constraints inside one of these.
bool is_binder(const Syntax& clause) { return clause.is(SyntaxKind::kList, "for"); }

bool has_callable(const Syntax& syntax, const Vocabulary& vocabulary) {
  return any_part(syntax, [&](const Syntax& part) {
    return (part.kind == SyntaxKind::kName || part.kind == SyntaxKind::kCall) &&
           vocabulary.is_callable(part.text);
  });
}

// The relation with another value on one side. The value may stand for several, as x_1, …, x_n does.
Syntax with_side(Syntax relation, std::size_t side, Syntax value) {
  const bool is_list = value.is(SyntaxKind::kOver, "list");
  Syntax one = is_list ? value.parts[0] : value;
  one.joiner = relation.parts[side].joiner;
  if (one.kind == SyntaxKind::kTuple && relation.parts[side].kind == SyntaxKind::kTuple)
    one.text = relation.parts[side].text;
  relation.span = {std::min(relation.span.from, value.span.from), std::max(relation.span.to, value.span.to)};
  relation.parts[side] = std::move(one);
  if (!is_list) return relation;
  return over("all", std::move(relation), {value.parts.begin() + 1, value.parts.end()});
}

bool bounds_a_name(const Syntax& clause, std::size_t name) {
  return clause.kind == SyntaxKind::kComparison && clause.parts.size() == 2 &&
         clause.parts[1].joiner == "<=" && head_of(clause.parts[name]).kind == SyntaxKind::kName &&
         !any_part(clause.parts[1 - name], [](const Syntax& part) { return part.kind == SyntaxKind::kName; });
}

// The clauses of the first binder after the constraint that has this index, or else of the last before it.
const Syntax* binder_for(const std::vector<Syntax>& clauses, const std::vector<std::size_t>& binders,
                         std::size_t at, const std::string& index) {
  const Syntax* found = nullptr;
  for (const std::size_t position : binders) {
    const std::vector<std::string> indices = indices_of(clauses[position]);
    if (std::count(indices.begin(), indices.end(), index) == 0) continue;
    found = &clauses[position];
    if (position > at) break;
  }
  return found;
}

Syntax quantified(const std::vector<Syntax>& clauses, const std::vector<std::size_t>& binders, std::size_t at,
                  const Vocabulary& vocabulary) {
  const Syntax& constraint = clauses[at];
  std::vector<Syntax> parts;
  for (const std::size_t position : binders) {
    const Syntax& binder = clauses[position];
    const std::vector<std::string> own = indices_of(binder);
    // In “Σ_{(i,j) ∈ E} x_ij = 1 for all i” the i is the constraint's.
    const auto uses = [&](const std::string& index) {
      const auto may_be_outer = [&](const Syntax& part) {
        return (part.is(SyntaxKind::kRuns, kUnlessBound) ||
                (part.kind == SyntaxKind::kRuns && part.number > 1)) &&
               std::any_of(part.parts.begin(), part.parts.end(),
                           [&](const Syntax& name) { return name.text == index && name.joiner != ":"; });
      };
      return uses_freely(constraint, index) ||
             (position == at + 1 && own.size() == 1 && any_part(constraint, may_be_outer));
    };
    const auto is_wanted = [&](const std::string& index) {
      return uses(index) && binder_for(clauses, binders, at, index) == &binder;
    };
    for (const Syntax& part : binder.parts) {
      const auto is_here = [&](const std::string& index) { return uses_freely(part, index); };
      const bool applies =
          part.kind == SyntaxKind::kRuns
              ? std::any_of(part.parts.begin(), part.parts.begin() + static_cast<std::ptrdiff_t>(part.number),
                            [&](const Syntax& index) { return is_wanted(index.text); })
              : std::all_of(own.begin(), own.end(),
                            [&](const auto& i) { return !is_here(i) || is_wanted(i); });
      if (applies && std::any_of(own.begin(), own.end(), is_wanted)) parts.push_back(part);
    }
  }
  const Span span = constraint.span;
  Syntax result = parts.empty() ? constraint : over("all", constraint, std::move(parts));
  result.span = span;
  for (Syntax& runs : loose_indices(result, vocabulary)) {
    if (!result.is(SyntaxKind::kOver, "all")) result = over("all", std::move(result), {});
    result.parts.push_back(std::move(runs));
  }
  return result;
}

// x >= 0 y >= 0 may be two lines that a paste has run together.
void refuse_lost_comma(const Syntax& chain) {
  const auto is_name = [](const Syntax& part) { return part.kind == SyntaxKind::kName; };
  if (chain.kind != SyntaxKind::kComparison || !any_part(chain.parts[0], is_name)) return;
  for (std::size_t i = 1; i + 1 < chain.parts.size(); ++i) {
    const Syntax& term = chain.parts[i].kind == SyntaxKind::kSum ? chain.parts[i].parts[0] : chain.parts[i];
    if (term.kind == SyntaxKind::kProduct && term.parts[1].joiner.empty() &&
        term.parts[1].span.from > term.parts[0].span.to)
      refuse_two_readings("a <= b, c <= d", "a <= b*c <= d", term.span);
  }
}

[[noreturn]] void refuse_integers(Span span) {
  throw Error(
      message("integer-set", "Whole numbers do not make a convex set. Relax them to an interval.").at(span));
}

// More than this many would make the search for each constraint's binder slow.
constexpr std::size_t kMostBinders = 64;

}  // namespace

Syntax Parser::constraints(bool is_statement) {
  is_statement_ = is_statement;
  Syntax list = leaf(SyntaxKind::kList, std::string(kConstraints), peek().span);
  if (tokens_.size() == 1 && !is_statement)
    throw Error(message("empty-formula", "The formula is empty.").at(peek().span));
  std::vector<Syntax> clauses;
  read_constraints(clauses);
  if (peek().kind != TokenKind::kEnd) refuse_token();
  std::vector<std::size_t> binders;
  for (std::size_t at = 0; at < clauses.size(); ++at) {
    if (is_binder(clauses[at])) binders.push_back(at);
    if (binders.size() > kMostBinders) refuse_nesting(clauses[at].span);
  }
  for (std::size_t at = 0; at < clauses.size(); ++at) {
    if (is_binder(clauses[at])) continue;
    adopt(list,
          is_relation(clauses[at]) ? quantified(clauses, binders, at, vocabulary_) : std::move(clauses[at]));
  }
  if (list.parts.empty() && !is_statement)
    throw Error(message("empty-formula", "The formula is empty.").at(list.span));
  bind_indices(list, vocabulary_);
  return list;
}

void Parser::read_constraints(std::vector<Syntax>& clauses) {
  // Values that wait for the relation after them, as x does in x, y >= 0.
  std::vector<Syntax> sides;
  const auto flush = [&] {
    clauses.insert(clauses.end(), sides.begin(), sides.end());
    sides.clear();
  };
  const auto skip_separators = [&] {
    const std::size_t from = at_;
    while (peek().is_any({",", ";", "st", "where", ":"}) &&
           (is_statement_ || at_ == from || !peek().is_any({",", ";"})))
      take();
    return at_ > from;
  };
  if (is_statement_ || peek().is_any({"st"}) || (peek().is(",") && notation_.is_tex)) skip_separators();
  for (bool more = true; more && peek().kind != TokenKind::kEnd && !peek().is("\\}");
       more = skip_separators() || peek().is("for")) {
    if (sides.empty()) unwrap_constraints();
    if (accept("for") || (sides.empty() && at_binder())) {
      flush();
      clauses.push_back(leaf(SyntaxKind::kList, "for", peek().span));
      read_binder(clauses.back().parts);
      continue;
    }
    Syntax clause = inside(is_statement_ ? Enclosure::kBraces : Enclosure::kRound);
    if (is_statement_ && !notation_.is_tex) refuse_lost_comma(clause);
    // Beside x_1, x_{1,2} ≥ 0 bounds two entries.
    if (clause.kind == SyntaxKind::kComparison && lists_entries(clause.parts[0])) {
      const std::vector<Syntax> parts = clause.parts[0].parts;
      for (std::size_t i = 1; i < parts.size(); ++i) {
        clause.parts[0].parts = {parts[0], parts[i]};
        if (i + 1 < parts.size()) sides.push_back(clause.parts[0]);
      }
    }
    if (accept("free")) {
      sides.clear();
      continue;
    }
    if (peek().is("integer")) refuse_integers(peek().span);
    if (peek().is("nonnegative"))
      clause = joined(SyntaxKind::kComparison, std::move(clause), ">=", number_leaf(0, take().span));
    const bool is_member = accept("in");
    if (!is_member && clause.kind != SyntaxKind::kComparison) {
      sides.push_back(std::move(clause));
      if (has_callable(sides.back(), vocabulary_)) flush();
      continue;
    }
    // 0 <= x, y, z <= 1 bounds all three. With only two it may be two constraints.
    const bool is_between = !clauses.empty() && bounds_a_name(clauses.back(), 1) &&
                            bounds_a_name(clause, 0) &&
                            !same_syntax(clauses.back().parts[1], clause.parts[0]);
    if (is_between && sides.empty() && is_statement_)
      refuse_two_readings("0 <= x <= 1, 0 <= y <= 1", "x >= 0, y <= 1",
                          {clauses.back().span.from, clause.span.to});
    sides.push_back(is_member ? clause : clause.parts[0]);
    sides.back().joiner.clear();
    if (is_between && sides.size() > 1) {
      sides.insert(sides.begin(), clauses.back().parts[1]);
      sides[0].joiner.clear();
      adopt(clauses.back(), clause.parts[1], "<=");
      clause = std::move(clauses.back());
      clauses.pop_back();
    }
    const std::size_t side = is_between && sides.size() > 1 ? 1 : 0;
    fill_dots(sides, "list");
    std::vector<Syntax> relations;
    if (is_member) read_membership(clause, relations);
    if (!is_member) relations = without_dots(clause);
    for (const Syntax& relation : relations) {
      const std::size_t place = is_member && relation.kind == SyntaxKind::kComparison ? 1 : side;
      if (sides.size() == 1 && !sides[0].is(SyntaxKind::kOver, "list")) {
        clauses.push_back(relation);
        continue;
      }
      if (relation.kind == SyntaxKind::kOver || is_binder(relation)) refuse_nesting(relation.span);
      for (const Syntax& value : sides) clauses.push_back(with_side(relation, place, value));
    }
    sides.clear();
  }
  flush();
}

// Drops the brackets of [a ≤ b, c = d] and of {(x, y) ∈ ℝ² : …}, and the head of {x : …}.
void Parser::unwrap_constraints() {
  if (!peek().is_any({"[", "{", "\\{"})) return;
  const std::size_t end = closing_of(tokens_, at_);
  if (end + 1 >= tokens_.size() ||
      (tokens_[end + 1].kind != TokenKind::kEnd && !tokens_[end + 1].is_any({",", ";", "where"})))
    return;
  const auto is_in_head = [&](const Token& token) {
    return token.is_any({"(", ",", ")"}) || vocabulary_.role_of(token.text) == Role::kVariable ||
           (vocabulary_.implies_x() &&
            (token.is_name("x") || (peek(1).is("(") && (token.is_name("y") || token.is_name("z")))));
  };
  std::size_t head = at_ + 1;
  while (head < end && is_in_head(tokens_[head])) ++head;
  std::size_t first = at_ + 1;
  for (; first < end && !tokens_[first].is_relation() && !tokens_[first].is_any({":", "|"}); ++first)
    first = closing_of(tokens_, first);
  if (peek().is("[")) {
    while (first < end && !tokens_[first].is_relation()) first = closing_of(tokens_, first) + 1;
    if (first >= end) return;
  } else if (tokens_[head].is("in") && tokens_[first].is_any({":", "|"})) {
    tokens_[first].text = ",";
  } else if (tokens_[head].is(":")) {
    at_ = head;
  } else {
    return;
  }
  ++at_;
  tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(end));
  if (last_bar_ > end) --last_bar_;
}

bool Parser::lists_entries(const Syntax& value) const {
  const auto is_number = [](const Syntax& part) { return part.kind == SyntaxKind::kNumber; };
  return value.is_subscripted() && value.parts.size() > 2 &&
         std::all_of(value.parts.begin() + 1, value.parts.end(), is_number) &&
         notation_.vectors.count(value.parts[0].text) > 0;
}

bool Parser::at_space() const {
  const Token& token = peek();
  const bool is_shaped = peek(1).is_any({"^", "_"}) || peek(1).kind == TokenKind::kSuperscript;
  if (token.is_name("R") || token.is_name("Z") || token.is_name("N")) return true;
  if (token.is_name("S") || token.is_name("Delta") || token.is_name("Δ"))
    return is_shaped || !vocabulary_.defines(token.text);
  return false;
}

// ℝⁿ, ℝ^{m×n}, ℝⁿ₊, 𝕊ⁿ₊₊ and Δ_n.
Syntax Parser::space() {
  const Token& letter = take();
  if (letter.is_name("Z") || letter.is_name("N")) refuse_integers(letter.span);
  const bool is_simplex = !letter.is_name("R") && !letter.is_name("S");
  Syntax result = leaf(SyntaxKind::kSpace, is_simplex ? "simplex" : letter.text, letter.span);
  while (peek().is_any({"^", "_"}) || peek().kind == TokenKind::kSuperscript) {
    const Token& mark = take();
    const std::size_t first = peek().is("{") ? 1 : 0;
    if (mark.kind == TokenKind::kSuperscript) {
      adopt(result, number_leaf(mark.number, mark.span));
    } else if (peek(first).is_any({"+", ">=", ">"}) || (first > 0 && peek(1).is("}"))) {
      if (!result.text.ends_with('+') && !peek(first).is("}")) result.text += '+';
      at_ = std::min(closing_of(tokens_, at_) + 1, tokens_.size() - 1);
    } else {
      Syntax size = peek().kind == TokenKind::kName ? take_leaf(SyntaxKind::kName) : primary();
      size = Syntax(without_brackets(size));
      const bool is_pair =
          size.kind == SyntaxKind::kProduct && size.parts.size() == 2 && size.parts[1].joiner == "*";
      for (const Syntax& side : is_pair ? size.parts : std::vector{size}) adopt(result, side);
    }
  }
  // Δ^{n−1} has n vertices.
  if (is_simplex && result.parts.size() == 1 && result.parts[0].kind == SyntaxKind::kSum)
    result.parts[0] = shifted(result.parts[0], 1);
  result.span.to = previous().span.to;
  return result;
}

// (w, b) ∈ ℝⁿ × ℝ. Of one space for them all, only the sign says anything of each.
void Parser::read_product_of_spaces(const Syntax& members, std::vector<Syntax>& clauses) {
  Syntax first = space();
  const bool is_shared = !peek().is("*");
  if (is_shared && first.text[0] != 'R')
    return clauses.push_back(joined(SyntaxKind::kMember, members, "", std::move(first)));
  if (is_shared) first.parts.clear();
  for (const Syntax& member : members.parts) {
    if (is_shared || &member == members.parts.data()) {
      if (!is_shared || first.text != "R") clauses.push_back(joined(SyntaxKind::kMember, member, "", first));
      continue;
    }
    if (!accept("*")) refuse_token();
    if (member.kind == SyntaxKind::kTuple) refuse_nesting(member.span);
    read_membership(member, clauses);
  }
}

// What follows ∈, as constraints.
void Parser::read_membership(const Syntax& member, std::vector<Syntax>& clauses) {
  const auto add_member = [&](Syntax set) {
    clauses.push_back(joined(SyntaxKind::kMember, member, "", std::move(set)));
  };
  if (member.kind == SyntaxKind::kTuple && at_space()) return read_product_of_spaces(member, clauses);
  // 𝒬 or Lⁿ. A plain Q may be any set.
  const bool is_lettered = (is_undefined(peek(), "Q") || is_undefined(peek(), "L")) &&
                           (peek().span.to > peek().span.from + 1 || peek(1).is("^"));
  if (member.kind == SyntaxKind::kTuple && (is_lettered || is_undefined(peek(), "secondorder"))) {
    add_member(leaf(SyntaxKind::kName, "secondorder", take().span));
    clauses.back().parts[0].text = previous().text;
    if (accept("^")) primary();
    return;
  }
  if (at_space()) return add_member(space());
  if (!peek().is_any({"[", "(", "\\{", "{"})) return add_member(sum());
  const Token& opening = take();
  // {x : Ax ≤ b}
  if (opening.is_any({"\\{", "{"}) && peek().is_name(member.text) && peek(1).is_any({":", "|", "in"})) {
    const Syntax name = take_leaf(SyntaxKind::kName);
    if (accept("in")) read_membership(name, clauses);
    if (!accept(":") && !accept("|")) refuse_token();
    if (depth_++ > 2) refuse_nesting(opening.span);
    const bool outer = std::exchange(is_statement_, true);
    read_constraints(clauses);
    is_statement_ = outer;
    --depth_;
    Syntax whole;
    return close(opening, whole);
  }
  Syntax ends = around(SyntaxKind::kList, inside(Enclosure::kRound));
  while (accept(",") || accept(";")) adopt(ends, inside(Enclosure::kRound));
  if (opening.is_any({"\\{", "{"}) || ends.parts.size() != 2) {
    close(opening, ends);
    fill_dots(ends.parts, "list");
    add_member(std::move(ends));
  } else {
    if (!accept("]") && !accept(")")) refuse_token();
    Syntax chain = joined(SyntaxKind::kComparison, ends.parts[0], opening.is("[") ? "<=" : "<", member);
    adopt(chain, ends.parts[1], previous().is("]") || ends.parts[1].text == "inf" ? "<=" : "<");
    chain.span = {member.span.from, previous().span.to};
    clauses.push_back(std::move(chain));
  }
  if (!peek().is("^") && peek().kind != TokenKind::kSuperscript) return;
  // [0, 1]ⁿ says the size too.
  tokens_[--at_] = {TokenKind::kName, "R", 0, opening.span};
  add_member(space());
}

}  // namespace minorant
