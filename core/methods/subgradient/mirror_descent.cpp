// Mirror descent (Nemirovski and Yudin): the subgradient step, taken in the dual space.
//   x⁺ = argmin_{u ∈ S} α⟨g, u⟩ + V(u, x),   that is   ∇d(x) − αg, mapped back to S
#include "methods/framework/geometry.hpp"
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"
#include "methods/gradient/constant_step.hpp"
#include "methods/subgradient/any_steps.hpp"

namespace minorant {
namespace {

class MirrorDescent final : public Method, private Path {
 public:
  explicit MirrorDescent(const Setting& setting) : setting_(setting), search_(setting, *this) {}

  void begin(Vector& start) override {
    dual_ = setting_.geometry.to_dual(start);
    if (auto remark = setting_.geometry.remark_on_start(start))
      setting_.notices.push_back(std::move(*remark));
  }

  void plan(const Iterate& here, int k, Plan& plan) override {
    step_ = kNone;
    if (here.g.isZero(0)) return plan.end(Status::kConverged, zero_subgradient());
    const bool moves = search_.choose(here, k, plan) && search_.target() != here.x;
    if (!moves && stays_put(setting_.set, here)) plan.end(Status::kConverged, step_stays_put());
    step_ = plan.step;
  }

  void move(const Iterate& /*here*/, Iterate& next) override {
    dual_.swap(next_dual_);
    search_.arrive(next);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    explanation.points["dual"] = dual_;
    if (std::isnan(step_)) return;
    explanation.points["dualNext"] = dual_ - step_ * here.g;
    Matrix ball = bregman_ball(setting_.geometry, setting_.set, here.x, search_.target());
    if (ball.rows() > 0) explanation.shapes["bregmanBall"] = std::move(ball);
  }

 private:
  void point_at(const Iterate& from, double step, Vector& x) override {
    next_dual_ = dual_ - step * from.g;
    setting_.geometry.to_primal(next_dual_, x);
  }

  const Setting& setting_;
  StepSearch search_;
  Vector dual_;
  Vector next_dual_;
  double step_ = kNone;
};

constexpr Theorem kMirrorAnySteps = any_steps(
    "mirror",
    R"(\min_{i \le k} f(x_i) - f^* \le \frac{2V(x^*, x_0) + \sum_{i<k} \alpha_i^2 \|g_i\|_*^2}{2 \sum_{i<k} \alpha_i})");

constexpr Theorem kMirrorSmooth{
    "mirror-smooth",
    Quantity::kMean,
    R"(f\Bigl(\frac{1}{k} \sum_{i=1}^{k} x_i\Bigr) - f^* \le \frac{V(x^*, x_0)}{\alpha k})",
    short_constant_step,
    over_k,
    R"(f\Bigl(\frac{1}{k} \sum_{i=1}^{k} x_i\Bigr) - f^* \le \frac{#1}{#2 \, k} = \frac{#3}{k})",
    [](const Evidence& e) {
      return std::vector{e.R() * e.R() / 2, e.step(), first_bound(e)};
    },
    over_epsilon,
};

std::string mirror_default_step(const Candidate& candidate) {
  return candidate.objective.is_smooth() ? smooth_default_step(candidate) : diminishing_step(candidate);
}

}  // namespace

MethodKind mirror_descent_kind() {
  return {
      .name = "mirror-descent",
      .options = {geometry_option(), step_option({kDiminishingStep,
                                                  {"inverse-smoothness", "1/L"},
                                                  {"constant", "0.01"},
                                                  {"horizon", "R/(G*sqrt(K))"},
                                                  {"accuracy", "0.01/(G*dualnorm(g))"},
                                                  {"backtracking"},
                                                  {"line-search"}},
                                                 mirror_default_step)},
      .theorems = {kMirrorAnySteps, kMirrorSmooth},
      .stays_in_span = true,
      .plots_best_value = [](const Candidate& candidate) { return !candidate.objective.is_smooth(); },
      .make = construct<MirrorDescent>,
  };
}

}  // namespace minorant
