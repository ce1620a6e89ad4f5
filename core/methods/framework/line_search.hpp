// Exact line search: the t in [0, longest] that minimises f(x + t·d).
#pragma once

#include "methods/framework/method.hpp"

namespace minorant {

struct LineMinimum {
  // 0 if no lower point was found. The step never raises f by more than the rounding of f.
  double step = 0;
  // f falls without limit along the ray. Only an infinite `longest` can give this.
  bool unbounded = false;
};

// A quadratic takes one evaluation. Otherwise the search brackets a change of sign in the slope
// ⟨subgradient, d⟩ and closes in on it to rounding, so it lands on kinks. For an f that is not convex
// it finds a local minimum. It depends on its arguments alone, and allocates nothing.
class LineSearch {
 public:
  // The oracle must outlive the search.
  LineSearch(const Objective& objective, Oracle& oracle);

  // With a positive `smoothing` it searches Oracle::smoothed, which `from` must then describe.
  LineMinimum minimise(const Iterate& from, const Vector& direction, double longest, double smoothing = 0);

 private:
  Oracle& oracle_;
  bool affine_;
  bool quadratic_;
  bool convex_;
  Iterate trial_;
};

}  // namespace minorant
