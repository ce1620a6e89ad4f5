// Interval arithmetic in which 0·∞ = 0: an infinite end is a bound, never a value.
#pragma once

#include <algorithm>
#include <cmath>

#include "common/linalg.hpp"

namespace minorant {

struct Interval {
  double low = 0;
  double high = 0;

  static Interval whole() { return {-kInfinity, kInfinity}; }
  static Interval point(double value) { return {value, value}; }
  static Interval around_zero(double radius) { return {-radius, radius}; }

  bool contains(double value) const { return low <= value && value <= high; }
  bool is_zero() const { return low == 0 && high == 0; }
  // The largest and the least absolute value.
  double magnitude() const { return std::max(-low, high); }
  double mignitude() const { return std::max({low, -high, 0.0}); }
};

// A product that underflows keeps its sign.
inline double bound_product(double a, double b) {
  if (a == 0 || b == 0) return 0;
  return a * b == 0 ? std::copysign(std::numeric_limits<double>::denorm_min(), a * b) : a * b;
}

// Terms that cancel to their rounding cancel: 0.3 − 0.1 − 0.2 has no sign.
inline double bound_sum(double a, double b) {
  return std::isfinite(a) && std::abs(a + b) <= 4 * kEpsilon * std::abs(a) ? 0 : a + b;
}

inline Interval operator+(Interval a, Interval b) {
  const double low = bound_sum(a.low, b.low);
  const double high = bound_sum(a.high, b.high);
  return {std::isnan(low) ? -kInfinity : low, std::isnan(high) ? kInfinity : high};
}

inline Interval operator*(double weight, Interval a) {
  const double first = bound_product(weight, a.low);
  const double second = bound_product(weight, a.high);
  return weight >= 0 ? Interval{first, second} : Interval{second, first};
}

inline Interval hull(Interval a, Interval b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }

inline Interval operator*(Interval a, Interval b) { return hull(a.low * b, a.high * b); }

// Two bounds on the same thing; rounding may leave them just apart.
inline Interval tighter(Interval a, Interval b) {
  const double low = std::max(a.low, b.low);
  const double high = std::min(a.high, b.high);
  return {std::min(low, high), std::max(low, high)};
}

// The part that is not negative, and the reciprocals of such an interval.
inline Interval nonnegative_part(Interval a) { return {a.low > 0 ? a.low : 0, a.high > 0 ? a.high : 0}; }
inline Interval reciprocals(Interval a) { return {1 / a.high, 1 / a.low}; }

inline Interval squared(Interval a) { return {a.mignitude() * a.mignitude(), a.magnitude() * a.magnitude()}; }

}  // namespace minorant
