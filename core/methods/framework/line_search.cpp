#include "methods/framework/line_search.hpp"

#include <algorithm>
#include <cmath>

namespace minorant {
namespace {

// f and its slope at one point of the line.
struct LinePoint {
  double t = 0;
  double value = 0;
  double slope = 0;
  // What rounding can add to the two.
  double value_rounding = 0;
  double slope_rounding = 0;

  bool defined() const { return std::isfinite(value) && !std::isnan(slope); }
  bool level() const { return std::isfinite(slope) && std::abs(slope) <= slope_rounding; }
};

LinePoint describe_on_line(double t, const Iterate& at, const Vector& direction) {
  // An infinite derivative across the line does not count.
  const auto terms = (direction.array() == 0).select(0.0, at.g.array() * direction.array());
  const double size = std::abs(at.value) + at.g.cwiseProduct(at.x).lpNorm<1>();
  return {t, at.value, terms.sum(), 4 * kEpsilon * (std::isfinite(size) ? size : std::abs(at.value)),
          kEpsilon * terms.abs().sum()};
}

double root_of_secant(const LinePoint& a, const LinePoint& b) {
  return a.t + (b.t - a.t) * (a.slope / (a.slope - b.slope));
}

// An interval with a minimum inside: f falls at `low`, and at `high` it rises, is higher, or is undefined.
class LineBracket {
 public:
  LineBracket(const LinePoint& low, const LinePoint& high, double grain)
      : low_(low), high_(high), last_(high), before_(low), grain_(grain) {}

  const LinePoint& low() const { return low_; }
  double width() const { return high_.t - low_.t; }
  bool is_closed() const { return width() <= 2 * resolution(); }
  double best() const { return high_.defined() && high_.value < low_.value ? high_.t : low_.t; }

  // The secant of the slopes where they fall off smoothly, the meeting of the tangents where they jump,
  // and bisection where neither helps.
  double next_trial() const {
    if (slow_steps_ >= 3 || !high_.defined() || !(high_.slope > 0 && std::isfinite(high_.slope - low_.slope)))
      return middle();
    double t = root_of_secant(last_, before_);
    double margin = resolution();
    if (!looks_smooth_) {
      const double jump = high_.slope - low_.slope;
      t = low_.t + (low_.value - high_.value + high_.slope * width()) / jump;
      margin = std::max(margin, (low_.value_rounding + high_.value_rounding) / jump / 4);
    }
    if (!(t > low_.t - margin && t < high_.t + margin) || 2 * margin >= width()) return middle();
    return std::clamp(t, low_.t + margin, high_.t - margin);
  }

  void narrow(const LinePoint& point, bool falls) {
    const double old_width = width();
    LinePoint& end = falls ? low_ : high_;
    looks_smooth_ = std::abs(point.slope) < 0.5 * std::abs(end.slope);
    const bool much_flatter =
        std::abs(point.slope) < 0.1 * std::min(std::abs(low_.slope), std::abs(high_.slope));
    before_ = std::abs(last_.slope) < std::abs(end.slope) ? last_ : end;
    end = last_ = point;
    slow_steps_ = width() <= 0.51 * old_width || much_flatter || slow_steps_ >= 3 ? 0 : slow_steps_ + 1;
    if (low_.t == 0) retreat_ = std::max(retreat_ * 0.7, 1e-6);
  }

 private:
  double resolution() const { return kEpsilon * high_.t + grain_; }

  // The minimum may be many orders of magnitude nearer than `high`.
  double middle() const {
    if (low_.t == 0) return retreat_ * high_.t;
    return high_.t > 16 * low_.t ? std::sqrt(low_.t) * std::sqrt(high_.t) : low_.t + width() / 2;
  }

  LinePoint low_;
  LinePoint high_;
  LinePoint last_;
  LinePoint before_;
  double grain_;
  double retreat_ = 0.5;
  bool looks_smooth_ = true;
  int slow_steps_ = 0;
};

// One search. `Probe` gives the LinePoint at a step.
template <typename Probe>
class SearchOnLine {
 public:
  SearchOnLine(Probe probe, bool quadratic, bool convex, double grain)
      : probe_(probe), quadratic_(quadratic), convex_(convex), grain_(grain) {}

  LineMinimum on_segment(const LinePoint& start, double longest) const {
    LinePoint end = probe_(longest);
    // The end of a feasible segment can be outside f's domain by rounding alone.
    if (std::isnan(end.value)) end = probe_(longest * (1 - 1e-14));
    return {falls(start, end) ? end.t : between(start, end), false};
  }

  // Goes out in growing strides. At `horizon`, f is unbounded if the strides have not stopped paying.
  LineMinimum on_ray(LinePoint low, double first, double horizon) const {
    double gain = 0;
    for (double t = first;; t *= 4) {
      const LinePoint next = probe_(t);
      if (next.value == -kInfinity) return {low.t, true};
      if (!falls(low, next)) return {between(low, next), false};
      if (next.level()) return {t, false};
      if (quadratic_ && next.slope > 0.99 * low.slope) return {root_of_secant(low, next), false};
      if (t >= horizon) return {t, gain > 0 && low.value - next.value >= (1 - 1e-6) * gain};
      gain = low.value - next.value;
      low = next;
    }
  }

 private:
  // For a convex f the slope is enough, and it sees a descent that is below the rounding of the values.
  bool falls(const LinePoint& low, const LinePoint& point) const {
    if (!point.defined() || (point.slope > 0 && !point.level())) return false;
    return convex_ || quadratic_ || point.value <= low.value + low.value_rounding;
  }

  double between(const LinePoint& low, const LinePoint& high) const {
    constexpr int kMostTrials = 300;
    if (quadratic_ && high.defined() && std::isfinite(high.slope)) return root_of_secant(low, high);
    LineBracket bracket(low, high, grain_);
    for (int trial = 0; trial < kMostTrials && !bracket.is_closed(); ++trial) {
      const LinePoint point = probe_(bracket.next_trial());
      const bool lower = falls(bracket.low(), point);
      if (lower && point.level()) return point.t;
      bracket.narrow(point, lower);
    }
    return bracket.best();
  }

  Probe probe_;
  bool quadratic_;
  bool convex_;
  double grain_;
};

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
  const SearchOnLine search(probe, quadratic_, convex_, quadratic_ ? 0 : grain_of_line(from.x, direction));
  if (longest < kInfinity) return search.on_segment(start, longest);
  // The step that changes x by about its own size. A quadratic's curvature shows clearly over that.
  const double stride =
      std::min(std::max(from.x.cwiseAbs().maxCoeff(), 1.0) / direction.cwiseAbs().maxCoeff(), 1e200);
  return search.on_ray(start, quadratic_ ? stride : std::clamp(1.0, 1e-6 * stride, 1e3 * stride),
                       1e100 * stride);
}

}  // namespace minorant
