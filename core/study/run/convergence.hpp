// What `converged` means under the default tolerance. A residual has the units of f and x, so a small one
// may say only that those are odd. The run must also have come a long way: its error is a millionth of the
// start's, or is rounding. If f is not known to be convex, a local minimum will do, and the residual counts.
#pragma once

#include "methods/framework/method.hpp"

namespace minorant {

class Convergence {
 public:
  // `goal` is f* with its rounding. Objective and set must outlive this.
  Convergence(const Objective& objective, const Set& set, double tolerance, Measured goal, double start_value,
              bool may_undershoot = false);

  // What the residual must be within, at a point with this value.
  double tolerance_at(double value) const {
    if (is_near(value)) return tolerance_;
    return is_convex_ ? 0 : std::fmin(tolerance_, kProgress * first_residual_);
  }
  // The residual at the start.
  void begin(double residual) { first_residual_ = residual; }
  // For a method that says it has converged.
  bool confirms(const Iterate& here, double residual) const;

 private:
  static constexpr double kProgress = 1e-6;

  // Outside the set, a value below f* is as far off as one above it.
  double error_of(double value) const {
    return may_undershoot_ ? std::abs(value - optimal_value_) : value - optimal_value_;
  }
  bool is_near(double value) const {
    return value <= near_ && !(may_undershoot_ && optimal_value_ + error_of(value) > near_);
  }
  bool is_level(const Iterate& here) const;

  const Objective& objective_;
  const Set& set_;
  bool is_convex_;
  double tolerance_;
  double optimal_value_;
  bool may_undershoot_;
  // Values up to this are near enough.
  double near_ = kInfinity;
  double first_residual_ = 0;
};

}  // namespace minorant
