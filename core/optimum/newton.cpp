// Newton's method with Levenberg's damping and a line search:
//   (H + (‖g‖/radius)·I)·d = −g,   x⁺ = x + t·d,
// in units that give the data's columns equal length. Where H has no curvature, as between the kinks
// of a piecewise-affine f, the step is a gradient step no longer than the radius.
#include <algorithm>
#include <cmath>

#include "common/line_search.hpp"
#include "optimum/descent.hpp"
#include "optimum/newton_system.hpp"

namespace minorant::reference {
namespace {

constexpr int kNewtonStepsInRound = 40;
constexpr int kMostTrials = 30;
constexpr double kLongestStep = 64;

class Newton final : public Descent {
 public:
  Newton(Relaxation& relaxation, Bracket& bracket, const Vector& start)
      : relaxation_(relaxation), bracket_(bracket), x_(start) {}

  const Vector& point() const override { return x_; }

  void resume() override {
    steps_ = 0;
    idle_steps_ = 0;
    far_ = 1e3 * (1 + x_.norm());
    radius_ *= 10;
  }

  Progress step() override {
    if (steps_++ == 0) value_ = relaxation_.evaluate(x_, g_);
    if (!std::isfinite(value_) || !g_.allFinite()) return Progress::kFailed;
    has_fresh_sizes() ? relaxation_.bend() : measure();
    const Sizes& sizes = relaxation_.sizes();
    if ((g_.cwiseAbs().array() <= kEpsilon * sizes.slope.array()).all()) return Progress::kSettled;
    const std::vector<Outer>* hessian = relaxation_.hessian();
    if (hessian == nullptr) return Progress::kFailed;
    const double rounding = 4 * kEpsilon * sizes.value;
    const double mismatch = relaxation_.mismatch().value;

    const Vector direction = damped_direction(*hessian);
    const double decrease = -g_.dot(direction);
    if (!(decrease > 0) || !std::isfinite(decrease)) return Progress::kSettled;
    const double step = search_line(direction, rounding);
    if (step == 0) return Progress::kSettled;
    adapt_radius(step, direction);

    const bool moved = (step * direction.cwiseAbs().array() > 4 * kEpsilon * x_.cwiseAbs().array()).any();
    idle_steps_ = step * decrease > rounding ? 0 : idle_steps_ + 1;
    if (!moved || idle_steps_ > 5) return Progress::kSettled;
    if (step > 0.5 && step < 2 && decrease < 0.03 * mismatch) return Progress::kClose;
    return steps_ == kNewtonStepsInRound || x_.norm() > far_ ? Progress::kPaused : Progress::kMoving;
  }

 private:
  // The sizes that tell the rounding change slowly, and matter closely only near the end.
  bool has_fresh_sizes() const {
    return steps_ > 1 && idle_steps_ == 0 && std::abs(value_ - measured_value_) < 0.1 * std::abs(value_) &&
           length_of(x_ - measured_at_) < 0.1 * length_of(x_) && g_.norm() > measured_noise_;
  }

  void measure() {
    relaxation_.measure();
    measured_at_ = x_;
    measured_value_ = value_;
    measured_noise_ = 1e4 * kEpsilon * relaxation_.sizes().slope.norm();
  }

  double length_of(const Vector& v) const {
    return v.cwiseProduct(relaxation_.column_scales().cwiseSqrt()).stableNorm();
  }

  Vector damped_direction(const std::vector<Outer>& hessian) {
    const Vector& scales = relaxation_.column_scales();
    if (radius_ == 0) radius_ = 10 * length_of(x_.cwiseAbs().array() + 1);
    return newton_direction(hessian, length_of(g_.cwiseQuotient(scales)) / radius_ * scales, g_, bracket_);
  }

  void adapt_radius(double step, const Vector& direction) {
    const double length = length_of(direction);
    if (step > 0.7) radius_ = std::min(10 * radius_, std::max(radius_, 1e8 * length));
    if (step < 0.3) radius_ = std::max(3 * step, 0.1) * std::min(radius_, 1e3 * length);
  }

  // Moves to where the slope along the direction has nearly vanished, and gives the step.
  double search_line(const Vector& direction, double rounding) {
    const Vector origin = x_;
    const LinePoint start{0, value_, g_.dot(direction), rounding};
    LinePoint last = start;
    bool met_edge = false;
    const auto visit = [&](double step) {
      x_ = origin + step * direction;
      value_ = relaxation_.evaluate(x_, g_);
      const double slope = g_.dot(direction);
      const bool is_defined = std::isfinite(value_ + slope);
      met_edge = met_edge || !is_defined;
      // The edge of the domain is not to be approached: any fall short of it will do.
      const double tolerance = met_edge && slope < 0 ? kInfinity : -0.3 * start.slope;
      return last = {step, is_defined ? value_ : kNone, slope, rounding, tolerance};
    };
    const Line line{.probe = visit, .most_trials = kMostTrials};
    const double step = line.minimise_on_ray(start, 1, kLongestStep).step;
    return step == last.t ? step : visit(step).t;
  }

  Relaxation& relaxation_;
  Bracket& bracket_;
  Vector x_;
  Vector g_;
  double value_ = 0;
  Vector measured_at_;
  double measured_value_ = 0;
  double measured_noise_ = 0;
  double radius_ = 0;
  double far_ = 0;
  int steps_ = 0;
  int idle_steps_ = 0;
};

}  // namespace

std::unique_ptr<Descent> make_newton(Relaxation& relaxation, Bracket& bracket, const Vector& start) {
  return std::make_unique<Newton>(relaxation, bracket, start);
}

}  // namespace minorant::reference
