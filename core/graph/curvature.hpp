// Second derivatives of one operation, which has m outputs of p arguments each.
#pragma once

#include <optional>
#include <vector>

#include "common/linalg.hpp"

namespace minorant {

// The Hessian of a function of a matrix's eigenvalues, whose n⁴ entries are never formed. Its quadratic form
// at a change H is Σ weights(i, j)·E(i, j)², where E is the symmetric part of leftᵀ·H·right.
struct SpectralCurvature {
  Matrix left;
  Matrix right;
  Matrix weights;  // symmetric

  SpectralCurvature absolute() const { return {left.cwiseAbs(), right.cwiseAbs(), weights.cwiseAbs()}; }
  Vector times(const Vector& v) const;
  // The gradient of E(i, j) in H.
  Vector direction(Index i, Index j) const;
};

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
  // For m = 1: one more summand.
  std::optional<SpectralCurvature> spectral = {};

  // With each output's Hessian times its weight.
  Curvature weighted(const Vector& weights) const;
  Curvature absolute() const;
  // At the edge of a domain there is no second derivative, and a line search has to do without.
  void drop_infinities();
  Vector times(const Vector& v) const;
};

}  // namespace minorant
