#include "theory/hypotheses.hpp"

namespace minorant {
namespace {

std::optional<Hypothesis> refutation(const Evidence& evidence, Assumed what) {
  const auto found = evidence.assumptions.contradictions().find(what);
  if (found == evidence.assumptions.contradictions().end()) return std::nullopt;
  return Hypothesis{false, found->second};
}

}  // namespace

Hypothesis is_convex(const Evidence& evidence) {
  if (auto refuted = refutation(evidence, Assumed::kConvex)) return *refuted;
  return {evidence.objective.is_convex().value_or(false), evidence.objective.convexity()};
}

Hypothesis has_minimiser(const Evidence& evidence) {
  if (evidence.optimum.unbounded)
    return {false, message("no-minimum", "f has no minimum: it falls without limit.")};
  if (!evidence.constants.R) {
    return {false, message("infinite-divergence",
                           "V(x*, x₀) is infinite: the start lies on a face that does not hold x*.")};
  }
  if (const std::string& geometry = evidence.options["geometry"].text;
      !geometry.empty() && geometry != "euclidean") {
    return {true, message("divergence-to-optimum", "In this geometry R = √(2V(x*, x₀)) = {R}.",
                          {{"R", evidence.R()}})};
  }
  return {true,
          message("distance-to-optimum", "The start is at distance R = {R} from x*.", {{"R", evidence.R()}})};
}

Hypothesis is_strongly_convex(const Evidence& evidence) {
  if (auto refuted = refutation(evidence, Assumed::kMu)) return *refuted;
  const auto& mu = evidence.constants.mu;
  if (!mu || mu->value <= 0)
    return {false, message("not-strongly-convex", "f is not known to be strongly convex.")};
  return {true, message("strongly-convex", "f is strongly convex, with μ = {mu}.", {{"mu", mu->value}})};
}

Hypothesis has_smoothness(const Evidence& evidence) {
  if (auto refuted = refutation(evidence, Assumed::kL)) return *refuted;
  if (!evidence.objective.is_smooth())
    return {false, message("not-smooth", "f is not known to be smooth on the set.")};
  if (!evidence.constants.L)
    return {false, message("no-smoothness-constant",
                           "No Lipschitz constant L is known for the gradient on the set.")};
  return {true, message("gradient-lipschitz", "The gradient is Lipschitz, with L = {L}.",
                        {{"L", evidence.constants.L->value}})};
}

Hypothesis takes_positive_steps(const Evidence& evidence) {
  const StepsTaken& steps = evidence.log.steps();
  if (steps.count == 0) return {false, message("no-step-taken", "No step was taken.")};
  return {steps.least[0] > 0, message("positive-steps", "Every step is positive; the least is {step}.",
                                      {{"step", steps.least[0]}})};
}

Hypothesis takes_constant_step(const Evidence& evidence, const std::optional<Constant>& smoothness) {
  const StepsTaken& steps = evidence.log.steps();
  const double step = evidence.step();
  if (steps.count == 0) return takes_positive_steps(evidence);
  if (!steps.all_equal(0, step)) {
    return {false,
            message("step-not-constant", "The step is not constant: it ranges from {least} to {greatest}.",
                    {{"least", steps.least[0]}, {"greatest", step}})};
  }
  if (!smoothness)
    return {false,
            message("step-without-limit", "The step {step} cannot be compared with 1/L.", {{"step", step}})};
  const double limit = 1 / smoothness->value;
  if (step > limit * (1 + 1e-10)) {
    return {false, message("step-too-long", "The step {step} is above 1/L = {limit}.",
                           {{"step", step}, {"limit", limit}})};
  }
  return {true, message("step-short-enough", "The step {step} is constant and at most 1/L = {limit}.",
                        {{"step", step}, {"limit", limit}})};
}

}  // namespace minorant
