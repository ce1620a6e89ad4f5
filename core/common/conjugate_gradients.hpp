// Preconditioned conjugate gradients for H·x = b, with H symmetric. It keeps its scratch space.
#pragma once

#include <utility>

#include "common/linalg.hpp"

namespace minorant {

struct ConjugateGradients {
  // Goes from x = 0 until ⟨r, M⁻¹r⟩ has shrunk by `reduction`. False if the steps run out first, or H
  // does not curve upward along `direction`.
  template <typename Product, typename Preconditioner>
  bool solve(const Product& product, const Preconditioner& precondition, const Vector& b, double reduction,
             double most_steps, Vector& x) {
    x.setZero(b.size());
    residual = b;
    drop = 0;
    precondition(residual, direction);
    double energy = residual.dot(direction);
    const double enough = reduction * energy;
    for (steps = 0; energy > enough; ++steps) {
      if (steps >= most_steps) return false;
      product(direction, image);
      const double curvature = direction.dot(image);
      if (!(curvature > 0)) return false;
      drop += energy * energy / (2 * curvature);
      x += energy / curvature * direction;
      residual -= energy / curvature * image;
      precondition(residual, image);
      const double last = std::exchange(energy, residual.dot(image));
      direction = image + energy / last * direction;
    }
    return true;
  }

  int steps = 0;
  // How far ½xᵀHx − ⟨b, x⟩ has fallen.
  double drop = 0;
  Vector residual;
  Vector direction;
  Vector image;
};

}  // namespace minorant
