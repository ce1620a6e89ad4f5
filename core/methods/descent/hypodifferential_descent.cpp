// Hypodifferential descent (Demyanov–Rubinov): move against the shortest hypogradient.
//   (v, a) = argmin ‖(v, a)‖ over df(x),   x⁺ = x − γv,   γ = argmin f(x − γv)
// df(x) changes continuously with x and holds the kinks ahead, so the method does not jam.
// x is stationary exactly when (v, a) = 0.
#include "methods/descent/descent.hpp"
#include "methods/descent/descent_needs.hpp"

namespace minorant {

MethodKind hypodifferential_kind() {
  const auto make = [](const Setting& setting) { return make_searching_descent(setting, Extent::kWhole); };
  return descent_kind<DescentNeed::kCalculus>("hypodifferential", make, {step_option({{"line-search"}})});
}

}  // namespace minorant
