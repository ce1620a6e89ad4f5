#include "theory/assumption_check.hpp"

namespace minorant {
namespace {

// Relative room for rounding, so that a constant typed to six digits is not refuted.
constexpr double kLeeway = 1e-5;

Message convexity_refuted() {
  return message("convexity-contradicted", "f was assumed to be convex, but it is not. No bound is drawn.")
      .in("assume.convex");
}

}  // namespace

AssumptionCheck::AssumptionCheck(const Objective& objective, const Set& set)
    : objective_(objective),
      assumed_(objective.assumed()),
      convexity_is_assumed_(assumed_.convex.value_or(assumed_.mu.has_value()) && !objective.derived().mu),
      watches_steps_(convexity_is_assumed_ || assumed_.L || assumed_.mu || assumed_.G) {
  if (convexity_is_assumed_ && objective.is_convex() == false)
    contradictions_.emplace(Assumed::kConvex, convexity_refuted());
  // On a flat set, the eigenvalues that count may be fewer than the Hessian's.
  const Constants& derived = objective.derived();
  const auto is_exact = [&](const std::optional<Constant>& constant) {
    return constant && constant->basis == Basis::kExact && set.has_interior();
  };
  if (assumed_.L && is_exact(derived.L) && derived.L->value > *assumed_.L * (1 + kLeeway)) {
    contradict(Assumed::kL, "L", *assumed_.L, derived.L->value);
  }
  if (assumed_.mu && is_exact(derived.mu) && derived.mu->value < *assumed_.mu * (1 - kLeeway)) {
    contradict(Assumed::kMu, "mu", *assumed_.mu, derived.mu->value);
  }
}

void AssumptionCheck::contradict(Assumed what, std::string_view name, double assumed, double seen) {
  if (contradictions_.count(what) > 0) return;
  contradictions_.emplace(
      what,
      message(
          "assumption-contradicted",
          "{name} = {assumed} was assumed, but the problem shows {seen}. No bound that rests on it is drawn.",
          {{"name", name}, {"assumed", assumed}, {"seen", seen}})
          .in("assume." + std::string(name)));
}

void AssumptionCheck::observe(const Iterate& from, const Iterate& to) {
  const double steepest = std::max(from.g.norm(), to.g.norm());
  if (assumed_.G && steepest > *assumed_.G * (1 + kLeeway))
    contradict(Assumed::kG, "G", *assumed_.G, steepest);
  // Between points this close, differences are mostly rounding.
  const double length = (to.x - from.x).norm();
  longest_step_ = std::max(longest_step_, length);
  if (!(length > 1e-6 * (std::min(longest_step_, 1.0) + from.x.norm()))) return;
  const double noise = 1e-12 * steepest / length;
  const double change = (to.g - from.g).norm() / length;
  const double bend = (to.g - from.g).dot(to.x - from.x) / (length * length);
  if (assumed_.L && change > *assumed_.L * (1 + kLeeway) + noise)
    contradict(Assumed::kL, "L", *assumed_.L, change);
  if (assumed_.mu && bend < *assumed_.mu * (1 - kLeeway) - noise - 1e-8 * change)
    contradict(Assumed::kMu, "mu", *assumed_.mu, bend);
  const double rise = to.value - from.value;
  const double below_tangent = std::max(from.g.dot(to.x - from.x) - rise, rise - to.g.dot(to.x - from.x));
  const double leeway = 1e-9 * (std::abs(from.value) + std::abs(to.value) + steepest * length);
  if (!convexity_is_assumed_ || !(below_tangent > leeway) || contradictions_.count(Assumed::kConvex) > 0)
    return;
  if (below_tangent > leeway + 16 * (objective_.measure(from.x).rounding + objective_.measure(to.x).rounding))
    contradictions_.emplace(Assumed::kConvex, convexity_refuted());
}

void AssumptionCheck::observe(const Optimum& optimum, double start_value) {
  if (!assumed_.fstar) return;
  const double leeway = kLeeway * std::abs(*assumed_.fstar) +
                        1e-9 * scale_of_value(optimum.upper, start_value) + 16 * optimum.rounding;
  if (optimum.upper < *assumed_.fstar - leeway ||
      optimum.lower.value_or(-kInfinity) > *assumed_.fstar + leeway) {
    contradict(Assumed::kFstar, "fstar", *assumed_.fstar, optimum.upper);
  }
}

}  // namespace minorant
