#include "optimum/certificate.hpp"

#include <algorithm>
#include <cmath>

namespace minorant::reference {
namespace {

constexpr double kRounding = 4 * kEpsilon;
// A slope has vanished once its terms cancel to this fraction of their size.
constexpr double kCancelled = 512 * kEpsilon;

// The minorant at u, less the rounding of both.
LowerBound value_at(const Minorant& minorant, const Vector& u) {
  const double reach = minorant.slope.cwiseAbs().dot(u.cwiseAbs() + minorant.point.cwiseAbs());
  const double allowance = kRounding * (minorant.value_size + reach);
  return {minorant.value + minorant.slope.dot(u - minorant.point) - allowance, allowance};
}

// The Frank–Wolfe bound: the minorant's least value on a bounded set.
LowerBound over_bounded_set(const Minorant& minorant, Bracket& bracket) {
  Vector vertex(minorant.slope.size());
  const Set& enclosure = bracket.set().enclosure();
  &enclosure == &bracket.set() ? bracket.minimise_linear(minorant.slope, vertex)
                               : enclosure.minimise_linear(minorant.slope, vertex);
  return value_at(minorant, vertex);
}

// Let the minorant, of slope g, be δ below f at x. Strong convexity at the midpoint of x and u gives
//   f(u) ≥ f(x) − 2δ + ⟨g, u − x⟩ + (μ/4)‖u − x‖²,
// and a projection minimises the right side over the set.
LowerBound by_strong_convexity(const Minorant& minorant, Bracket& bracket) {
  const Vector& x = bracket.optimum().x;
  const double mu = bracket.mu();
  Vector u = x - (2 / mu) * minorant.slope;
  // Projecting from very far away would lose the digits that the bound needs.
  if (!((u - x).norm() < 1e6 * (1 + x.norm()))) return {};
  const double lost = kRounding * minorant.slope.norm() * (u - x).norm();
  bracket.project_on_enclosure(u);
  const LowerBound at_x = value_at(minorant, x);
  const LowerBound at_u = value_at(minorant, u);
  const double shortfall = std::max(0.0, bracket.optimum().upper - at_x.value);
  return {at_u.value - shortfall + mu / 4 * (u - x).squaredNorm() - lost,
          at_x.allowance + at_u.allowance + lost};
}

// The optimality condition: the slope plus a normal of the set is zero. Zero means that in each
// coordinate terms of both signs cancel to their rounding. A slope that is merely small, like that
// of −ln x far out, is as large as its only term and proves nothing.
LowerBound by_vanishing_slope(const Minorant& minorant, Bracket& bracket) {
  const Vector& x = minorant.point;
  const double steepest = minorant.slope.lpNorm<Eigen::Infinity>();
  if (steepest == 0) return value_at(minorant, x);
  const double extent = x.lpNorm<Eigen::Infinity>();
  const double step = (extent > 0 ? extent : 1) / std::max(steepest, minorant.slope_size.maxCoeff());
  const Vector outside = x - step * minorant.slope;
  if (!outside.allFinite()) return {};
  Vector nearest = outside;
  bracket.project_on_enclosure(nearest);
  const Vector normal = (outside - nearest) / step;
  const double normal_size = (extent + (outside - x).lpNorm<Eigen::Infinity>()) / step;

  double drift = 0;
  for (Index j = 0; j < x.size(); ++j) {
    const double residual = std::abs(minorant.slope[j] + normal[j]);
    if (residual > kCancelled * (minorant.slope_size[j] + (normal[j] != 0 ? normal_size : 0))) return {};
    drift += 4 * residual * (std::abs(x[j]) + bracket.distance_of_origin());
  }
  // What rounding leaves of the slope must not matter over distances like that of x itself.
  if (drift > 1e-7 * (bracket.scale() + std::abs(minorant.value))) return {};
  const LowerBound bound = value_at(minorant, nearest);
  return {bound.value - drift, bound.allowance + drift};
}

}  // namespace

void certify(const Minorant& minorant, Bracket& bracket) {
  if (!bracket.is_convex() || !std::isfinite(minorant.value) || !minorant.slope.allFinite()) return;
  if (bracket.set().bounded()) bracket.raise(over_bounded_set(minorant, bracket));
  if (bracket.mu() > 0) bracket.raise(by_strong_convexity(minorant, bracket));
  if (bracket.trusts_flat_slopes() && minorant.slope_size.allFinite() && !bracket.is_within(1e-12)) {
    bracket.raise(by_vanishing_slope(minorant, bracket));
  }
}

}  // namespace minorant::reference
