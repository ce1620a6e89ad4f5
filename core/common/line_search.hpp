// Choosing a step t: by slopes where they are known, by values alone where they are not, or by
// backtracking where any good enough step will do.
#pragma once

#include <cmath>
#include <functional>

namespace minorant {

// f and its slope at one point of a line.
struct LinePoint {
  double t = 0;
  double value = 0;
  double slope = 0;
  double value_rounding = 0;
  // A slope this small counts as 0. Its rounding makes the search exact, and a share of the first slope
  // makes it Wolfe's.
  double slope_tolerance = 0;

  bool defined() const { return std::isfinite(value) && !std::isnan(slope); }
  bool level() const { return std::isfinite(slope) && std::abs(slope) <= slope_tolerance; }
};

struct LineMinimum {
  // 0 if no lower point was found. The step never raises f by more than the rounding of f.
  double step = 0;
  // f falls without limit along the ray.
  bool unbounded = false;
};

// A quadratic takes one evaluation. Otherwise the search brackets a change of sign in the slope and closes
// in on it, so it lands on kinks. For an f that is not convex it finds a local minimum.
struct Line {
  std::function<LinePoint(double t)> probe;
  bool quadratic = false;
  bool convex = false;
  // A step too short to matter.
  double grain = 0;
  int most_trials = 300;

  // f falls at the start of both.
  LineMinimum minimise_on_segment(const LinePoint& start, double longest) const;
  // Goes out in growing strides. At `horizon`, f is unbounded if the strides have not stopped paying.
  LineMinimum minimise_on_ray(LinePoint low, double first, double horizon) const;
};

inline constexpr double kLongestTrial = 1e150;

// For a bent path, which has no slope to follow: brackets the least value, and cuts by golden section.
// Gives 0 if nothing is noticeably lower than the start.
double minimise_by_values(const std::function<double(double t)>& value_at, double at_start, double first);

// The first of step, ratio·step, ratio²·step, … that is accepted; 0 once they are too short.
template <typename Accepts>
double backtrack(double step, double ratio, double shortest, const Accepts& accepts) {
  while (step >= shortest && !accepts(step)) step *= ratio;
  return step >= shortest ? step : 0;
}

}  // namespace minorant
