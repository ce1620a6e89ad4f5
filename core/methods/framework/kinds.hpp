// What several entries of the registry share.
#pragma once

#include "methods/registry.hpp"

namespace minorant {

inline constexpr std::string_view kDiminishingStep = "R/(G*sqrt(k+1))";

inline std::optional<Message> needs_smoothness(const Candidate& candidate) {
  if (candidate.objective.is_smooth()) return std::nullopt;
  return message(
      "needs-smooth",
      "This method needs a smooth f, and this one is not known to have a continuous gradient on the set.");
}

inline std::string smooth_default_step(const Candidate& candidate) {
  return candidate.constants.L && candidate.constants.L->value > 0 ? "1/L" : "backtracking";
}

inline Message step_lost_in_rounding(double step) {
  return message("step-lost-in-rounding", "The step {step} is too small to move the point.",
                 {{"step", step}});
}

inline Message zero_subgradient() { return message("zero-subgradient", "The subgradient is 0."); }

inline Message step_stays_put() {
  return message("step-stays-put",
                 "The subgradient points straight into the set, so no step can move the point.");
}

}  // namespace minorant
