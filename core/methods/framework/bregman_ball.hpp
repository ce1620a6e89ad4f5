#pragma once

#include "methods/framework/geometry.hpp"

namespace minorant {

// Points round the curve V(u, centre) = V(through, centre), in the plane or on the triangle; the
// entropic curve follows the edge where it would leave the simplex. Empty in other dimensions.
Matrix bregman_ball(const Geometry& geometry, const Set& set, const Vector& centre, const Vector& through);

}  // namespace minorant
