// Subdifferentials and hypodifferentials of a function of one or two variables, for drawing.
#pragma once

#include "objective/objective.hpp"

namespace minorant {

// The extreme subgradients at x, one to a row and in order round their hull. Outside the calculus,
// the limits of the gradient along rays into x. `came_from` is ‖·‖∞ of the iterate before x, whose rounding x
// carries.
Matrix subdifferential(const Objective& objective, const Vector& x, const Vector& g, double came_from = 0);

// Vertices (v, a) of df(x), for an f that is smooth or within the calculus. For one variable they are all
// there, in order. For two they are those seen in outline from many sides, at most a few hundred.
Matrix hypodifferential_vertices(const Objective& objective, const Vector& x, const Vector& g);

}  // namespace minorant
