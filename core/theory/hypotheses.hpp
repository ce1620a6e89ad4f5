// The hypotheses that theorems share.
#pragma once

#include "theory/theorem.hpp"

namespace minorant {

Hypothesis is_convex(const Evidence& evidence);
Hypothesis has_minimiser(const Evidence& evidence);
Hypothesis is_strongly_convex(const Evidence& evidence);
Hypothesis has_smoothness(const Evidence& evidence);
Hypothesis takes_positive_steps(const Evidence& evidence);
Hypothesis takes_constant_step(const Evidence& evidence, const std::optional<Constant>& smoothness);

}  // namespace minorant
