// From an affine minorant of a convex f to a lower bound on f*.
#pragma once

#include "optimum/bracket.hpp"

namespace minorant::reference {

// f(u) ≥ value + ⟨slope, u − point⟩ for every u in the set; the point is feasible.
struct Minorant {
  Vector point;
  double value = 0;
  Vector slope;
  // The sizes of the terms that were summed, so that ε times them is the rounding.
  double value_size = 0;
  Vector slope_size;
};

// Raises the bracket's lower end by every argument that applies.
void certify(const Minorant& minorant, Bracket& bracket);

}  // namespace minorant::reference
