#include "sets/registry.hpp"

#include "common/register_line.hpp"

namespace minorant {

static std::vector<SetKind> describe_sets() {
  std::vector<SetKind> all;
  MINORANT_REGISTER(whole_space_kind);
  MINORANT_REGISTER(box_kind);
  MINORANT_REGISTER(ball_kind);
  MINORANT_REGISTER(l1ball_kind);
  MINORANT_REGISTER(lpball_kind);
  MINORANT_REGISTER(simplex_kind);
  MINORANT_REGISTER(hyperplane_kind);
  MINORANT_REGISTER(halfspace_kind);
  MINORANT_REGISTER(affine_kind);
  MINORANT_REGISTER(polytope_kind);
  MINORANT_REGISTER(hull_kind);
  MINORANT_REGISTER(hulls_kind);
  MINORANT_REGISTER(nuclearball_kind);
  MINORANT_REGISTER(birkhoff_kind);
  MINORANT_REGISTER(flow_kind);
  MINORANT_REGISTER(ellipsoid_kind);
  MINORANT_REGISTER(second_order_kind);
  MINORANT_REGISTER(semidefinite_kind);
  MINORANT_REGISTER(spectraplex_kind);
  MINORANT_REGISTER(spectralball_kind);
  return all;
}

const std::vector<SetKind>& set_kinds() {
  static const std::vector<SetKind> all = describe_sets();
  return all;
}

}  // namespace minorant
