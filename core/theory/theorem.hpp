// A theorem is its hypotheses, its bound, and how it is written. All are judged after the run, on
// the steps actually taken.
#pragma once

#include "theory/assumption_check.hpp"
#include "theory/run_log.hpp"

namespace minorant {

// min f(x_i) − f*, f(mean of x₁ … x_k) − f*, f(x_k) − f*, or ‖x_k − x*‖².
enum class Quantity : std::uint8_t { kBest, kMean, kValue, kDistance };

struct Evidence {
  const Objective& objective;
  const Set& set;
  const Options& options;
  const Method& method;  // as the run left it; a theorem in a method's file knows its class
  const RunLog& log;
  const Constants& constants;  // in the run's geometry, with R = √(2V(x*, x₀))
  const Optimum& optimum;
  const AssumptionCheck& assumptions;
  RoundingFloor floor;

  double L() const { return constants.L->value; }
  double mu() const { return constants.mu->value; }
  double R() const { return constants.R->value; }
  // The step, where it is constant.
  double step() const { return log.steps().greatest[0]; }
};

struct Hypothesis {
  bool holds = false;
  Message reason;
};

// The functions after `hypotheses` are called only when every hypothesis holds.
struct Theorem {
  std::string_view id;
  Quantity quantity;
  std::string_view statement;  // TeX
  std::vector<Hypothesis> (*hypotheses)(const Evidence&);
  double (*bound)(const Evidence&, const TraceRow&);
  std::string_view instance;  // the statement with #1, #2, … for the numbers, and #k for the last iteration
  std::vector<double> (*numbers)(const Evidence&);
  // The real k at which the bound equals ε, or NaN if that is not known in advance.
  double (*iterations_for)(const Evidence&, double epsilon);
};

}  // namespace minorant
