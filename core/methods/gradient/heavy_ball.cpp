// Heavy ball (Polyak): the gradient step, plus a share of the last move. From x₋₁ = x₀:
//   x⁺ = P(x − α∇f(x) + β(x − x⁻))
// The push can cancel the gradient, so the residual is not the move but ‖x − P(x − α∇f(x))‖/α.
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"
#include "methods/registry.hpp"

namespace minorant {
namespace {

class HeavyBall final : public Method, private Path {
 public:
  explicit HeavyBall(const Setting& setting)
      : setting_(setting), momentum_(setting.options["momentum"]), search_(setting, *this) {}

  void begin(Vector& start) override { last_move_.setZero(start.size()); }

  void plan(const Iterate& here, int k, Plan& plan) override {
    const double last_step = std::exchange(step_, kNone);
    const std::optional<double> beta = momentum_.at(here, k, plan);
    beta_ = beta && !pushes_out_of_domain(here, *beta) ? *beta : 0;
    if (!beta || !search_.choose(here, k, plan)) return end_if_stationary(setting_, here, plan);
    step_ = plan.step;
    ProjectedPath(setting_.set).point_at(here, step_, scratch_);
    measure_gradient_step(here, scratch_, plan);
    if (plan.residual == 0 && step_ <= last_step && last_move_.isZero(0))
      plan.end(Status::kStalled, step_lost_in_rounding(step_));
  }

  void move(const Iterate& here, Iterate& next) override {
    search_.arrive(next);
    last_move_ = next.x - here.x;
    betas = {std::min(betas.first, beta_), std::max(betas.second, beta_)};
  }

  bool confirms_convergence(const Iterate& here, double /*threshold*/) override {
    return is_stationary(setting_, here);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    if (std::isnan(step_)) return;
    explanation.numbers["momentum"] = beta_;
    explanation.points["lastMove"] = last_move_;
    explanation.points["trial"] = here.x - step_ * here.g + beta_ * last_move_;
  }

  std::pair<double, double> betas{kInfinity, 0};  // the least and the greatest that were used

 private:
  void point_at(const Iterate& from, double step, Vector& x) override {
    x = from.x - step * from.g + beta_ * last_move_;
    setting_.set.project(x);
  }

  // Backtracking shortens only the gradient step, so it could not undo such a push, which is dropped.
  bool pushes_out_of_domain(const Iterate& here, double beta) {
    if (setting_.step.rule() != NamedRule::kBacktracking) return false;
    scratch_ = here.x + beta * last_move_;
    setting_.set.project(scratch_);
    return !std::isfinite(setting_.oracle.value(scratch_));
  }

  const Setting& setting_;
  const OptionValue& momentum_;
  StepSearch search_;
  Vector last_move_;  // x − x⁻
  Vector scratch_;
  double step_ = kNone;
  double beta_ = 0;
};

// Off a strongly convex quadratic on the whole space, Polyak's tuning can cycle for ever.
bool suits_polyak(const Candidate& c) {
  return c.objective.is_quadratic() && c.set.is_whole_space() && c.constants.L && c.constants.mu &&
         c.constants.mu->value > 0;
}

std::string heavy_ball_step(const Candidate& c) {
  if (suits_polyak(c)) return "4/(sqrt(L)+sqrt(mu))^2";
  return c.constants.L && c.constants.L->value > 0 ? "0.5/L" : "backtracking";
}

std::string heavy_ball_momentum(const Candidate& c) {
  return suits_polyak(c) ? "((sqrt(L/mu)-1)/(sqrt(L/mu)+1))^2" : "0.5";
}

std::optional<Message> momentum_fault(double beta) {
  if (beta >= 0 && beta < kInfinity) return std::nullopt;
  return message("bad-momentum", "The momentum must be finite and not negative, but is {value}.",
                 {{"value", beta}});
}

double polyak_rate(const Evidence& e) { return std::abs(1 - 2 / (std::sqrt(e.L() / e.mu()) + 1)); }

Hypothesis is_free_quadratic(const Evidence& e) {
  if (!e.objective.is_quadratic())
    return {false, message("not-quadratic", "f is not known to be a quadratic.")};
  if (!e.set.is_whole_space()) return {false, message("not-whole-space", "The set is not the whole space.")};
  return {true, message("free-quadratic", "f is a quadratic, and the set is the whole space.")};
}

// At the tuning the recurrence has a double root, which a small error moves far. So little is allowed.
Hypothesis takes_polyak_steps(const Evidence& e) {
  if (e.log.steps().count == 0) return takes_positive_steps(e);
  if (e.constants.L && e.constants.mu && e.mu() > 0) {
    const double rho = polyak_rate(e);
    const double alpha = (1 + rho) * (1 + rho) / e.L();
    const auto [least, greatest] = static_cast<const HeavyBall&>(e.method).betas;
    const auto is_tuned = [&](double step, double beta) {
      return std::abs(step / alpha - 1) <= 1e-12 && std::abs(std::sqrt(beta) - rho) <= 1e-12;
    };
    if (is_tuned(e.log.steps().least[0], least) && is_tuned(e.step(), greatest)) {
      return {true, message("polyak-tuning",
                            "The step and the momentum are Polyak's: α = {step} and β = {momentum}.",
                            {{"step", alpha}, {"momentum", rho * rho}})};
    }
  }
  return {false, message("not-polyak-tuning",
                         "The step and the momentum are not Polyak's α = 4/(√L+√μ)² and β = ρ².")};
}

// Along an eigenvector the error is ρᵏ(T_k(c) + (c − ρ)·U_{k−1}(c)) times the first, in Chebyshev polynomials
// of a c that falls from 1 at the eigenvalue μ to −1 at L. So L and μ need only enclose the eigenvalues.
constexpr Theorem kHeavyBall{
    "heavy-ball",
    Quantity::kDistance,
    R"(\|x_k - x^*\|^2 \le (1 + k(1 + \rho))^2 \rho^{2k} R^2, \quad\allowbreak {\rho = \frac{\sqrt{L} - \sqrt{\mu}}{\sqrt{L} + \sqrt{\mu}}})",
    [](const Evidence& e) {
      return std::vector{is_convex(e),     is_free_quadratic(e), is_strongly_convex(e),
                         has_minimiser(e), has_smoothness(e),    takes_polyak_steps(e)};
    },
    [](const Evidence& e, const TraceRow& row) {
      return std::pow((1 + row.k * (1 + polyak_rate(e))) * std::pow(polyak_rate(e), row.k) * e.R(), 2);
    },
    R"(\|x_k - x^*\|^2 \le (1 + #1 \, k)^2 \, (#2)^{2k} \cdot #3)",
    [](const Evidence& e) {
      return std::vector{1 + polyak_rate(e), polyak_rate(e), e.R() * e.R()};
    },
    // The fixed point is approached from above, so every round gives a k that is enough.
    [](const Evidence& e, double epsilon) {
      const double rho = polyak_rate(e);
      double k = 1e100;
      for (int round = 0; round < 100; ++round)
        k = std::log((1 + k * (1 + rho)) * e.R() / std::sqrt(epsilon)) / -std::log(rho);
      return k;
    },
};

}  // namespace

MethodKind heavy_ball_kind() {
  return {
      .name = "heavy-ball",
      .options = {step_option({{"inverse-smoothness", "1/L"}, {"constant", "0.01"}, {"backtracking"}},
                              heavy_ball_step),
                  {.name = "momentum",
                   .kind = OptionKind::kFormula,
                   .usual = heavy_ball_momentum,
                   .fault = momentum_fault,
                   .about =
                       "The share of the last move that a step repeats: a formula in k and the constants."}},
      .theorems = {kHeavyBall},
      .stays_in_span = true,
      .obstacle = needs_smoothness,
      .runs_by_default = [](const Candidate&) { return false; },
      .make = construct<HeavyBall>,
  };
}

}  // namespace minorant
