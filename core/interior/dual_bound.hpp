// The Lagrangian is below f on the set, and above its own tangent.
#pragma once

#include "interior/newton.hpp"
#include "sets/set.hpp"

namespace minorant::interior {

// A lower bound on f*, and how much of it was given up for rounding.
struct LowerBound {
  double value = -kInfinity;
  double allowance = 0;
};

// The least value of the tangent at the point. In each unknown its slope must cancel to rounding, if that is
// trusted, or else lead to a side of the box, which holds the first unknowns all over the set.
LowerBound dual_bound(Newton& newton, const Point& point, const Bounds& box, bool trusts_flat_slopes = true);

}  // namespace minorant::interior
