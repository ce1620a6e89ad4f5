// The subgradient method:
//   x⁺ = P(x − αg),   g ∈ ∂f(x)
// It need not lower f, but a short enough step brings x nearer to every minimiser. ‖g‖ need not
// shrink, so there is no residual.
#include "methods/framework/kinds.hpp"
#include "methods/framework/stationarity.hpp"
#include "methods/framework/step_search.hpp"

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

}  // namespace

MethodKind subgradient_kind() {
  return {
      .name = "subgradient",
      .steps = {{"diminishing", kDiminishingStep},
                {"constant", "0.01"},
                {"horizon", "R/(G*sqrt(K))"},
                {"constant-length", "0.01/norm(g)"},
                {"strongly-convex", "2/(mu*(k+1))"},
                {"polyak", "(f - fstar)/norm(g)^2"},
                {"line-search", "line-search"},
                {"backtracking", "backtracking"}},
      .stays_in_span = true,
      .plots_best_value = [](const Candidate&) { return true; },
      .default_step = [](const Candidate&) { return std::string(kDiminishingStep); },
      .make = [](const Setting& setting) -> std::unique_ptr<Method> {
        return std::make_unique<Subgradient>(setting);
      },
  };
}

}  // namespace minorant
