#include "study/read/set_formula.hpp"

#include <algorithm>

#include "sets/hull_sum.hpp"
#include "sets/linear_constraints.hpp"
#include "study/read/field.hpp"

namespace minorant {
namespace {

bool is_hull(const SetKind* kind) { return kind->name == "hull" || kind->name == "hulls"; }

[[noreturn]] void refuse_as_set(const Syntax& syntax) {
  const Syntax& head = syntax.kind == SyntaxKind::kProduct ? syntax.parts[0] : syntax;
  const bool is_word =
      head.kind == SyntaxKind::kCall || (head.kind == SyntaxKind::kName && head.text.size() > 2);
  if (!is_word) {
    throw Error(message("not-a-set",
                        "Name one set, as in ball(1), or list linear constraints, as in x + y <= 1, x >= 0.")
                    .at(syntax.span));
  }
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

SetFormula::SetFormula(const Formula& over, const Definitions& definitions)
    : over_(over), definitions_(definitions) {
  const std::vector<Syntax>& parts = over.syntax.parts;
  const auto is_comparison = [](const Syntax& part) { return part.kind == SyntaxKind::kComparison; };
  if (std::all_of(parts.begin(), parts.end(), is_comparison)) return;
  in_field(over.field, [&] {
    if (parts.size() > 1) refuse_as_set(over.syntax);
    add_calls(parts[0], 1);
    for (const Call& call : calls_) {
      if (is_hull(call.kind) || (calls_.size() == 1 && call.sign > 0)) continue;
      throw Error(message("only-hulls-add", "Only hulls can be added and subtracted.").at(call.syntax->span));
    }
  });
}

void SetFormula::add_calls(const Syntax& syntax, double sign) {
  if (syntax.kind == SyntaxKind::kSum || syntax.kind == SyntaxKind::kGroup ||
      syntax.kind == SyntaxKind::kNegation) {
    for (const Syntax& part : syntax.parts)
      add_calls(part, part.joiner == "-" || syntax.kind == SyntaxKind::kNegation ? -sign : sign);
    return;
  }
  for (const SetKind& kind : set_kinds()) {
    if (kind.name != syntax.text || (syntax.kind != SyntaxKind::kName && syntax.kind != SyntaxKind::kCall))
      continue;
    check_argument_count(kind, syntax);
    calls_.push_back({&kind, &syntax, sign});
    return;
  }
  refuse_as_set(syntax);
}

std::vector<Matrix> SetFormula::arguments(const Call& call, std::optional<Variable> variable) const {
  Compiler compiler(definitions_, variable, &memo_);
  std::vector<Matrix> values;
  for (const Syntax& part : call.syntax->parts) {
    const Value value = compiler.compile(part, over_.field);
    if (!value.is_data())
      throw Error(message("set-depends-on-variable", "A set's arguments must not depend on the variable.")
                      .at(part.span));
    values.push_back(*value.data);
  }
  return values;
}

std::optional<Shape> SetFormula::implied_shape() const {
  if (calls_.empty() || calls_[0].kind->implied_shape == nullptr || definitions_.needs_variable(over_.syntax))
    return std::nullopt;
  return in_field(over_.field,
                  [&] { return calls_[0].kind->implied_shape(arguments(calls_[0], std::nullopt)); });
}

void SetFormula::attempt(Compiler& compiler) const {
  if (is_constraints()) compile_constraints(over_, compiler, 0);
}

std::unique_ptr<Set> SetFormula::make(Variable variable) const {
  try {
    if (is_constraints()) {
      Compiler compiler(definitions_, variable);
      return make_polytope(compile_constraints(over_, compiler, variable.shape.size()));
    }
    if (!is_hull(calls_[0].kind)) return calls_[0].kind->make(arguments(calls_[0], variable), variable.shape);
    std::vector<HullTerm> terms;
    for (const Call& call : calls_) terms.push_back(hull_term(arguments(call, variable), call.sign));
    return make_hull_sum(terms, variable.shape);
  } catch (Error& error) {
    if (error.reason.field.empty()) error.reason.field = over_.field;
    if (!error.reason.span) error.reason.span = over_.syntax.span;
    throw;
  }
}

}  // namespace minorant
