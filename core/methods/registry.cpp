#include "methods/registry.hpp"

#include "common/register_line.hpp"

namespace minorant {

// Results list the default runs in this order, so a new method goes last.
static std::vector<MethodKind> describe_methods() {
  std::vector<MethodKind> all;
  MINORANT_REGISTER(subgradient_kind);
  MINORANT_REGISTER(mirror_descent_kind);
  MINORANT_REGISTER(projected_gradient_kind);
  MINORANT_REGISTER(accelerated_gradient_kind);
  MINORANT_REGISTER(frank_wolfe_kind);
  MINORANT_REGISTER(mdm_kind);
  MINORANT_REGISTER(wolfe_kind);
  MINORANT_REGISTER(steepest_descent_kind);
  MINORANT_REGISTER(hypodifferential_kind);
  MINORANT_REGISTER(global_hypodifferential_kind);
  MINORANT_REGISTER(heavy_ball_kind);
  MINORANT_REGISTER(barrier_kind);
  MINORANT_REGISTER(augmented_lagrangian_kind);
  MINORANT_REGISTER(switching_subgradient_kind);
  return all;
}

const std::vector<MethodKind>& method_kinds() {
  static const std::vector<MethodKind> all = describe_methods();
  return all;
}

}  // namespace minorant
