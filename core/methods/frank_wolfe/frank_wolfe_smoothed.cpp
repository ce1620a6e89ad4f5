// Frank–Wolfe for a non-smooth f (Lan, 2013): step k is the plain step for the smoothing f_μ, with
// μ = μ₀/√(k+1). The error falls as 1/√k.
#include <algorithm>
#include <cmath>

#include "methods/frank_wolfe/frank_wolfe.hpp"

namespace minorant {
namespace {

class SmoothedFrankWolfe final : public FrankWolfe {
 public:
  explicit SmoothedFrankWolfe(const Setting& setting)
      : FrankWolfe(setting), model_{vertex_, 0, vertex_}, unused_gradient_(vertex_) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    if (first_smoothing_ == 0) first_smoothing_ = calibrate(here);
    smoothing_ = first_smoothing_ / std::sqrt(k + 1.0);
    model_.x = here.x;
    model_.value = setting_.oracle.smoothed(here.x, smoothing_, model_.g);
    find_vertex(model_);
    choose_step(here, model_, smoothing_, 1, k, plan);
    const double residual = gap_ + std::max(here.value - minorant_at(here.x), 0.0);
    if (!std::isfinite(residual)) return;
    plan.residual = residual;
    plan.rounding = 4 * kEpsilon * std::abs(here.value);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    FrankWolfe::explain(here, explanation);
    explanation.points["gradient"] = model_.g;
    explanation.numbers["smoothing"] = smoothing_;
  }

 private:
  // f_μ(x) is convex in x and μ together, so its tangent plane, taken back to μ = 0, lies below f:
  //   f(u) ≥ f_μ(x) − μ·∂f_μ(x)/∂μ + ⟨∇f_μ(x), u − x⟩.
  // A forward difference is at least that derivative. So the residual bounds f(x) − f* itself.
  double minorant_at(const Vector& x) {
    constexpr double kIncrease = 0.125;
    const double smoother = setting_.oracle.smoothed(x, (1 + kIncrease) * smoothing_, unused_gradient_);
    return model_.value - (smoother - model_.value) / kIncrease;
  }

  // The μ₀ that changes f by about G·diam/4. The change is in proportion to μ, by a factor that
  // depends on the number and the weights of the kinks, and is measured here.
  double calibrate(const Iterate& start) {
    const double slope = setting_.constants.G ? setting_.constants.G->value : start.g.norm();
    double range = slope * setting_.set.diameter();
    if (!(range > 0 && range < kInfinity)) range = 1;
    find_vertex(start);
    const double factor =
        std::max(change_per_smoothing(start.x, range), change_per_smoothing(start.x + direction_ / 2, range));
    return range / 4 / (factor > 0 ? factor : 1);
  }

  double change_per_smoothing(const Vector& x, double range) {
    const double exact = setting_.oracle.value(x);
    double most = 0;
    for (int exponent = -48; exponent <= 48; exponent += 2) {
      const double smoothing = std::ldexp(range, exponent);
      const double change = std::abs(setting_.oracle.smoothed(x, smoothing, unused_gradient_) - exact);
      if (change > range) break;
      if (change > 1e-9 * (std::abs(exact) + range)) most = std::max(most, change / smoothing);
    }
    return most;
  }

  Iterate model_;
  Vector unused_gradient_;
  double first_smoothing_ = 0;
  double smoothing_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_smoothed_frank_wolfe(const Setting& setting) {
  return std::make_unique<SmoothedFrankWolfe>(setting);
}

}  // namespace minorant
