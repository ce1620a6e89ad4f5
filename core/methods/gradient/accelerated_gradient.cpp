// Accelerated gradient (FISTA; Beck and Teboulle), from y₀ = x₀ and t₀ = 1:
//   x⁺ = P(y − α∇f(y)),   t⁺ = (1 + √(1 + 4t²))/2,   y⁺ = x⁺ + (t − 1)/t⁺·(x⁺ − x)
// With restarts (O'Donoghue and Candès), the momentum is dropped whenever ⟨y − x⁺, x⁺ − x⟩ > 0.
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"
#include "methods/gradient/constant_step.hpp"

namespace minorant {
namespace {

class AcceleratedGradient final : public Method {
 public:
  explicit AcceleratedGradient(const Setting& setting)
      : setting_(setting),
        restarts_(setting.options["variant"].text == "restart"),
        oracle_ahead_(setting.objective.oracle()),
        path_(setting.set),
        search_(setting, path_) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    if (k == 0) ahead_ = here;
    const double last_step = step_;
    const bool chosen = search_.choose(ahead_, k, plan);
    step_ = plan.step;
    if (!chosen) return end_if_stationary(setting_, here, plan);
    measure_gradient_step(ahead_, search_.target(), plan);
    if (plan.residual == 0 && step_ <= last_step && ahead_.x == here.x)
      plan.end(Status::kStalled, step_lost_in_rounding(step_));
  }

  void move(const Iterate& here, Iterate& next) override {
    search_.arrive(next);
    if (restarts_ && (ahead_.x - next.x).dot(next.x - here.x) > 0) return restart(next);
    const double next_t = (1 + std::sqrt(1 + 4 * t_ * t_)) / 2;
    ahead_.x = next.x + (t_ - 1) / next_t * (next.x - here.x);
    ahead_.value = oracle_ahead_->evaluate(ahead_.x, ahead_.g);
    t_ = next_t;
    // y can leave the set, and with it the domain of f.
    if (!std::isfinite(ahead_.value) && std::isfinite(next.value)) restart(next);
  }

  bool confirms_convergence(const Iterate& here, double /*threshold*/) override {
    return is_stationary(setting_, here);
  }
  bool has_restarted() const { return restarted_; }

  void explain(const Iterate& /*here*/, Explanation& explanation) override {
    explanation.points["extrapolated"] = ahead_.x;
    if (step_ > 0) explanation.points["trial"] = ahead_.x - step_ * ahead_.g;
  }

 private:
  void restart(const Iterate& at) {
    ahead_ = at;
    t_ = 1;
    restarted_ = true;
  }

  const Setting& setting_;
  bool restarts_;
  std::unique_ptr<Oracle> oracle_ahead_;
  ProjectedPath path_;
  StepSearch search_;
  Iterate ahead_;  // y
  double t_ = 1;
  double step_ = kNone;
  bool restarted_ = false;
};

std::vector<Hypothesis> acceleration_hypotheses(const Evidence& e) {
  const std::optional<Constant> beyond = e.objective.smoothness_beyond_set();
  Hypothesis smooth = has_smoothness(e);
  if (smooth.holds && beyond) {
    smooth.reason =
        message("smooth-beyond-set", "Wherever the extrapolated point can go, f is convex and L = {L}.",
                {{"L", beyond->value}});
  } else if (smooth.holds) {
    smooth = {
        false,
        message(
            "not-smooth-beyond-set",
            "The extrapolated point can leave the set, and outside it f is not known to be convex with a finite L.")};
  }
  const Hypothesis momentum =
      static_cast<const AcceleratedGradient&>(e.method).has_restarted()
          ? Hypothesis{false, message("restarted", "The momentum was restarted.")}
          : Hypothesis{true, message("never-restarted", "The momentum was never restarted.")};
  return {is_convex(e), has_minimiser(e), smooth, takes_constant_step(e, beyond), momentum};
}

constexpr Theorem kAccelerated{
    "accelerated",
    Quantity::kValue,
    R"(f(x_k) - f^* \le \frac{2R^2}{\alpha (k+1)^2})",
    acceleration_hypotheses,
    [](const Evidence& e, const TraceRow& row) {
      return 4 * first_bound(e) / ((row.k + 1.0) * (row.k + 1.0));
    },
    R"(f(x_k) - f^* \le \frac{2 \cdot #1}{#2 \, (k+1)^2} = \frac{#3}{(k+1)^2})",
    [](const Evidence& e) {
      return std::vector{e.R() * e.R(), e.step(), 4 * first_bound(e)};
    },
    [](const Evidence& e, double epsilon) { return std::sqrt(4 * first_bound(e) / epsilon) - 1; },
};

}  // namespace

MethodKind accelerated_gradient_kind() {
  return {
      .name = "accelerated-gradient",
      .options = {{"variant", OptionKind::kChoice, {{"plain"}, {"restart"}}},
                  step_option({{"inverse-smoothness", "1/L"}, {"constant", "0.01"}, {"backtracking"}},
                              smooth_default_step)},
      .theorems = {kAccelerated},
      .stays_in_span = true,
      .obstacle = needs_smoothness,
      .make = construct<AcceleratedGradient>,
  };
}

}  // namespace minorant
