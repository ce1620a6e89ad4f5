#pragma once

#include "objective/analysis.hpp"
#include "objective/objective.hpp"

namespace minorant {

struct Convexity {
  std::optional<bool> convex;
  Message reason;
};

// Puts the reason at the innermost part of an entry of the result at which the rules of composition give out.
Message blame(const Graph& graph, const Analysis& analysis, Message reason, Index row = 0);

// Proved by the analysis, disproved by an eigenvalue or by a chord below the graph, or else assumed.
Convexity judge_convexity(const Graph& graph, const Analysis& analysis, const Set& set, Oracle& oracle,
                          const Assumptions& assumed);

}  // namespace minorant
