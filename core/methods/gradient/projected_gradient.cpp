// Projected gradient: minimise the quadratic model of f over the set.
//   x⁺ = P(x − α∇f(x))
// The residual ‖x − x⁺‖/α is 0 exactly at a stationary point.
#include "methods/framework/kinds.hpp"
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"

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

}  // namespace

MethodKind projected_gradient_kind() {
  return {
      .name = "projected-gradient",
      .steps = {{"inverse-smoothness", "1/L"},
                {"constant", "0.01"},
                {"backtracking", "backtracking"},
                {"line-search", "line-search"}},
      .stays_in_span = true,
      .obstacle = needs_smoothness,
      .default_step = smooth_default_step,
      .make = [](const Setting& setting) -> std::unique_ptr<Method> {
        return std::make_unique<ProjectedGradient>(setting);
      },
  };
}

}  // namespace minorant
