// What the methods that work on the constraints themselves share.
#pragma once

#include "constraints/lifting.hpp"
#include "methods/registry.hpp"

namespace minorant {

inline std::optional<Message> needs_constraints(const Candidate& candidate) {
  if (!candidate.constraints.all.empty()) return std::nullopt;
  return message("needs-constraints", "This method works on constraints, and the problem has none.");
}

inline Lifted lift_problem(const Setting& setting, const Vector& x, Walls walls, Inset inset) {
  return lift({setting.constraints, setting.set.bounding_box(), x, &setting.objective.graph(),
               setting.objective.is_convex() == true, walls, inset});
}

inline Message subproblem_failed() {
  return message("subproblem-failed",
                 "The equations of this step could not be solved: they are too large, or have no solution.");
}

}  // namespace minorant
