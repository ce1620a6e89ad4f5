// Projected gradient: minimise the quadratic model of f over the set.
//   x⁺ = P(x − α∇f(x))
// The residual ‖x − x⁺‖/α is 0 exactly at a stationary point.
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"
#include "methods/gradient/constant_step.hpp"

namespace minorant {
namespace {

class ProjectedGradient final : public Method {
 public:
  explicit ProjectedGradient(const Setting& setting)
      : setting_(setting), path_(setting.set), search_(setting, path_) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    const double last_step = step_;
    const bool chosen = search_.choose(here, k, plan);
    step_ = plan.step;
    if (!chosen) return end_if_stationary(setting_, here, plan);
    measure_gradient_step(here, search_.target(), plan);
    if (plan.residual == 0 && step_ <= last_step) plan.end(Status::kStalled, step_lost_in_rounding(step_));
  }

  void move(const Iterate& /*here*/, Iterate& next) override { search_.arrive(next); }

  bool confirms_convergence(const Iterate& here, double /*threshold*/) override {
    return is_stationary(setting_, here);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    if (step_ > 0) explanation.points["trial"] = here.x - step_ * here.g;
  }

 private:
  const Setting& setting_;
  ProjectedPath path_;
  StepSearch search_;
  double step_ = kNone;
};

constexpr Theorem kProjectedConvex{
    "projected-gradient",
    Quantity::kValue,
    R"(f(x_k) - f^* \le \frac{R^2}{2 \alpha k})",
    short_constant_step,
    over_k,
    R"(f(x_k) - f^* \le \frac{#1}{2 \cdot #2 \, k} = \frac{#3}{k})",
    [](const Evidence& e) {
      return std::vector{e.R() * e.R(), e.step(), first_bound(e)};
    },
    over_epsilon,
};

double contraction(const Evidence& e) { return std::min(e.step() * e.mu(), 1.0); }

constexpr Theorem kProjectedStronglyConvex{
    "projected-gradient-strongly-convex",
    Quantity::kDistance,
    R"(\|x_k - x^*\|^2 \le (1 - \alpha\mu)^k R^2)",
    [](const Evidence& e) {
      std::vector<Hypothesis> all = short_constant_step(e);
      all.insert(all.begin() + 1, is_strongly_convex(e));
      return all;
    },
    [](const Evidence& e, const TraceRow& row) {
      return std::exp(row.k * std::log1p(-contraction(e))) * e.R() * e.R();
    },
    R"(\|x_k - x^*\|^2 \le (1 - #1)^k \cdot #2)",
    [](const Evidence& e) {
      return std::vector{contraction(e), e.R() * e.R()};
    },
    [](const Evidence& e, double epsilon) {
      return std::log(epsilon / (e.R() * e.R())) / std::log1p(-contraction(e));
    },
};

}  // namespace

MethodKind projected_gradient_kind() {
  return {
      .name = "projected-gradient",
      .options = {step_option(
          {{"inverse-smoothness", "1/L"}, {"constant", "0.01"}, {"backtracking"}, {"line-search"}},
          smooth_default_step)},
      .theorems = {kProjectedConvex, kProjectedStronglyConvex},
      .stays_in_span = true,
      .obstacle = needs_smoothness,
      .make = construct<ProjectedGradient>,
  };
}

}  // namespace minorant
