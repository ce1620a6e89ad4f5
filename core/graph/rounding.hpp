// How large rounding is: the passes once more, with every term taken positive.
#pragma once

#include "graph/evaluator.hpp"

namespace minorant {

// After Evaluator::forward() has reached the node: a running bound on how far each of its arguments is from
// the exact one, when x and the data are themselves known only to their rounding. It is infinite where
// nothing is known, as after an overflow.
Vector argument_errors(const Evaluator& at, NodeId id);

// One step of that. `own` is the relative rounding of the operation itself.
Vector output_errors(const Operation& operation, const Vector& in, const Vector& out, Vector errors,
                     double own);

// To first order, a computed number is off by a few ε of its size.
struct Sizes {
  std::vector<Vector> arguments;  // by node
  double value = 0;
  Vector slope;
};

// After Evaluator::bend(). Partials that are multipliers lie between −1 and 1, and are known to ε of that.
Sizes measure_sizes(const Evaluator& at, const std::function<bool(NodeId)>& has_multipliers);

}  // namespace minorant
