#pragma once

#include <optional>

#include "graph/hessian.hpp"
#include "optimum/bracket.hpp"

namespace minorant::reference {

// Solves (H + diag(damping))·d = −g by conjugate gradients, with the cheapest preconditioner that fits:
// Woodbury's formula if H is a diagonal plus a few terms; else a Cholesky factor of the strongly coupled
// variables, if they are few enough, and the diagonal for the rest. So a small system is solved at once,
// and a large one never forms a matrix. An indefinite H is damped further.
Vector newton_direction(const std::vector<Outer>& hessian, Vector damping, const Vector& g, Bracket& bracket);

// The same, but empty if nothing could be factored although variables are coupled.
std::optional<Vector> direct_newton_direction(const std::vector<Outer>& hessian, Vector damping,
                                              const Vector& g, Bracket& bracket);

}  // namespace minorant::reference
