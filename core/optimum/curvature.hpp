// Second derivatives of one operation, which has m outputs of p arguments each.
#pragma once

#include "graph/operation.hpp"

namespace minorant::reference {

// Over the arguments of output i the Hessian is diag(diagonal) + weight[i]·direction·directionᵀ.
struct Curvature {
  Vector diagonal;
  // Both empty if there is no such term.
  Vector direction;
  Vector weight;
  // A product also has 1 in both places off the diagonal.
  bool is_product = false;
  // It grows without limit toward some point, as for √z or a norm.
  bool is_singular = false;
};

// Kinks count for nothing here.
Curvature curvature_of(const Operation& operation, const Vector& in, const Vector& out,
                       const Vector& partials);

}  // namespace minorant::reference
