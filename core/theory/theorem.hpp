// A theorem is its hypotheses, its bound, and how it is written. All are judged after the run, on
// the steps actually taken.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "methods/framework/step_rule.hpp"
#include "theory/assumption_check.hpp"
#include "theory/run_log.hpp"

namespace minorant {

// min f(x_i) − f*, f(mean of x₁ … x_k) − f*, f(x_k) − f*, or ‖x_k − x*‖².
enum class Quantity : std::uint8_t { kBest, kMean, kValue, kDistance };

struct Evidence {
  const Objective& objective;
  const MethodOptions& options;
  NamedRule rule;
  bool restarted;
  const RunLog& log;
  const Constants& constants;  // in the run's geometry, with R = √(2V(x*, x₀))
  const Optimum& optimum;
  const AssumptionCheck& assumptions;

  double R() const { return constants.R->value; }
  // The step, where it is constant.
  double step() const { return log.steps().greatest[0]; }
};

struct Hypothesis {
  bool holds = false;
  Message reason;
};

// The last three are called only when every hypothesis holds.
struct Theorem {
  std::string_view id;
  std::string_view method;
  Quantity quantity;
  std::string_view statement;  // TeX
  std::vector<Hypothesis> (*hypotheses)(const Evidence&);
  double (*bound)(const Evidence&, const TraceRow&);
  // The statement with this problem's numbers.
  std::string (*instance)(const Evidence&);
  // The real k at which the bound equals ε, where that has a closed form; else NaN.
  double (*iterations_for)(const Evidence&, double epsilon);
};

const std::vector<Theorem>& theorems();

}  // namespace minorant
