// The `step` of a method: a named rule, which the method carries out, or a formula.
#pragma once

#include "methods/framework/method.hpp"

namespace minorant {

enum class NamedRule : std::uint8_t { kFormula, kLineSearch, kBacktracking, kShort };

class StepRule {
 public:
  virtual ~StepRule() = default;

  virtual NamedRule rule() const = 0;

  // Puts the formula's value at step k in plan.step. If that is not a positive number, ends the
  // plan with the reason and gives false.
  virtual bool choose(const Iterate& here, int k, Plan& plan) = 0;
};

}  // namespace minorant
