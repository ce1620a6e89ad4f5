// What the bounds for a constant step α ≤ 1/L share. Under it the quadratic model lies above f.
#pragma once

#include "methods/registry.hpp"

namespace minorant {

inline std::vector<Hypothesis> short_constant_step(const Evidence& e) {
  return {is_convex(e), has_minimiser(e), has_smoothness(e), takes_constant_step(e, e.constants.L)};
}

// R²/(2α), which is V(x*, x₀)/α.
inline double first_bound(const Evidence& e) { return e.R() * e.R() / (2 * e.step()); }
inline double over_k(const Evidence& e, const TraceRow& row) { return first_bound(e) / row.k; }
inline double over_epsilon(const Evidence& e, double epsilon) { return first_bound(e) / epsilon; }

}  // namespace minorant
