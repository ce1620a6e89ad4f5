#include "methods/framework/step_rule.hpp"

namespace minorant {

NamedRule named_rule(std::string_view step) {
  step.remove_prefix(std::min(step.find_first_not_of(' '), step.size()));
  step = step.substr(0, step.find_last_not_of(' ') + 1);
  if (step == "line-search") return NamedRule::kLineSearch;
  if (step == "backtracking") return NamedRule::kBacktracking;
  return step == "short" ? NamedRule::kShort : NamedRule::kFormula;
}

Option step_option(std::vector<OptionChoice> choices, std::string (*usual)(const Candidate&)) {
  const auto fault = [](double step) -> std::optional<Message> {
    if (step > 0 && step < kInfinity) return std::nullopt;
    return message("bad-step", "A step must be positive and finite, not {step}.", {{"step", step}});
  };
  const std::string_view about = "A formula in k and the constants, or a named rule.";
  return {"step", OptionKind::kStep, std::move(choices), usual, fault, about};
}

bool StepRule::choose(const Iterate& here, int k, Plan& plan) {
  const double step = formula_->at(k, &here);
  if (step > 0 && step < kInfinity) {
    plan.step = step;
    return true;
  }
  plan.end(Status::kStalled,
           std::isfinite(step)
               ? message("step-not-positive",
                         "The step formula gives {step} at k = {k}, and a step must be positive.",
                         {{"step", step}, {"k", k}})
               : message("step-undefined", "The step formula has no finite value at k = {k}.", {{"k", k}}));
  return false;
}

}  // namespace minorant
