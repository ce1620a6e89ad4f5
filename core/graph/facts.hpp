// What is known of one scalar u(x) over the feasible set.
#pragma once

#include "graph/interval.hpp"

namespace minorant {

// `slope` and `curvature` bound the first and second derivatives of t ↦ u(x + th): along the one
// coordinate that u depends on, or else along every h of norm 1. A convex kink has curvature +∞.
// So u is convex if curvature.low ≥ 0, the two ends are μ and L, and the chain rule
//   (φ∘u)″ = φ′·u″ + φ″·(u′)²
// in interval arithmetic contains the composition rules of disciplined convex programming.
struct Facts {
  static constexpr int kNoCoordinate = -1;
  static constexpr int kManyCoordinates = -2;

  Interval range;
  Interval slope;
  Interval curvature;
  int coordinate = kNoCoordinate;
  bool smooth = true;
  // Like a norm: smooth wherever it is not 0.
  bool kinks_only_at_zero = false;
  // A quadratic that is nowhere negative, and so the square of a Euclidean norm.
  bool is_squared_norm = false;

  bool convex() const { return curvature.low >= 0; }
  bool concave() const { return curvature.high <= 0; }

  static Facts unknown(Interval range) {
    return {range, Interval::whole(), Interval::whole(), kManyCoordinates, false, false, false};
  }
};

}  // namespace minorant
