// The least and the greatest curvature of a constant Hessian.
#pragma once

#include "graph/hessian.hpp"
#include "graph/interval.hpp"

namespace minorant {

struct HessianBounds {
  Interval ends;
  bool exact = false;
};

// Bounds on hᵀHh over ‖h‖_p = 1, for p = 1 or 2.
HessianBounds bound_hessian(Hessian& hessian, double p, bool only_greatest = false);

}  // namespace minorant
