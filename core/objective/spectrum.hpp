#pragma once

#include "common/lanczos.hpp"
#include "graph/interval.hpp"

namespace minorant {

// The least and the greatest eigenvalue, by the Lanczos process. An end that did not converge is
// infinite, and one that is within `rounding` of 0 is 0.
struct Spectrum {
  Interval ends = Interval::whole();
  double rounding = 0;
};

// `cost` is the multiplications in one product. With `only_greatest`, the low end may be left infinite.
Spectrum extreme_eigenvalues(const SymmetricProduct& product, Index size, double cost, bool only_greatest);

}  // namespace minorant
