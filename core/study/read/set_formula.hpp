// The `over` of a problem: any mixture of named sets and typed constraints.
#pragma once

#include "constraints/feasible_set.hpp"
#include "study/read/problem.hpp"
#include "study/read/typed_constraints.hpp"

namespace minorant {

// A shape for the variable, and the field that gave it.
struct Sizing {
  Shape shape;
  std::string field;
};

class SetFormula {
 public:
  // Both must outlive this. Throws an Error if a formula is no set.
  SetFormula(const std::vector<Formula>& over, const Definitions& definitions);

  // It is more than the names of sets.
  bool has_constraints() const;
  bool needs_matrix() const { return needs_matrix_; }

  // The size that a named set gives to this variable.
  std::optional<Sizing> implied_size(const std::string& name, bool is_alone) const;

  // Compiles the typed constraints, to see whether a shape fits.
  void attempt(Compiler& compiler) const { try_constraints(clauses_, compiler); }

  std::pair<FeasibleSet, TypedConstraints> make(const Variable& variable) const;

 private:
  std::vector<Clause> clashing_clauses(const Variable& variable) const;
  Message naming_clash(const Message& reason, const Variable& variable) const;

  const std::vector<Formula>& over_;
  const Definitions& definitions_;
  std::vector<Clause> clauses_;
  bool needs_matrix_ = false;
  mutable DataMemo memo_;
};

}  // namespace minorant
