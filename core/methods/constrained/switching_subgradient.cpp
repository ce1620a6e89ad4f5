// Polyak's switching method, which never projects:
//   x⁺ = x − c(x)·h/‖h‖²,  h ∈ ∂c(x),   for the most violated constraint c,
//   x⁺ = x − αg,           g ∈ ∂f(x),   if none is violated by more than ε.
// A violation is measured as the length c(x)/‖h‖ of its step, so the units of a constraint do not matter.
#include "common/line_search.hpp"
#include "methods/constrained/constrained.hpp"
#include "methods/framework/stationarity.hpp"
#include "methods/subgradient/any_steps.hpp"

namespace minorant {
namespace {

class SwitchingSubgradient final : public Method {
 public:
  explicit SwitchingSubgradient(const Setting& setting)
      : setting_(setting), violations_(setting.constraints) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    const std::optional<double> epsilon = setting_.options["epsilon"].at(here, k, plan);
    if (!epsilon) return;
    epsilon_ = *epsilon;
    way_ = violations_.longest_correction(here.x);
    plan.step = distance_ = way_.norm();
    is_productive_ = distance_ <= epsilon_ && (distance_ == 0 || !here.g.isZero(0));
    if (!is_productive_) return;
    if (here.g.isZero(0)) return plan.end(Status::kConverged, zero_subgradient());
    if (setting_.step.choose(here, k, plan)) way_ = -plan.step * here.g;
  }

  // Nothing keeps a step inside the domains but halving it.
  void move(const Iterate& here, Iterate& next) override {
    backtrack(1, 0.5, 1e-300, [&](double share) {
      next.x = here.x + share * way_;
      setting_.evaluate(next);
      return std::isfinite(next.value) && violations_.greatest(next.x) < kInfinity;
    });
  }

  void explain(const Iterate& /*here*/, Explanation& explanation) override {
    explanation.numbers = {
        {"productive", is_productive_ ? 1 : 0}, {"distance", distance_}, {"epsilon", epsilon_}};
  }

 private:
  const Setting& setting_;
  Violations violations_;
  Vector way_;
  double distance_ = 0;
  double epsilon_ = 0;
  bool is_productive_ = true;
};

std::optional<Message> epsilon_fault(double epsilon) {
  if (epsilon >= 0) return std::nullopt;
  return message("bad-epsilon", "The allowed violation ε must not be negative, and is {value}.",
                 {{"value", epsilon}});
}

}  // namespace

MethodKind switching_subgradient_kind() {
  return {
      .name = "switching-subgradient",
      .options =
          {step_option({kDiminishingStep, {"constant", "0.01"}, {"constant-length", "0.01/norm(g)"}},
                       diminishing_step),
           {.name = "epsilon",
            .kind = OptionKind::kFormula,
            .usual = [](const Candidate&) { return std::string("R/(100*sqrt(k+1))"); },
            .fault = epsilon_fault,
            .about =
                "How far outside a constraint an iterate may be and still take a step on f: a formula in k and the constants."}},
      .set_oracle = SetOracle::kUnused,
      .may_leave_set = true,
      .is_last_resort = true,
      .obstacle = needs_constraints,
      .make = construct<SwitchingSubgradient>,
  };
}

}  // namespace minorant
