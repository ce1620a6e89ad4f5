// The `step` of a method: a named rule, which the method carries out, or a formula.
#pragma once

#include "methods/framework/method.hpp"

namespace minorant {

enum class NamedRule : std::uint8_t { kFormula, kLineSearch, kBacktracking, kShort };

// kFormula for anything but the name of a rule.
NamedRule named_rule(std::string_view step);

Option step_option(std::vector<OptionChoice> choices, std::string (*usual)(const Candidate&) = nullptr);

class StepRule {
 public:
  explicit StepRule(const OptionValue& step) : rule_(named_rule(step.text)), formula_(step.formula.get()) {}

  NamedRule rule() const { return rule_; }

  // Puts the formula's value at step k in plan.step. If that is not a positive number, ends the
  // plan with the reason and gives false.
  bool choose(const Iterate& here, int k, Plan& plan);

 private:
  NamedRule rule_;
  Schedule* formula_;
};

}  // namespace minorant
