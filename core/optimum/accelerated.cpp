// Accelerated projected gradient steps,
//   x⁺ = P(y − α∇f(y)),   y⁺ = x⁺ + k/(k + 3)·(x⁺ − x),
// with α found by backtracking, and k set back to 0 whenever the momentum points uphill.
#include <cmath>

#include "optimum/descent.hpp"

namespace minorant::reference {
namespace {

constexpr int kGradientStepsInRound = 400;

class Accelerated final : public Descent {
 public:
  Accelerated(Relaxation& relaxation, Bracket& bracket, const Vector& start)
      : relaxation_(relaxation),
        bracket_(bracket),
        is_quadratic_(bracket.objective().is_quadratic()),
        x_(start),
        y_(start) {}

  const Vector& point() const override { return x_; }

  void resume() override {
    steps_ = 0;
    far_ = 1e3 * (1 + x_.norm());
    value_ = relaxation_.evaluate(x_, g_);
    g_at_x_ = g_;
    relaxation_.measure();
    rounding_ = 8 * kEpsilon * relaxation_.sizes().value;
    if (step_ == 0) step_ = std::isnormal(g_.norm()) ? 0.1 * (1 + x_.norm()) / g_.norm() : 1;
    if (relaxation_.has_multipliers()) momentum_ = 0;
    if (momentum_ == 0) {
      y_ = x_;
    } else {
      value_ = evaluate(y_, g_);
    }
  }

  Progress step() override {
    if (!try_step()) {
      if (momentum_ > 0 && !std::isfinite(next_value_)) return drop_momentum();
      step_ /= std::isfinite(next_value_) ? 2 : 8;
      return std::isnormal(step_) ? Progress::kMoving : Progress::kFailed;
    }
    const double length = move_.norm();
    const double residual = length / step_;
    if (steps_++ == 0) first_residual_ = residual;
    const bool is_still = (next_ - x_).norm() + length <= 2 * kEpsilon * x_.norm();
    extrapolate();
    if (is_still) return Progress::kSettled;
    if (residual < (relaxation_.has_multipliers() ? 1e-2 : 1e-4) * first_residual_) return Progress::kClose;
    return steps_ >= kGradientStepsInRound || x_.norm() > far_ ? Progress::kPaused : Progress::kMoving;
  }

 private:
  double evaluate(const Vector& x, Vector& g) {
    bracket_.spend(20 * static_cast<double>(x.size()));
    return relaxation_.has_multipliers() ? relaxation_.evaluate(x, g) : bracket_.evaluate(x, g);
  }

  // Near the minimum values drown in rounding, so the curvature is judged by the gradients.
  bool try_step() {
    next_value_ = kNone;
    next_ = y_ - step_ * g_;
    if (!std::isfinite(value_) || !next_.allFinite()) return false;
    bracket_.project(next_);
    move_ = next_ - y_;
    next_value_ = evaluate(next_, next_g_);
    const double room = move_.squaredNorm() / step_;
    const double curvature = (next_g_ - g_).dot(move_);
    is_cautious_ = curvature < room / 20;
    return std::isfinite(next_value_) && curvature <= room &&
           next_value_ <= value_ + g_.dot(move_) + room + rounding_;
  }

  void extrapolate() {
    momentum_ = move_.dot(next_ - x_) < 0 ? 0 : momentum_ + 1;
    y_ = next_ + momentum_ / (momentum_ + 3) * (next_ - x_);
    x_.swap(next_);
    if (momentum_ == 0) {
      value_ = next_value_;
      g_ = next_g_;
    } else if (is_quadratic_) {
      // The gradient is affine, so it extrapolates as the point does.
      g_ = next_g_ + momentum_ / (momentum_ + 3) * (next_g_ - g_at_x_);
      value_ = next_value_ + (next_g_ + g_).dot(y_ - x_) / 2;
    } else {
      value_ = evaluate(y_, g_);
    }
    g_at_x_.swap(next_g_);
    // Growing the step costs a failed trial now and then, and is only safe while the momentum is young.
    if (step_ * g_.norm() < 1e4 * (1 + x_.norm())) step_ *= is_cautious_ && momentum_ < 30 ? 1.5 : 1.02;
  }

  Progress drop_momentum() {
    momentum_ = 0;
    y_ = x_;
    value_ = evaluate(y_, g_);
    return Progress::kMoving;
  }

  Relaxation& relaxation_;
  Bracket& bracket_;
  bool is_quadratic_;
  Vector x_;
  Vector y_;
  Vector g_;
  Vector g_at_x_;
  double value_ = 0;
  Vector next_;
  Vector next_g_;
  double next_value_ = 0;
  Vector move_;
  double step_ = 0;
  bool is_cautious_ = false;
  double momentum_ = 0;
  double rounding_ = 0;
  double first_residual_ = 0;
  double far_ = 0;
  int steps_ = 0;
};

}  // namespace

std::unique_ptr<Descent> make_accelerated(Relaxation& relaxation, Bracket& bracket, const Vector& start) {
  return std::make_unique<Accelerated>(relaxation, bracket, start);
}

}  // namespace minorant::reference
