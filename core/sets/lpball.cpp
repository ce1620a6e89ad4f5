// The ball of the ℓ_p norm, 1 ≤ p ≤ ∞.
#include <utility>

#include "common/norms.hpp"
#include "sets/arguments.hpp"
#include "sets/centred_ball.hpp"
#include "sets/kernels.hpp"

namespace minorant {
namespace {

// ln ‖v‖_p from the logarithms of the magnitudes of v.
double log_norm(const Vector& logs, double p) {
  const double largest = logs.maxCoeff();
  double sum = 0;
  for (const double entry : logs) sum += std::exp(p * (entry - largest));
  return largest + std::log(sum) / p;
}

// On the unit ball, the projection u of a ≥ 0 solves u + λ·u^(p−1) = a with ‖u‖_p = 1. Everything is
// kept in logarithms, so that no p and no size of a overflows.
class LpBall final : public CentredBall {
 public:
  explicit LpBall(NormBall ball)
      : CentredBall(std::move(ball)), log_a_(dimension()), log_u_(dimension()), rates_(dimension()) {}

 private:
  double norm(const Vector& v) const override { return p_norm(v, power()); }

  // Hölder's inequality is tight where |v|^p is in proportion to |g|^q.
  void minimise_offset(const Vector& g, Vector& v) const override {
    scale_costs(g, v);
    const double largest = v.cwiseAbs().maxCoeff();
    if (largest == 0) return;
    for (double& entry : v)
      entry = -std::copysign(std::pow(std::abs(entry) / largest, 1 / (power() - 1)), entry);
    v *= radius() / norm(v);
  }

  // Newton's method on ln λ, inside the bracket that λ = ‖a − u‖_q gives.
  void project_offset(Vector& v) const override {
    constexpr int kMostSteps = 200;
    for (Index i = 0; i < v.size(); ++i) log_a_[i] = std::log(std::abs(v[i])) - std::log(radius());
    const double outside = std::max(log_norm(log_a_, power()), kEpsilon);
    const double log_share = std::log(-std::expm1(-outside));
    double low = outside + log_share - std::log(2.0 * static_cast<double>(v.size()));
    double high = log_norm(log_a_, power() / (power() - 1));
    double log_lambda = high + log_share;
    for (int step = 0; step < kMostSteps; ++step) {
      for (Index i = 0; i < v.size(); ++i) solve_entry(i, log_lambda);
      const double excess = log_norm(log_u_, power());
      if (std::abs(excess) <= 2 * kEpsilon) break;
      (excess > 0 ? low : high) = log_lambda;
      const double newton = log_lambda - excess / rate_of_norm(excess);
      const double next = newton > low && newton < high ? newton : (low + high) / 2;
      if (newton == log_lambda || next == low || next == high) break;
      log_lambda = next;
    }
    const double largest = log_u_.maxCoeff();
    for (Index i = 0; i < v.size(); ++i) v[i] = std::copysign(std::exp(log_u_[i] - largest), v[i]);
    v *= radius() / norm(v);
  }

  // u/a + λ·u^(p−1)/a is convex in ln u, so Newton's method falls to the root from above.
  void solve_entry(Index i, double log_lambda) const {
    constexpr int kMostSteps = 100;
    const double log_a = log_a_[i];
    double log_u = std::min(log_a, (log_a - log_lambda) / (power() - 1));
    rates_[i] = 0;
    for (int step = 0; step < kMostSteps && log_a > -kInfinity; ++step) {
      const double kept = std::exp(log_u - log_a);
      const double removed = std::exp(log_lambda - log_a + (power() - 1) * log_u);
      const double slope = kept + (power() - 1) * removed;
      const double surplus = kept + removed - 1;
      rates_[i] = -removed / slope;
      log_u -= surplus / slope;
      if (surplus <= 2 * kEpsilon || surplus * std::max(1.0, power() - 1) <= 1e-8 * slope) break;
    }
    log_u_[i] = log_u;
  }

  // The derivative of ln ‖u‖_p in ln λ.
  double rate_of_norm(double log_length) const {
    double rate = 0;
    for (Index i = 0; i < dimension(); ++i) rate += std::exp(power() * (log_u_[i] - log_length)) * rates_[i];
    return rate;
  }

  mutable Vector log_a_;
  mutable Vector log_u_;
  mutable Vector rates_;
};

std::unique_ptr<Set> make_lpball(SetArguments arguments, Shape variable) {
  const double p = scalar_argument(arguments[0], "p");
  if (p < 1) {
    throw Error(message("lpball-not-convex", "The ball is convex only for p ≥ 1, and p is {p}.", {{"p", p}}));
  }
  return make_norm_ball(read_ball(p, arguments.subspan(1), variable));
}

}  // namespace

std::unique_ptr<Set> make_norm_ball(NormBall ball) {
  if (ball.p == 1) return make_l1ball(std::move(ball));
  if (ball.p == 2) return make_euclidean_ball(std::move(ball));
  // From here on the ball is a cube, to rounding.
  if (ball.p >= 1 / kEpsilon)
    return make_box({ball.centre.array() - ball.radius, ball.centre.array() + ball.radius});
  return std::make_unique<LpBall>(std::move(ball));
}

SetKind lpball_kind() {
  return {.name = "lpball",
          .arguments = {{"p", "3"}, {"r", "1"}, {"centre", "0", true}},
          .implied_shape = shape_of_first_array,
          .make = make_lpball};
}

}  // namespace minorant
