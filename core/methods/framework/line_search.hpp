// Exact line search: the t in [0, longest] that minimises f(x + t·d).
#pragma once

#include "common/line_search.hpp"
#include "methods/framework/method.hpp"

namespace minorant {

// It closes in to rounding, depends on its arguments alone, and allocates nothing.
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
