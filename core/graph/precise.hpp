// A graph's value in twice the working precision, for where sums cancel.
#pragma once

#include "graph/evaluator.hpp"

namespace minorant {

struct PreciseValue {
  double value = 0;
  // Sums, squares and products add next to nothing to this; other operations add their rounding.
  double error = 0;
};

// After Evaluator::forward(), for a scalar result. The graph's numbers are taken to be exact.
PreciseValue precise_value(const Evaluator& at);

}  // namespace minorant
