#pragma once

#include "atoms/framework/builder.hpp"
#include "common/cones.hpp"
#include "sets/registry.hpp"

namespace minorant {

// rows.low ≤ matrix·x ≤ rows.high and variables.low ≤ x ≤ variables.high. Equal ends make an equation.
struct LinearConstraints {
  SparseMatrix matrix;
  Bounds rows;
  Bounds variables;
};

// The constraints with these dense rows, of which there may be none.
std::unique_ptr<LinearConstraints> dense_constraints(const Matrix& matrix, Bounds rows, Bounds variables);

// Scales each row by a power of two, so that its largest entry is near 1.
void normalise_rows(LinearConstraints& constraints);

// Reads the arguments (A, b) as A·x ≤ b, and the variable's shape from them.
LinearConstraints read_inequalities(SetArguments arguments, Shape variable);
std::optional<Shape> shape_of_columns(SetArguments arguments);

// The constraints on a point, as slacks that must be 0 or must not be negative.
std::vector<std::pair<ConeKind, Value>> slacks_of(Builder& builder, const LinearConstraints& constraints,
                                                  const Value& point);

// The Error for linear constraints that nothing satisfies.
Message empty_polytope(std::string_view constraints);
Message inconsistent_equations(std::string_view constraints);
[[noreturn]] void refuse_empty_polytope();

// Turns the rows with one entry into bounds, and drops those that say nothing. Throws that Error if bounds
// cross.
LinearConstraints essential_rows(LinearConstraints given);

// The set that the constraints describe, as the simplest kind that fits. Throws an Error if it is empty.
std::unique_ptr<Set> make_polytope(LinearConstraints constraints);

// The kinds it chooses from. Rows are normalised, and no variable's bounds cross.
std::unique_ptr<Set> make_affine(LinearConstraints equations);
std::unique_ptr<Set> make_knapsack(LinearConstraints one_row);

}  // namespace minorant
