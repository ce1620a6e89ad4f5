// A start for a problem whose f has no value at the set's own.
#pragma once

#include <optional>

#include "constraints/constraints.hpp"

namespace minorant {

// f is finite at x, and x is not the corner 0·ln(0/0) of a relative entropy, from which most steps leave the
// domain.
bool is_usable_start(const Graph& graph, const Vector& x);

// A point of the set near `from` at which f is finite, well inside the domain if there is room.
// Deterministic.
std::optional<Vector> find_domain_start(const Graph& graph, const Set& set, const Vector& from);

// The same for a set whose oracles are solves, from its constraints.
std::optional<Vector> find_domain_start(const Graph& graph, const Set& set, const Constraints& constraints);

}  // namespace minorant
