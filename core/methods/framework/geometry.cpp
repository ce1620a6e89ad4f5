#include "methods/framework/geometry.hpp"

#include <numbers>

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

Matrix bregman_ball(const Geometry& geometry, const Set& set, const Vector& centre, const Vector& through) {
  constexpr Index kRays = 120;
  const Index n = centre.size();
  const bool on_triangle = n == 3 && set.simplex_total();
  const bool confined = geometry.p() == 1;
  const double level = geometry.divergence(through, centre);
  if ((!on_triangle && (n != 2 || confined)) || !(level > 0 && level < kInfinity)) return {};
  Matrix points(kRays, n);
  Vector direction(n);
  for (Index ray = 0; ray < kRays; ++ray) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(ray) / kRays;
    const double phase = 2 * std::numbers::pi / (on_triangle ? 3 : 4);
    for (Index i = 0; i < n; ++i) direction[i] = std::cos(angle - phase * static_cast<double>(i));
    // V ≥ ½‖u − centre‖², so the curve is no farther than this.
    double inside = 0;
    double outside = std::sqrt(2 * level) / geometry.norm(direction);
    for (int halving = 0; halving < 40; ++halving) {
      const double middle = (inside + outside) / 2;
      const Vector u = centre + middle * direction;
      const bool within = (!confined || u.minCoeff() >= 0) && geometry.divergence(u, centre) <= level;
      (within ? inside : outside) = middle;
    }
    points.row(ray) = centre + inside * direction;
  }
  return points;
}

}  // namespace minorant
