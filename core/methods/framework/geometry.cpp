#include "methods/framework/geometry.hpp"

namespace minorant {

const std::vector<GeometryKind>& geometry_kinds() {
  static const std::vector<GeometryKind> kinds{
      {"euclidean", "euclidean", make_euclidean_geometry},
      {"entropy", "entropy", make_entropy_geometry},
      {"pnorm", "pnorm(1.5)", make_pnorm_geometry},
  };
  return kinds;
}

Option geometry_option() {
  Option option{"geometry", OptionKind::kGeometry};
  for (const GeometryKind& kind : geometry_kinds()) option.choices.push_back({kind.name, kind.example});
  return option;
}

std::string_view default_geometry(const Set& set) {
  return set.simplex_total().value_or(0) > 0 ? "entropy" : "euclidean";
}

}  // namespace minorant
