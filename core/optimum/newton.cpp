// Newton's method with Levenberg's damping and a line search:
//   (H + (‖g‖/radius)·I)·d = −g,   x⁺ = x + t·d,
// in units that give the data's columns equal length. Where H has no curvature, as between the kinks
// of a piecewise-affine f, the step is a gradient step no longer than the radius.
#include <algorithm>
#include <cmath>

#include "optimum/descent.hpp"
#include "optimum/newton_system.hpp"

namespace minorant::reference {
namespace {

constexpr int kNewtonStepsInRound = 40;
constexpr int kMostTrials = 30;
constexpr double kLongestStep = 64;

struct Trial {
  double step = 0;
  double value = 0;
  double slope = 0;
};

// Where to try next between a trial that still descends and one that went too far, as a fraction.
double interpolate(const Trial& low, const Trial& high, double rounding) {
  if (!std::isfinite(high.value) || !(high.slope > 0)) return 0.4;
  const double length = high.step - low.step;
  const double bend = (high.slope - low.slope) * length;
  const double secant = -low.slope * length / bend;
  // The two tangents meet half-way under a parabola, and at the kink if there is one.
  const double meeting = (low.value - high.value + high.slope * length) / bend;
  const bool has_kink = bend > 100 * rounding && std::abs(meeting - 0.5) > 0.05;
  const double fraction = has_kink ? meeting : secant;
  return std::isfinite(fraction) ? std::clamp(fraction, 1e-4, has_kink && meeting > 0.9 ? 0.9 : 0.99) : 0.1;
}

class Newton final : public Descent {
 public:
  Newton(Relaxation& relaxation, Bracket& bracket, const Vector& start)
      : relaxation_(relaxation), bracket_(bracket), hessian_(bracket), x_(start) {}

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
    const Tape& tape = has_fresh_sizes() ? relaxation_.bend() : measure();
    if ((g_.cwiseAbs().array() <= kEpsilon * tape.slope_size().array()).all()) return Progress::kSettled;
    if (!hessian_.update(tape)) return Progress::kFailed;
    const double rounding = 4 * kEpsilon * tape.value_size();
    const double mismatch = relaxation_.mismatch().value;

    const Vector direction = damped_direction();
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

  const Tape& measure() {
    const Tape& tape = relaxation_.measure();
    measured_at_ = x_;
    measured_value_ = value_;
    measured_noise_ = 1e4 * kEpsilon * tape.slope_size().norm();
    return tape;
  }

  double length_of(const Vector& v) const {
    return v.cwiseProduct(hessian_.column_scales().cwiseSqrt()).stableNorm();
  }

  Vector damped_direction() {
    const Vector& scales = hessian_.column_scales();
    if (radius_ == 0) radius_ = 10 * length_of(x_.cwiseAbs().array() + 1);
    return newton_direction(hessian_.terms(), length_of(g_.cwiseQuotient(scales)) / radius_ * scales, g_,
                            bracket_);
  }

  void adapt_radius(double step, const Vector& direction) {
    const double length = length_of(direction);
    if (step > 0.7) radius_ = std::min(10 * radius_, std::max(radius_, 1e8 * length));
    if (step < 0.3) radius_ = std::max(3 * step, 0.1) * std::min(radius_, 1e3 * length);
  }

  // Moves to where the slope along the direction has nearly vanished, and gives the step.
  double search_line(const Vector& direction, double rounding) {
    const Trial first{0, value_, g_.dot(direction)};
    const Vector origin = x_;
    const auto visit = [&](double step) {
      x_ = origin + step * direction;
      value_ = relaxation_.evaluate(x_, g_);
      return Trial{step, value_, g_.dot(direction)};
    };
    Trial low = first;
    Trial high{kInfinity};
    double step = 1;
    for (int trials = 0; trials < kMostTrials; ++trials) {
      const Trial trial = visit(step);
      const bool descends = std::isfinite(trial.value + trial.slope) && trial.value <= first.value + rounding;
      if (descends && std::abs(trial.slope) <= -0.3 * first.slope) return step;
      if (descends && trial.slope < 0 && (step >= kLongestStep || !std::isfinite(high.value))) return step;
      (descends && trial.slope < 0 ? low : high) = trial;
      step = high.step == kInfinity ? 4 * step
                                    : std::lerp(low.step, high.step, interpolate(low, high, rounding));
    }
    return visit(low.step).step;
  }

  Relaxation& relaxation_;
  Bracket& bracket_;
  Hessian hessian_;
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
