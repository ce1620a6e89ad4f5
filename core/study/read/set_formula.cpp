#include "study/read/set_formula.hpp"

#include <algorithm>
#include <functional>

#include "common/spelling.hpp"
#include "language/compile/named_set.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

bool is_bare_set(const Syntax& clause) {
  return clause.kind != SyntaxKind::kComparison && clause.kind != SyntaxKind::kMember &&
         !clause.is(SyntaxKind::kOver, "all");
}

// The set in `name ∈ set`, if that is a named one.
const Syntax* set_holding(const Syntax& clause, const std::string& name) {
  if (clause.kind != SyntaxKind::kMember || !clause.parts[0].is(SyntaxKind::kName, name)) return nullptr;
  const Syntax& set = clause.parts[1];
  return set.kind != SyntaxKind::kList && (set.kind != SyntaxKind::kSpace || set.text == "simplex") ? &set
                                                                                                    : nullptr;
}

}  // namespace

SetFormula::SetFormula(const std::vector<Formula>& over, const Definitions& definitions)
    : over_(over), definitions_(definitions) {
  for (std::size_t list = 0; list < over.size(); ++list) {
    const std::string& field = over[list].field;
    const Syntax& syntax = over[list].syntax;
    for (std::size_t place = 0; place < syntax.parts.size(); ++place) {
      const Syntax& part = syntax.parts[place];
      clauses_.push_back({&part, field, list, place});
      if (is_bare_set(part) && in_field(field, [&part] { return NamedSet(part).needs_matrix(); }))
        needs_matrix_ = true;
    }
  }
}

bool SetFormula::has_constraints() const {
  return std::any_of(clauses_.begin(), clauses_.end(),
                     [](const Clause& clause) { return !is_bare_set(*clause.syntax); });
}

std::optional<Sizing> SetFormula::implied_size(const std::string& name, bool is_alone) const {
  for (const Clause& clause : clauses_) {
    const Syntax* set =
        is_alone && is_bare_set(*clause.syntax) ? clause.syntax : set_holding(*clause.syntax, name);
    if (set == nullptr) continue;
    const auto shape = in_field(
        clause.field, [&] { return NamedSet(*set).implied_shape(definitions_, &memo_, clause.field); });
    if (shape) return Sizing{*shape, clause.field};
  }
  return std::nullopt;
}

// Each in turn is left out, for good if the set stays empty without it.
std::vector<Clause> SetFormula::clashing_clauses(const Variable& variable) const {
  constexpr double kMostWork = 1e5;
  std::vector<Clause> clashing = clauses_;
  const auto count = static_cast<double>(clauses_.size());
  for (std::size_t k = clashing.size();
       k-- > 0 && count * (50 * count + static_cast<double>(variable.shape.size())) < kMostWork;) {
    std::vector<Clause> others = clashing;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(k));
    try {
      make_feasible_set(compile_constraints(others, definitions_, variable).constraints);
    } catch (const Error& error) {
      if (is_empty_set(error)) clashing = std::move(others);
    }
  }
  return clashing;
}

Message SetFormula::naming_clash(const Message& reason, const Variable& variable) const {
  constexpr std::size_t kMostNamed = 8;
  const std::vector<Clause> clashing = clashing_clauses(variable);
  std::string names;
  Span span = clashing[0].syntax->span;
  for (std::size_t k = 0; k < clashing.size(); ++k) {
    const Span own = clashing[k].syntax->span;
    if (clashing[k].field == clashing[0].field)
      span = {std::min(span.from, own.from), std::max(span.to, own.to)};
    if (k <= kMostNamed)
      names += (k > 0 ? "; " : "") + (k < kMostNamed ? abridge(over_[clashing[k].list].excerpt(own)) : "…");
  }
  return empty_set(reason.code, names).in(clashing[0].field).at(span);
}

std::pair<FeasibleSet, TypedConstraints> SetFormula::make(const Variable& variable) const {
  // A named set that is all there is, beside remarks on data, keeps its own oracles.
  std::vector<Clause> others;
  std::vector<Clause> named;
  const bool is_one = !variable.letters && variable.blocks.size() <= 1;
  const std::string name = variable.blocks.empty() ? "x" : variable.blocks[0].name;
  for (const Clause& clause : clauses_) {
    const Syntax* set = is_bare_set(*clause.syntax) ? clause.syntax
                        : is_one                    ? set_holding(*clause.syntax, name)
                                                    : nullptr;
    if (set == nullptr) others.push_back(clause);
    if (set != nullptr && !set->is(SyntaxKind::kName, "all")) named.push_back({set, clause.field});
  }
  const Clause* place = clauses_.data();
  try {
    TypedConstraints typed = compile_constraints(others, definitions_, variable);
    const bool is_free =
        typed.constraints->all.empty() && typed.relations.empty() &&
        std::none_of(variable.blocks.begin(), variable.blocks.end(), std::mem_fn(&Block::is_symmetric));
    if (is_free && named.empty())
      return {FeasibleSet{"all", make_whole_space(variable.shape.size())}, std::move(typed)};
    if (is_free && named.size() == 1) {
      place = named.data();
      const NamedSet only(*place->syntax);
      Compiler compiler(definitions_, &variable, &memo_);
      const std::shared_ptr<const Set> set = only.make(compiler, place->field, variable.shape);
      return {FeasibleSet{std::string(only.name()), set}, membership_of(set)};
    }
    if (!named.empty()) typed = compile_constraints(clauses_, definitions_, variable);
    return {make_feasible_set(typed.constraints), std::move(typed)};
  } catch (Error& error) {
    if (is_empty_set(error) && place == clauses_.data()) throw Error(naming_clash(error.reason, variable));
    if (error.reason.field.empty()) error.reason.field = place->field;
    const bool reaches_end = place == clauses_.data() && clauses_.back().field == place->field;
    if (!error.reason.span)
      error.reason.span = {place->syntax->span.from,
                           (reaches_end ? clauses_.back() : *place).syntax->span.to};
    throw;
  }
}

}  // namespace minorant
