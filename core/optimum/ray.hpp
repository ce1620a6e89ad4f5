#pragma once

#include "optimum/relaxation.hpp"

namespace minorant::reference {

// Declares the problem unbounded if, from this feasible point, f falls along the direction for as far
// as numbers reach, and not ever more slowly.
void follow_ray(const Vector& origin, const Vector& direction, Relaxation& relaxation, Bracket& bracket);

// The same for a pole, such as that of ln x: f is finite at the first of these feasible points and not at
// the second, and falls without limit on the way.
void follow_to_edge(const Vector& inside, const Vector& outside, Bracket& bracket);

}  // namespace minorant::reference
