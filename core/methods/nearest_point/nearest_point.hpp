// What `mdm` and `wolfe` share: f = c‖x − p‖² over a sum of hulls, and a start of their own.
#pragma once

#include "methods/registry.hpp"
#include "sets/hull_sum.hpp"

namespace minorant {

std::optional<Message> nearest_point_obstacle(const Candidate& candidate);

// Puts the method's own start in place of the problem's, with a notice if that was given.
void replace_start(const Setting& setting, const Vector& own, Vector& start);

}  // namespace minorant
