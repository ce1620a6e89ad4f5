// What is known of the constraints' shape, however they were typed.
#pragma once

#include "constraints/constraints.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {

struct NamedFactor : Factor {
  std::string_view name;
};

struct Recognised {
  // With every maximum and absolute value that could be spelt out, and without the equations between twins.
  LinearConstraints linear;
  // Sets with oracles of their own, which may share coordinates.
  std::vector<NamedFactor> factors;
  // Nothing else is among the constraints.
  bool is_all = true;
};

// Throws an Error if a constraint can never hold.
Recognised recognise(const Constraints& constraints);

}  // namespace minorant
