// The shape of an undeclared x in formulas with no indices: that with which they compile.
#pragma once

#include <functional>

#include "language/compile/compiler.hpp"

namespace minorant {

// How the variable is named in some formulas and in the definitions that they use.
struct Usage {
  // 2 or 3 if y or z is used as a coordinate, else 0.
  Index letters = 0;
  // Whether x is used whole.
  bool whole = false;
  // The least shape that has every entry named.
  Shape named;
};

Usage survey(const Definitions& definitions, const std::vector<const Formula*>& formulas);

// The shape that the data forces on x, or else the least that has every entry named. `attempt`
// compiles the formulas; if it succeeds for no shape, this throws the error that came latest.
Shape infer_shape(const Definitions& definitions, const Usage& usage, DataMemo& memo,
                  const std::function<void(Compiler&)>& attempt, bool prefers_matrix);

// Throws an Error if there would be too many variables.
Shape checked_shape(double rows, double cols);

}  // namespace minorant
