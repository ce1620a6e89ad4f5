// A fast form of f, for a formula with a summand such as x'*A*x or (x − p)'*A*(x − p):
//   f(x) = ½ dᵀQd + ⟨slope, d⟩ + constant + rest(x),   d = x − centre.
// One product Qd gives both the value and the gradient, where the graph takes two.
#pragma once

#include "graph/graph.hpp"
#include "objective/objective.hpp"

namespace minorant {

struct DenseQuadratic {
  LinearMap hessian;  // Q: dense and symmetric
  // Where the formula itself is centred, so that no digits cancel that did not cancel there.
  Vector centre;
  Vector slope;
  double constant = 0;
  std::optional<Graph> rest;  // empty if it is affine, and so part of the slope
};

std::optional<DenseQuadratic> find_dense_quadratic(const Graph& graph);

// The form must outlive the oracle.
std::unique_ptr<Oracle> make_quadratic_oracle(const DenseQuadratic& form);

}  // namespace minorant
