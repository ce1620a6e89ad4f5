// A tiny step is lost in rounding and a huge one is cut short by the set, so a small ‖x − x⁺‖/α can
// come from α alone. These tests ask again, with a step that fits the point.
#pragma once

#include "methods/framework/method.hpp"

namespace minorant {

// Whether −g points out of the set at x, so that no projected step can move it.
bool stays_put(const Set& set, const Iterate& at);

// For a smooth f: whether the projected gradient at x is within the tolerance, or no larger than
// the change that rounding x would make in it.
bool is_stationary(const Setting& setting, const Iterate& at);

// For a plan that found no step: that is convergence if the point is stationary.
void end_if_stationary(const Setting& setting, const Iterate& at, Plan& plan);

// Fills in the residual ‖x − x⁺‖/α of a gradient step and its rounding.
void measure_gradient_step(const Iterate& from, const Vector& target, Plan& plan);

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
