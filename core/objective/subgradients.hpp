// At a kink the chain rule gives a subgradient only if the kink enters f with a positive weight: then f lies
// above the same formula with the kink made linear. Elsewhere, as for softplus(−|x|) + max(x, 0) at 0, it
// can give anything.
#pragma once

#include "graph/evaluator.hpp"
#include "objective/objective.hpp"

namespace minorant {

// A root whose argument is not affine, as in √(x² − 2xy + y²).
bool is_inner_root(const Node& node);

// For Evaluator::backward(). Such a root is least at 0, so its slope there counts as 0, and not as ∞·0.
void level_inner_root(Evaluator& f, NodeId id);

// Moves x by a few roundings, inside the set, to where the chain rule holds, unless it holds at x. Gives
// the gradient there. False if no such place was found.
bool move_off_kinks(Evaluator& f, const Set& set, Vector& x, Vector& g);

// Where the chain rule fails, its gradient is a limit of nearby ones. Graph and set must outlive it.
std::unique_ptr<Oracle> make_careful_oracle(const Graph& graph, const Set& set);

}  // namespace minorant
