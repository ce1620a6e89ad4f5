#include "methods/framework/line_search.hpp"

#include <algorithm>
#include <cmath>

namespace minorant {
namespace {

LinePoint describe_on_line(double t, const Iterate& at, const Vector& direction) {
  // An infinite derivative across the line does not count.
  const auto terms = (direction.array() == 0).select(0.0, at.g.array() * direction.array());
  const double size = std::abs(at.value) + at.g.cwiseProduct(at.x).lpNorm<1>();
  return {t, at.value, terms.sum(), 4 * kEpsilon * (std::isfinite(size) ? size : std::abs(at.value)),
          kEpsilon * terms.abs().sum()};
}

// A step too short to change any coordinate that matters.
double grain_of_line(const Vector& x, const Vector& direction) {
  const double finest =
      (direction.array() == 0).select(kInfinity, (x.array() / direction.array()).abs()).minCoeff();
  const double coarsest = x.cwiseAbs().maxCoeff() / direction.cwiseAbs().maxCoeff();
  return std::max({kEpsilon / 4 * finest, kEpsilon * kEpsilon * coarsest, 1e-300});
}

}  // namespace

LineSearch::LineSearch(const Objective& objective, Oracle& oracle)
    : oracle_(oracle),
      affine_(objective.is_affine()),
      quadratic_(objective.is_quadratic()),
      convex_(objective.is_convex().value_or(false)),
      trial_{Vector(objective.dimension()), 0, Vector(objective.dimension())} {}

LineMinimum LineSearch::minimise(const Iterate& from, const Vector& direction, double longest,
                                 double smoothing) {
  const LinePoint start = describe_on_line(0, from, direction);
  if (!(start.slope < 0 && longest > 0)) return {};
  if (affine_) return longest < kInfinity ? LineMinimum{longest, false} : LineMinimum{1, true};
  const auto probe = [&](double t) {
    trial_.x = from.x + t * direction;
    trial_.value = smoothing > 0 ? oracle_.smoothed(trial_.x, smoothing, trial_.g)
                                 : oracle_.evaluate(trial_.x, trial_.g);
    return describe_on_line(t, trial_, direction);
  };
  const Line line{std::ref(probe), quadratic_, convex_, quadratic_ ? 0 : grain_of_line(from.x, direction)};
  if (longest < kInfinity) return line.minimise_on_segment(start, longest);
  // The step that changes x by about its own size. A quadratic's curvature shows clearly over that.
  const double stride =
      std::min(std::max(from.x.cwiseAbs().maxCoeff(), 1.0) / direction.cwiseAbs().maxCoeff(), 1e200);
  return line.minimise_on_ray(start, quadratic_ ? stride : std::clamp(1.0, 1e-6 * stride, 1e3 * stride),
                              1e100 * stride);
}

}  // namespace minorant
