// The subgradient method:
//   x⁺ = P(x − αg),   g ∈ ∂f(x)
// It need not lower f, but a short enough step brings x nearer to every minimiser. ‖g‖ need not
// shrink, so there is no residual.
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"
#include "methods/subgradient/any_steps.hpp"

namespace minorant {
namespace {

class Subgradient final : public Method {
 public:
  explicit Subgradient(const Setting& setting)
      : set_(setting.set), path_(setting.set), search_(setting, path_) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    if (here.g.isZero(0)) return plan.end(Status::kConverged, zero_subgradient());
    const bool moves = search_.choose(here, k, plan) && search_.target() != here.x;
    if (!moves && stays_put(set_, here)) plan.end(Status::kConverged, step_stays_put());
    step_ = plan.step;
  }

  void move(const Iterate& /*here*/, Iterate& next) override { search_.arrive(next); }

  void explain(const Iterate& here, Explanation& explanation) override {
    if (step_ > 0 && !here.g.isZero(0)) explanation.points["trial"] = here.x - step_ * here.g;
  }

 private:
  const Set& set_;
  ProjectedPath path_;
  StepSearch search_;
  double step_ = kNone;
};

constexpr Theorem kSubgradientAnySteps = any_steps(
    "subgradient",
    R"(\min_{i \le k} f(x_i) - f^* \le \frac{R^2 + \sum_{i<k} \alpha_i^2 \|g_i\|^2}{2 \sum_{i<k} \alpha_i})");

Hypothesis takes_strongly_convex_steps(const Evidence& e) {
  if (e.log.steps().count == 0) return takes_positive_steps(e);
  if (e.constants.mu && e.log.steps().all_equal(1, 2 / e.mu())) {
    return {true, message("strongly-convex-steps", "The steps are 2/(μ(k + 1)).")};
  }
  return {false, message("not-strongly-convex-steps", "The steps are not 2/(μ(k + 1)).")};
}

constexpr Theorem kSubgradientStronglyConvex{
    "subgradient-strongly-convex",
    Quantity::kBest,
    R"(\min_{i \le k} f(x_i) - f^* \le \frac{2G^2}{\mu k}, \quad G = \max_{i \le k} \|g_i\|)",
    [](const Evidence& e) {
      return std::vector{is_convex(e), is_strongly_convex(e), takes_strongly_convex_steps(e)};
    },
    [](const Evidence& e, const TraceRow& row) { return 2 * row.steepest * row.steepest / (e.mu() * row.k); },
    R"(\min_{i \le k} f(x_i) - f^* \le \frac{2 \cdot #1}{#2 \, k} = \frac{#3}{k})",
    [](const Evidence& e) {
      const double squared = steepest(e) * steepest(e);
      return std::vector{squared, e.mu(), 2 * squared / e.mu()};
    },
    [](const Evidence& e, double epsilon) {
      return 2 * proved_slope(e) * proved_slope(e) / (e.mu() * epsilon);
    },
};

}  // namespace

MethodKind subgradient_kind() {
  return {
      .name = "subgradient",
      .options = {step_option({kDiminishingStep,
                               {"constant", "0.01"},
                               {"horizon", "R/(G*sqrt(K))"},
                               {"constant-length", "0.01/norm(g)"},
                               {"strongly-convex", "2/(mu*(k+1))"},
                               {"polyak", "(f - fstar)/norm(g)^2"},
                               {"line-search"},
                               {"backtracking"}},
                              diminishing_step)},
      .theorems = {kSubgradientAnySteps, kSubgradientStronglyConvex},
      .stays_in_span = true,
      .plots_best_value = [](const Candidate&) { return true; },
      .make = construct<Subgradient>,
  };
}

}  // namespace minorant
