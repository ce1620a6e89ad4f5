// Random convex problems that are built around a chosen KKT point, so that f* is known.
#pragma once

#include <functional>

#include "common/random.hpp"
#include "support/problems.hpp"

namespace minorant::testing {

struct KktProblem {
  Json problem;
  double optimum = 0;
  // Of the terms of the Lagrangian.
  double size = 0;
  // x = units .* (u + origin), and the problem is well scaled in u.
  Vector units;
  Vector origin;
  // Computed apart from the core, in u. Each constraint is c ≤ 0, c = 0 or c ≼ 0.
  std::function<double(const Vector&)> objective;
  std::vector<std::function<Matrix(const Vector&)>> constraints;
  std::vector<bool> is_equation;
};

// Slater's condition holds. Units differ by up to 10^±decades. In a degenerate problem, active constraints
// may have the multiplier 0, be repeated, or meet at their kinks.
KktProblem random_kkt_problem(Random& random, double decades, bool is_degenerate);

}  // namespace minorant::testing
