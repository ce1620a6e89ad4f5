#include "study/read/set_formula.hpp"

#include <algorithm>
#include <functional>

#include "sets/hull_sum.hpp"
#include "sets/linear_constraints.hpp"
#include "study/read/field.hpp"

namespace minorant {
namespace {

bool is_hull(const SetKind* kind) { return kind->name == "hull" || kind->name == "hulls"; }

[[noreturn]] void refuse_mixture(const Syntax& syntax) {
  throw Error(message("not-a-set",
                      "Name one set, as in ball(1), or list linear constraints, as in x + y <= 1, x >= 0.")
                  .at(syntax.span));
}

// w ∈ simplex, where w is the only variable.
bool names_set_of_all(const Syntax& clause, const Variable& variable) {
  if (clause.kind != SyntaxKind::kMember || variable.letters || variable.blocks.size() > 1) return false;
  const Syntax& set = clause.parts[1];
  return clause.parts[0].is(SyntaxKind::kName, variable.blocks.empty() ? "x" : variable.blocks[0].name) &&
         set.kind != SyntaxKind::kList && (set.kind != SyntaxKind::kSpace || set.text == "simplex");
}

[[noreturn]] void refuse_as_set(const Syntax& syntax) {
  const Syntax& head = syntax.kind == SyntaxKind::kProduct ? syntax.parts[0] : syntax;
  if (head.kind != SyntaxKind::kCall && (head.kind != SyntaxKind::kName || head.text.size() <= 2))
    refuse_mixture(syntax);
  std::vector<std::string_view> known;
  for (const SetKind& kind : set_kinds()) known.push_back(kind.name);
  try {
    refuse_word(head.text, known, "");
  } catch (Error& error) {
    error.reason.span = head.span;
    throw;
  }
}

void check_argument_count(const SetKind& kind, const Syntax& call) {
  const auto required = std::count_if(kind.arguments.begin(), kind.arguments.end(),
                                      [](const SetArgument& a) { return !a.optional; });
  if (call.parts.size() >= static_cast<std::size_t>(required) && call.parts.size() <= kind.arguments.size())
    return;
  std::string usage;
  for (const SetArgument& argument : kind.arguments) {
    if (!argument.optional || call.parts.size() > kind.arguments.size())
      usage.append(usage.empty() ? "(" : ", ").append(argument.name);
  }
  usage = std::string(kind.name) + usage + (usage.empty() ? "" : ")");
  throw Error(
      message("argument-count", "The number of arguments is wrong. Write {usage}.", {{"usage", usage}})
          .at(call.span));
}

}  // namespace

SetFormula::SetFormula(const std::vector<Formula>& over, const Definitions& definitions)
    : definitions_(definitions) {
  for (const Formula& list : over) {
    for (const Syntax& part : list.syntax.parts) {
      if (part.kind == SyntaxKind::kComparison || part.kind == SyntaxKind::kMember ||
          part.is(SyntaxKind::kOver, "all")) {
        clauses_.push_back({&part, list.field});
        continue;
      }
      if (named_.syntax != nullptr) in_field(list.field, [&] { refuse_mixture(part); });
      named_ = {&part, list.field};
      calls_ = calls_in(part, list.field);
    }
  }
}

std::vector<SetFormula::Call> SetFormula::calls_in(const Syntax& set, const std::string& field) {
  std::vector<Call> calls;
  in_field(field, [&] {
    add_calls(set, 1, calls);
    for (const Call& call : calls) {
      if (is_hull(call.kind) || (calls.size() == 1 && call.sign > 0)) continue;
      throw Error(message("only-hulls-add", "Only hulls can be added and subtracted.").at(call.syntax->span));
    }
  });
  return calls;
}

void SetFormula::add_calls(const Syntax& syntax, double sign, std::vector<Call>& calls) {
  if (syntax.kind == SyntaxKind::kSum || syntax.kind == SyntaxKind::kGroup ||
      syntax.kind == SyntaxKind::kNegation) {
    for (const Syntax& part : syntax.parts)
      add_calls(part, part.joiner == "-" || syntax.kind == SyntaxKind::kNegation ? -sign : sign, calls);
    return;
  }
  static const Syntax kSimplex = leaf(SyntaxKind::kName, "simplex", {});
  const Syntax& call = syntax.is(SyntaxKind::kSpace, "simplex") ? kSimplex : syntax;
  for (const SetKind& kind : set_kinds()) {
    if (kind.name != call.text || (call.kind != SyntaxKind::kName && call.kind != SyntaxKind::kCall))
      continue;
    check_argument_count(kind, call);
    calls.push_back({&kind, &call, sign});
    return;
  }
  refuse_as_set(syntax);
}

std::vector<Matrix> SetFormula::arguments(const Call& call, const Variable* variable,
                                          const std::string& field) const {
  Compiler compiler(definitions_, variable, &memo_);
  std::vector<Matrix> values;
  for (const Syntax& part : call.syntax->parts) {
    const Value value = compiler.compile(part, field);
    if (!value.is_data())
      throw Error(message("set-depends-on-variable", "A set's arguments must not depend on the variable.")
                      .at(part.span));
    values.push_back(*value.data);
  }
  return values;
}

std::optional<Sizing> SetFormula::implied_by(const std::vector<Call>& calls, const std::string& field) const {
  const auto needs_variable = [&](const Call& call) {
    const std::vector<Syntax>& parts = call.syntax->parts;
    return std::any_of(parts.begin(), parts.end(),
                       [&](const Syntax& part) { return definitions_.needs_variable(part); });
  };
  if (calls.empty() || calls[0].kind->implied_shape == nullptr ||
      std::any_of(calls.begin(), calls.end(), needs_variable))
    return std::nullopt;
  const std::optional<Shape> shape =
      in_field(field, [&] { return calls[0].kind->implied_shape(arguments(calls[0], nullptr, field)); });
  return shape ? std::optional(Sizing{*shape, field}) : std::nullopt;
}

std::optional<Sizing> SetFormula::implied_size(const std::string& name, bool is_alone) const {
  for (const Clause& clause : clauses_) {
    const Syntax& member = *clause.syntax;
    if (member.kind != SyntaxKind::kMember || !member.parts[0].is(SyntaxKind::kName, name) ||
        member.parts[1].kind == SyntaxKind::kSpace || member.parts[1].kind == SyntaxKind::kList)
      continue;
    if (std::optional<Sizing> size = implied_by(calls_in(member.parts[1], clause.field), clause.field))
      return size;
  }
  return is_alone ? implied_by(calls_, named_.field) : std::nullopt;
}

void SetFormula::attempt(Compiler& compiler) const {
  std::vector<Clause> relations = clauses_;
  std::erase_if(relations, [](const Clause& clause) { return clause.syntax->kind == SyntaxKind::kMember; });
  compile_constraints(relations, compiler, nullptr);
}

std::unique_ptr<Set> SetFormula::make_named(const std::vector<Call>& calls, const Variable& variable,
                                            const std::string& field) const {
  if (!is_hull(calls[0].kind))
    return calls[0].kind->make(arguments(calls[0], &variable, field), variable.shape);
  std::vector<HullTerm> terms;
  terms.reserve(calls.size());
  for (const Call& call : calls) terms.push_back(hull_term(arguments(call, &variable, field), call.sign));
  return make_hull_sum(terms, variable.shape);
}

std::pair<std::string, std::unique_ptr<Set>> SetFormula::make(const Variable& variable) const {
  Compiler compiler(definitions_, &variable);
  std::vector<Clause> constraints;
  for (const Clause& clause : clauses_) {
    const Syntax& relation =
        clause.syntax->kind == SyntaxKind::kOver ? clause.syntax->parts[0] : *clause.syntax;
    const bool is_member = relation.kind == SyntaxKind::kMember;
    if (is_member &&
        (relation.parts[1].is(SyntaxKind::kSpace, "R") || relation.parts[1].is(SyntaxKind::kSpace, "S")))
      continue;
    // In `over`, as ever, 0 <= 1 is a constraint.
    const bool may_be_remark = is_member || !clause.field.starts_with("over");
    if (may_be_remark && !mentions_variable(relation, definitions_, variable)) {
      check_remark(clause, compiler);
    } else {
      constraints.push_back(clause);
    }
  }
  const bool has_symmetry =
      std::any_of(variable.blocks.begin(), variable.blocks.end(), std::mem_fn(&Block::is_symmetric));
  Clause whole = named_.syntax != nullptr || constraints.empty() ? named_ : constraints[0];
  std::vector<Call> calls = calls_;
  if (calls.empty() && constraints.size() == 1 && !has_symmetry &&
      names_set_of_all(*whole.syntax, variable)) {
    calls = calls_in(whole.syntax->parts[1], whole.field);
    constraints.clear();
  }
  try {
    const bool is_free = calls.empty() || calls[0].kind->name == "all";
    if (!is_free && (!constraints.empty() || has_symmetry)) refuse_mixture(*whole.syntax);
    if (!constraints.empty() || has_symmetry)
      return {"polytope", make_polytope(compile_constraints(constraints, compiler, &variable))};
    if (calls.empty()) return {"all", make_whole_space(variable.shape.size())};
    return {std::string(calls[0].kind->name), make_named(calls, variable, whole.field)};
  } catch (Error& error) {
    if (error.reason.field.empty()) error.reason.field = whole.field;
    const Clause& last =
        constraints.empty() || constraints.back().field != whole.field ? whole : constraints.back();
    if (!error.reason.span && whole.syntax != nullptr)
      error.reason.span = {whole.syntax->span.from, std::max(whole.syntax->span.to, last.syntax->span.to)};
    throw;
  }
}

}  // namespace minorant
