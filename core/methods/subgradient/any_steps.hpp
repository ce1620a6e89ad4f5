// The bound on the best value, which needs only convexity. It sums, over the steps,
//   α(f(x) − f*) ≤ V(x*, x) − V(x*, x⁺) + α²‖g‖²/2.
#pragma once

#include "methods/registry.hpp"

namespace minorant {

inline constexpr OptionChoice kDiminishingStep{"diminishing", "R/(G*sqrt(k+1))"};

// A G that was only observed can be far below the subgradients that the run meets, and each step would
// then overshoot more than the last.
inline std::string diminishing_step(const Candidate& candidate) {
  return std::string(candidate.constants.G ? kDiminishingStep.text : "R/(max(G, dualnorm(g)/10)*sqrt(k+1))");
}

// A bound on ‖g‖ for the steps still to come. What the run has met so far promises nothing.
inline double proved_slope(const Evidence& e) {
  const std::optional<Constant>& slope = e.constants.G;
  const bool holds =
      slope && slope->basis != Basis::kObserved && e.assumptions.contradictions().count(Assumed::kG) == 0;
  return holds ? slope->value : kNone;
}

// The G of the run: the largest ‖g‖ that it met.
inline double steepest(const Evidence& e) { return e.log.rows().back().steepest; }

constexpr Theorem any_steps(std::string_view id, std::string_view statement) {
  return {
      id,
      Quantity::kBest,
      statement,
      [](const Evidence& e) {
        return std::vector{is_convex(e), has_minimiser(e), takes_positive_steps(e)};
      },
      [](const Evidence& e, const TraceRow& row) {
        return (e.R() * e.R() + row.square_sum) / (2 * row.step_sum);
      },
      R"(\min_{i \le #k} f(x_i) - f^* \le \frac{#1 + #2}{2 \cdot #3} = #4)",
      [](const Evidence& e) {
        const TraceRow& last = e.log.rows().back();
        const double bound = (e.R() * e.R() + last.square_sum) / (2 * last.step_sum);
        return std::vector{e.R() * e.R(), last.square_sum, last.step_sum, bound};
      },
      // A constant step gives R²/(2αk) + αG²/2, which never falls below αG²/2.
      [](const Evidence& e, double epsilon) {
        const double room = epsilon - e.step() * proved_slope(e) * proved_slope(e) / 2;
        return e.log.steps().all_equal(0, e.step()) && room > 0 ? e.R() * e.R() / (2 * e.step() * room)
                                                                : kNone;
      },
  };
}

}  // namespace minorant
