// A primal–dual interior-point method. Newton's method on envelopes learns of only a few kinks in each step,
// so it needs hundreds when the variables are many. Barriers feel every kink from afar, and a few dozen steps
// on them, while their weight μ shrinks, leave x and the multipliers close enough for the envelopes to
// finish.
#include <cmath>

#include "common/line_search.hpp"
#include "optimum/descent.hpp"
#include "optimum/newton_system.hpp"

namespace minorant::reference {
namespace {

constexpr int kMostPathSteps = 120;
// In terms of the first μ: where the path ends, and how far it must have gone to be of use.
constexpr double kPathEnd = 1e-8;
constexpr double kPathOfUse = 1e-3;

class CentralPath final : public Descent {
 public:
  CentralPath(Relaxation& relaxation, Bracket& bracket, const Vector& start)
      : relaxation_(relaxation), bracket_(bracket), start_(start), x_(start) {}

  const Vector& point() const override { return x_; }

  void resume() override { gap_ = relaxation_.raise_barriers(); }

  Progress step() override {
    if (steps_++ == kMostPathSteps) return end();
    if (!is_evaluated_) evaluate();
    if (!std::isfinite(value_) || !g_.allFinite()) return Progress::kFailed;
    relaxation_.measure();
    const std::vector<Outer>* hessian = relaxation_.hessian();
    if (hessian == nullptr) return Progress::kFailed;
    if (steps_ == 1) choose_tether();
    const auto direction = direct_newton_direction(*hessian, gap_ * tether_, g_, bracket_);
    if (!direction) return Progress::kFailed;
    const double decrease = -g_.dot(*direction);
    const double share = decrease > 0 ? move_along(*direction, decrease) : 1;
    if (share == 0) return end();
    relaxation_.follow_step(share);
    // A path that goes this far has no end that the tether allows.
    if (tether_.dot((x_ - start_).cwiseAbs2()) > 1e6) return Progress::kFailed;
    // μ shrinks only after a long step from near the path.
    is_evaluated_ = share < 0.3 || decrease > 0.7 * gap_;
    if (is_evaluated_) return Progress::kMoving;
    if (reduction_ < kPathEnd) return end();
    const double factor = share == 1 ? 0.25 : 0.5;
    relaxation_.narrow_barriers(factor);
    reduction_ *= factor;
    gap_ *= factor;
    return Progress::kMoving;
  }

 private:
  // A barrier pushes x for ever along a ray on which f is level. A quadratic that shrinks with μ holds it
  // within about the size of the start and of the data.
  void choose_tether() {
    const Vector& scales = relaxation_.column_scales();
    tether_ =
        scales / (scales.dot((x_.cwiseAbs().array() + 1).square().matrix()) + relaxation_.squared_data());
  }

  void evaluate() {
    value_ = relaxation_.evaluate(x_, g_);
    if (tether_.size() == 0) return;
    const Vector pull = gap_ * tether_.cwiseProduct(x_ - start_);
    value_ += pull.dot(x_ - start_) / 2;
    g_ += pull;
  }

  // Gives the share of the direction that was taken.
  double move_along(const Vector& direction, double decrease) {
    const Vector origin = x_;
    const double ceiling = value_ + 4 * kEpsilon * relaxation_.sizes().value;
    const double taken = backtrack(1, 0.6, 1e-6, [&](double share) {
      x_ = origin + share * direction;
      evaluate();
      return value_ <= ceiling - 0.05 * share * decrease && g_.allFinite();
    });
    if (taken == 0) x_ = origin;
    return taken;
  }

  Progress end() const { return reduction_ < kPathOfUse ? Progress::kClose : Progress::kFailed; }

  Relaxation& relaxation_;
  Bracket& bracket_;
  Vector start_;
  Vector tether_;
  Vector x_;
  Vector g_;
  double value_ = 0;
  bool is_evaluated_ = false;
  // About how far f is above f* on the path: μ times the number of barriers.
  double gap_ = 0;
  double reduction_ = 1;
  int steps_ = 0;
};

}  // namespace

std::unique_ptr<Descent> make_central_path(Relaxation& relaxation, Bracket& bracket, const Vector& start) {
  return std::make_unique<CentralPath>(relaxation, bracket, start);
}

}  // namespace minorant::reference
