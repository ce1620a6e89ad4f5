// Second derivatives of one operation, which has m outputs of p arguments each.
#pragma once

#include <vector>

#include "common/linalg.hpp"

namespace minorant {

// Over the arguments of output i the Hessian is diag(diagonal) + Σ weight[i]·direction·directionᵀ.
struct Curvature {
  struct RankOne {
    Vector direction;
    Vector weight;
  };

  Vector diagonal;
  std::vector<RankOne> rank_ones = {};
  // For p = 2: both places off the diagonal, for each output. Empty means 0.
  Vector crossed = {};
  // It grows without limit toward some point, as for √z or a norm.
  bool is_singular = false;

  // With each output's Hessian times its weight.
  Curvature weighted(const Vector& weights) const;
  Curvature absolute() const;
  // At the edge of a domain there is no second derivative, and a line search has to do without.
  void drop_infinities();
  Vector times(const Vector& v) const;
};

}  // namespace minorant
