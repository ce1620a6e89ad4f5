#include "objective/linear_range.hpp"

#include "common/norms.hpp"

namespace minorant {

LinearRange::LinearRange(const Set& set)
    : set_(set.dimension() <= 100 && set.bounded() ? set.enclosure() : set),
      box_(set.bounding_box()),
      ball_(set.norm_ball()),
      total_(set.simplex_total()),
      oracle_calls_left_(set.bounded() && set.dimension() <= 100 ? 64 : 0) {}

Interval LinearRange::over_set(const std::vector<Index>& coordinates, const Vector& weights) {
  if (ball_ || total_) {
    Vector listed(coordinates.size());
    double at_centre = 0;
    for (Index i = 0; i < listed.size(); ++i) {
      listed[i] = weights[coordinates[i]];
      if (ball_) at_centre += listed[i] * ball_->centre[coordinates[i]];
    }
    if (ball_)
      return Interval::point(at_centre) +
             Interval::around_zero(ball_->radius * p_norm(listed, dual_exponent(ball_->p)));
    const Interval corners{listed.minCoeff(), listed.maxCoeff()};
    return *total_ * (listed.size() < set_.dimension() ? hull(corners, {}) : corners);
  }
  if (oracle_calls_left_ <= 0) return Interval::whole();
  oracle_calls_left_ -= 2;
  Vector lowest(weights.size());
  Vector highest(weights.size());
  set_.minimise_linear(weights, lowest);
  set_.minimise_linear(-weights, highest);
  return {weights.dot(lowest), weights.dot(highest)};
}

Interval LinearRange::of(double offset, const std::vector<Index>& coordinates, const Vector& weights) {
  Interval range;
  for (const Index i : coordinates) range = range + weights[i] * of_coordinate(i);
  if (coordinates.size() > 1) range = tighter(range, over_set(coordinates, weights));
  // Whether the range reaches 0 decides signs and kinks, so rounding must not decide that.
  const auto shifted = [&](double end) {
    const double sum = end + offset;
    return std::isfinite(sum) && std::abs(sum) <= 64 * kEpsilon * std::abs(end) ? 0 : sum;
  };
  return {shifted(range.low), shifted(range.high)};
}

}  // namespace minorant
