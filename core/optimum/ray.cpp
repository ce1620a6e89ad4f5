#include "optimum/ray.hpp"

#include <cmath>

#include "sets/linear_constraints.hpp"

namespace minorant::reference {
namespace {

// Each point on the ray is this many times farther than the last.
constexpr double kStride = 1e3;
constexpr double kFarthest = 1e300;
constexpr double kHuge = 1e100;
// The relative error of a direction, and so of what is computed far along it.
constexpr double kDirectionError = 256 * kEpsilon;
// That of a direction which a search has found, allowed once f has fallen over fifteen orders of magnitude.
constexpr double kFoundDirectionError = 1e-10;

bool stays_within(double rate, double tolerance, double low, double high) {
  return (rate <= tolerance || high == kInfinity) && (rate >= -tolerance || low == -kInfinity);
}

bool stays_in_set(const Vector& direction, const Set& set) {
  if (set.is_whole_space()) return true;
  const auto constraints = set.linear_constraints();
  if (!constraints) return false;
  const Bounds& variables = constraints->variables;
  for (Index j = 0; j < direction.size(); ++j) {
    if (!stays_within(direction[j], 0, variables.low[j], variables.high[j])) return false;
  }
  for (Index row = 0; row < constraints->matrix.rows(); ++row) {
    const auto normal = constraints->matrix.row(row);
    const double tolerance = kDirectionError * normal.cwiseAbs().dot(direction.cwiseAbs());
    const Bounds& rows = constraints->rows;
    if (!stays_within(normal.dot(direction), tolerance, rows.low[row], rows.high[row])) return false;
  }
  return true;
}

// Falls that do not shrink from one stride to the next add up to −∞; those of −ln x are equal.
bool keeps_falling(double fall, double last_fall) { return fall > 0 && fall >= 0.999 * last_fall; }

// A value of −∞ proves nothing, since a part may have underflowed, as in ln(exp(−x)) + x². So this finds
// where f stops being finite, and asks that it falls all the way there.
bool falls_to_edge(const Vector& origin, Vector outside, Bracket& bracket) {
  constexpr int kHalvings = 60;
  constexpr int kMostStrides = 40;
  Vector inside = origin;
  for (int k = 0; k < kHalvings; ++k) {
    const Vector middle = (inside + outside) / 2;
    const double value = bracket.value(middle);
    if (std::isfinite(value) && value < -kHuge * kHuge)
      return bracket.objective().measure(middle, 0).value < 0;
    (std::isfinite(value) ? inside : outside) = middle;
  }
  const Vector edge = (outside.array().abs() < 1e-15 * origin.array().abs()).select(0, outside);
  const Vector way = origin - edge;
  double last_value = bracket.value(edge + way / kStride);
  double last_fall = 0;
  int falls = 0;
  for (double share = 1 / (kStride * kStride); falls < kMostStrides; share /= kStride, ++falls) {
    const bool is_resolved = ((share * way).array().abs() > 1e-12 * edge.array().abs()).any();
    const double value = bracket.value(edge + share * way);
    if (!is_resolved || value == -kInfinity) break;
    if (!keeps_falling(last_value - value, last_fall / 1.01)) return false;
    if (!(bracket.objective().measure(edge + share * way, 0).value < last_value)) return false;
    last_fall = last_value - value;
    last_value = value;
  }
  return falls >= 2 && !std::isfinite(bracket.value(edge));
}

bool falls_for_ever(const Vector& origin, const Vector& direction, Relaxation& relaxation, Bracket& bracket) {
  const double first = 100 * (1 + origin.lpNorm<Eigen::Infinity>());
  // A function that is not convex may rise before it falls.
  const double patience = bracket.is_convex() ? 0 : 1e12 * first;
  double last_value = bracket.value(origin + first / kStride * direction);
  double last_fall = 0;
  int falls = 0;
  // Those in which the slope did not flatten. A fall that does, as that of −ln x, may end at any small term,
  // and one that oscillates may fall twice by chance, but not ever faster.
  int steep_falls = 0;
  for (double t = first; t < kFarthest; t *= kStride) {
    const Vector x = origin + t * direction;
    const double value = bracket.value(x);
    if (value == -kInfinity) return (falls >= 2 && t > kHuge) || falls_to_edge(origin, x, bracket);
    const double fall = last_value - value;
    const auto overflowed = [&] {
      return falls >= 2 && !std::isfinite(value) && (t > kHuge || (std::isnan(value) && last_value < -kHuge));
    };
    const auto rounding_hid_the_fall = [&] {
      const double error = t > 1e15 * (1 + bracket.start().norm()) ? kFoundDirectionError : kDirectionError;
      return steep_falls >= (bracket.is_convex() ? 3 : 4) && std::isfinite(value) &&
             last_fall > 1e-3 * std::abs(last_value) &&
             std::abs(fall) < error * relaxation.minorant(x).value_size;
    };
    if (keeps_falling(fall, last_fall)) {
      // The first falls must be more than rounding. Far out that may be all that can be said of any value.
      if (falls >= 2 || fall > bracket.objective().measure(x).rounding) ++falls;
      steep_falls = falls > 0 && fall > 0.9 * kStride * last_fall ? steep_falls + 1 : 0;
    } else if (overflowed() || rounding_hid_the_fall()) {
      return true;
    } else if (t > patience) {
      return false;
    } else {
      falls = steep_falls = 0;
    }
    last_fall = t == first ? 0 : fall;
    last_value = value;
  }
  return falls >= 2;
}

bool has_floor(const Bracket& bracket) {
  return bracket.mu() > 0 || bracket.objective().lowest_value() > -kInfinity;
}

}  // namespace

void follow_to_edge(const Vector& inside, const Vector& outside, Bracket& bracket) {
  if (!has_floor(bracket) && falls_to_edge(inside, outside, bracket)) bracket.declare_unbounded();
}

void follow_ray(const Vector& origin, const Vector& direction, Relaxation& relaxation, Bracket& bracket) {
  const double length = direction.lpNorm<Eigen::Infinity>();
  if (bracket.set().bounded() || has_floor(bracket) || !std::isnormal(length)) return;
  const Vector unit = direction / length;
  // Coordinates that are converging still move a little, and would turn the ray uphill in the end.
  const Vector cleaned = (unit.array().abs() < 1e-6).select(0, unit);
  // A slow search only comes near the ray, which in a typed problem is often in simple proportions.
  const Vector simple = (6 * unit).array().round() / 6;
  const auto is_endless = [&](const Vector& along) {
    return stays_in_set(along, bracket.set()) && falls_for_ever(origin, along, relaxation, bracket);
  };
  // Where those fit, they alone count: along them no rounding hides a small term that turns f upward.
  const bool is_simple = (simple - unit).lpNorm<Eigen::Infinity>() < 1e-9 &&
                         (simple.array() != 0).count() == (unit.array() != 0).count() &&
                         bracket.set().is_whole_space();
  if (is_endless(simple) ||
      (!is_simple && ((cleaned != simple && is_endless(cleaned)) || (cleaned != unit && is_endless(unit)))))
    bracket.declare_unbounded();
}

}  // namespace minorant::reference
