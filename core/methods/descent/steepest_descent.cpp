// Steepest descent: move against the shortest subgradient.
//   v = argmin ‖g‖ over g ∈ ∂f(x),   x⁺ = x − γv,   γ = argmin f(x − γv)
// The subdifferential does not see a kink until x is on it, so the steps can shrink to nothing at a point
// that is no minimum (Wolfe, 1975). Outside the calculus, v is the one subgradient that differentiation
// gives.
#include "methods/descent/descent.hpp"
#include "methods/descent/descent_needs.hpp"

namespace minorant {

MethodKind steepest_descent_kind() {
  const auto make = [](const Setting& setting) {
    return make_searching_descent(setting, Extent::kSubdifferential);
  };
  return descent_kind<DescentNeed::kAnything>("steepest-descent", make, {step_option({{"line-search"}})});
}

}  // namespace minorant
