// The multipliers of the constraints at a solution, one for each row of their graph.
#pragma once

#include "constraints/lifting.hpp"
#include "objective/objective.hpp"

namespace minorant {

struct Multipliers {
  // Empty if none were found. Those of a named set are 0.
  Vector values;
  // No combination of the active constraints' gradients comes near −∇f.
  bool cannot_exist = false;
};

// From those of the lifted program.
Vector multipliers_in(const Lifted& lifted, const Constraints& constraints, const Vector& y);

// Whatever found x. `slope_sizes` are those of the terms of ∇f there, beside which what is left of it is
// judged.
Multipliers recover_multipliers(const Objective& objective, const Constraints& constraints, const Set& set,
                                const Vector& x, const Vector& slope_sizes);

// For each row: the slack below which it counts as 0 at a computed x, whose gradients these are.
Vector negligible_slacks(const SparseMatrix& gradients, const Vector& x);

}  // namespace minorant
