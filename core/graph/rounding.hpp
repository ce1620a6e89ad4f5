// How large rounding is: the passes once more, with every term taken positive. A computed number is
// off by a few ε of its size.
#pragma once

#include "graph/evaluator.hpp"

namespace minorant {

struct Sizes {
  std::vector<Vector> arguments;  // by node
  double value = 0;
  Vector slope;
};

// After Evaluator::bend(). Partials that are multipliers lie between −1 and 1, and are known to ε of that.
Sizes measure_sizes(const Evaluator& at, const std::function<bool(NodeId)>& has_multipliers);

}  // namespace minorant
