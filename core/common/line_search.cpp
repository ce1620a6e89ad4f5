#include "common/line_search.hpp"

#include <algorithm>
#include <numbers>

#include "common/linalg.hpp"

namespace minorant {
namespace {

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

// For a convex f the slope is enough, and it sees a descent that is below the rounding of the values.
bool falls(const Line& line, const LinePoint& low, const LinePoint& point) {
  if (!point.defined() || (point.slope > 0 && !point.level())) return false;
  return line.convex || line.quadratic || point.value <= low.value + low.value_rounding;
}

double minimise_between(const Line& line, const LinePoint& low, const LinePoint& high) {
  if (line.quadratic && high.defined() && std::isfinite(high.slope)) return root_of_secant(low, high);
  LineBracket bracket(low, high, line.grain);
  for (int trial = 0; trial < line.most_trials && !bracket.is_closed(); ++trial) {
    const LinePoint point = line.probe(bracket.next_trial());
    const bool lower = falls(line, bracket.low(), point);
    if (lower && point.level()) return point.t;
    bracket.narrow(point, lower);
  }
  return bracket.best();
}

}  // namespace

LineMinimum Line::minimise_on_segment(const LinePoint& start, double longest) const {
  LinePoint end = probe(longest);
  // The end of a feasible segment can be outside f's domain by rounding alone.
  if (std::isnan(end.value)) end = probe(longest * (1 - 1e-14));
  return {falls(*this, start, end) ? end.t : minimise_between(*this, start, end), false};
}

LineMinimum Line::minimise_on_ray(LinePoint low, double first, double horizon) const {
  double gain = 0;
  for (double t = first;; t *= 4) {
    const LinePoint next = probe(t);
    // −∞ may come from an underflow, as in ln(1 − 1/(1 + e⁻ˣ)), unless the values were about to overflow.
    if (next.value == -kInfinity && low.value < -1e100) return {low.t, true};
    if (!falls(*this, low, next)) return {minimise_between(*this, low, next), false};
    if (next.level()) return {t, false};
    if (quadratic && next.slope > 0.99 * low.slope) return {root_of_secant(low, next), false};
    if (t >= horizon) return {t, gain > 0 && low.value - next.value >= (1 - 1e-6) * gain};
    gain = low.value - next.value;
    low = next;
  }
}

double minimise_by_values(const std::function<double(double t)>& value_at, double at_start, double first) {
  const double noticeable = at_start - 64 * kEpsilon * std::abs(at_start);
  double best = first;
  double least = value_at(best);
  for (int halvings = 0; !(least < noticeable); ++halvings) {
    if (halvings == 64) return 0;
    best /= 2;
    least = value_at(best);
  }
  const auto improves = [&](double step) {
    const double value = value_at(step);
    if (!(value < least)) return false;
    best = step;
    least = value;
    return true;
  };
  while (best < kLongestTrial && improves(2 * best)) {
  }
  double low = 0;
  double high = 2 * best;
  for (int cut = 0; cut < 100 && high - low > 1e-9 * best; ++cut) {
    const double before = best;
    const double far = high - best > best - low ? high : low;
    const double step = best + (2 - std::numbers::phi) * (far - best);
    if (improves(step)) {
      (step > before ? low : high) = before;
    } else {
      (step > before ? high : low) = step;
    }
  }
  return best;
}

}  // namespace minorant
