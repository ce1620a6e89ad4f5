#include "atoms/operations/elementwise.hpp"

namespace minorant {

ScalarFunction::Image ScalarFunction::image(Interval range) const {
  if (needs_nonnegative()) range = {std::max(range.low, 0.0) + 0.0, std::max(range.high, 0.0) + 0.0};
  std::vector<double> points = turning_points(range);
  std::erase_if(points, [&](double point) { return !(range.low < point && point < range.high); });
  points.push_back(range.low);
  points.push_back(range.high);
  const auto over_points = [&](double (ScalarFunction::*function)(double) const) {
    Interval found{kInfinity, -kInfinity};
    for (const double point : points) {
      const double at = (this->*function)(point);
      found = hull(found, std::isnan(at) ? Interval::whole() : Interval::point(at));
    }
    return found;
  };
  return {over_points(&ScalarFunction::value), over_points(&ScalarFunction::first),
          over_points(&ScalarFunction::second), true};
}

Curvature ScalarFunction::curvature(const Vector& in, const Vector& /*out*/,
                                    const Vector& /*partials*/) const {
  return {.diagonal = in.unaryExpr([this](double u) { return second(u); }),
          .is_singular = !std::isfinite(second(0))};
}

Facts ScalarFunction::deduce(std::span<const Facts> arguments) const {
  const Facts& u = arguments[0];
  const Image phi = image(u.range);
  Facts result;
  result.range = phi.value;
  result.slope = phi.first * u.slope;
  result.curvature = phi.first * u.curvature + bending(arguments) * squared(u.slope);
  // The domain {u ≥ 0} is known to be convex only if u is concave.
  if (needs_nonnegative() && u.range.low < 0 && !u.concave()) result.curvature = Interval::whole();
  const bool flattens_kink = u.kinks_only_at_zero && first(0) == 0;
  result.smooth = (phi.smooth && (u.smooth || flattens_kink)) || u.slope.is_zero();
  result.kinks_only_at_zero = u.smooth && value(0) == 0 && phi.first.magnitude() < kInfinity;
  return result;
}

double ScalarFunction::steepness(std::span<const Facts> arguments) const {
  return image(arguments[0].range).first.magnitude();
}

Interval ScalarFunction::bending(std::span<const Facts> arguments) const {
  Interval bend = image(arguments[0].range).second;
  // The edge of the domain is a wall: no finite L holds across it.
  if (needs_nonnegative() && arguments[0].range.low < 0 && bend.low >= 0) bend.high = kInfinity;
  return bend;
}

}  // namespace minorant
