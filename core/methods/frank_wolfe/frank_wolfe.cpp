#include "methods/frank_wolfe/frank_wolfe.hpp"

#include <algorithm>
#include <cmath>

#include "methods/registry.hpp"
#include "sets/kernels.hpp"

namespace minorant {

FrankWolfe::FrankWolfe(const Setting& setting)
    : setting_(setting),
      vertex_(setting.set.dimension()),
      direction_(setting.set.dimension()),
      line_search_(setting.objective, setting.oracle),
      on_ball_(setting.set.norm_ball().has_value()),
      nearby_{vertex_, 0, vertex_} {}

void FrankWolfe::plan(const Iterate& here, int k, Plan& plan) {
  find_vertex(here);
  const bool stuck = choose_step(here, here, 0, 1, k, plan) && is_stuck(here);
  report_gap(here, k, stuck, plan);
}

void FrankWolfe::move(const Iterate& here, Iterate& next) {
  if (step_ == 1) {
    next.x = vertex_;
  } else {
    next.x = here.x + step_ * direction_;
    keep_inside(next.x);
  }
  setting_.evaluate(next);
}

void FrankWolfe::explain(const Iterate& /*here*/, Explanation& explanation) {
  explanation.points["vertex"] = vertex_;
  if (std::isfinite(gap_)) explanation.numbers["gap"] = gap_;
}

void FrankWolfe::find_vertex(const Iterate& model) {
  setting_.set.minimise_linear(model.g, vertex_);
  direction_ = vertex_ - model.x;
  gap_ = -model.g.dot(direction_);
  if (gap_ <= 0) gap_ = 0;
  if (std::isfinite(gap_)) return;
  // On the edge of f's domain a slope can be infinite, and then only those slopes matter.
  scale_costs(model.g, nearby_.g);
  setting_.set.minimise_linear(nearby_.g, vertex_);
  direction_ = vertex_ - model.x;
  gap_ = kInfinity;
}

bool FrankWolfe::choose_step(const Iterate& here, const Iterate& model, double smoothing, double longest,
                             int k, Plan& plan) {
  step_ = 0;
  const NamedRule rule = setting_.step.rule();
  if (rule == NamedRule::kLineSearch) {
    step_ = line_search_.minimise(model, direction_, longest, smoothing).step;
  } else if (rule == NamedRule::kShort) {
    // The minimiser of the quadratic upper model.
    const double fall = -model.g.dot(direction_);
    if (fall > 0) step_ = std::min(longest, fall / (setting_.constants.L->value * direction_.squaredNorm()));
  } else {
    if (!setting_.step.choose(here, k, plan)) return false;
    step_ = std::min(longest, plan.step);
  }
  plan.step = step_;
  return true;
}

bool FrankWolfe::is_stuck(const Iterate& here) const {
  return setting_.step.rule() != NamedRule::kFormula && here.x + step_ * direction_ == here.x;
}

void FrankWolfe::report_gap(const Iterate& here, int k, bool stuck, Plan& plan) {
  constexpr int kStepsBetweenChecks = 16;
  if (stuck) {
    plan.end(
        Status::kStalled,
        message("frank-wolfe-stalled",
                "No step along the chosen direction lowers f, although the gap is {gap}.", {{"gap", gap_}}));
  }
  if (gap_ == kInfinity) return;
  plan.residual = gap_;
  largest_gap_ = std::max(largest_gap_, gap_);
  if (gap_ > setting_.tolerance && (stuck || k % kStepsBetweenChecks == 0)) {
    plan.rounding = rounding_of_gap(here, gap_ <= 1e-6 * std::max(largest_gap_, std::abs(here.value)));
  }
}

// The rounding of the gap's own terms and, for a smooth f, how much it changes when x moves by a few
// units in the last place. That takes a gradient, so it is measured only once the gap is small.
double FrankWolfe::rounding_of_gap(const Iterate& here, bool may_probe) {
  const auto x = here.x.array();
  const auto s = vertex_.array();
  const double in_terms =
      4 * kEpsilon * (s == x).select(0.0, here.g.array().abs() * (x.abs() + s.abs())).sum();
  if (!may_probe || !setting_.objective.is_smooth()) return in_terms;
  nearby_.x = x + (s - x).max(-2 * kEpsilon * x.abs()).min(2 * kEpsilon * x.abs());
  setting_.evaluate(nearby_);
  const double in_gradient = ((nearby_.g - here.g).array() * (s - x)).abs().sum();
  return std::isfinite(in_gradient) ? in_terms + in_gradient : in_terms;
}

void FrankWolfe::keep_inside(Vector& x) const {
  if (on_ball_) setting_.set.project(x);
}

namespace {

bool keeps_atoms(const Options& options) {
  return options["variant"].text == "away" || options["variant"].text == "pairwise";
}

Message short_step_needs_constant() {
  return message("short-step-needs-L",
                 "The short step needs the smoothness constant L, which is not known here.");
}

std::optional<Message> frank_wolfe_obstacle(const Candidate& candidate) {
  if (!candidate.set.bounded()) {
    return message("frank-wolfe-needs-bounded-set",
                   "Frank–Wolfe needs a bounded set: on this one a linear function may have no minimum.");
  }
  if (candidate.options["step"].text == "short" && !candidate.constants.L) return short_step_needs_constant();
  return std::nullopt;
}

std::unique_ptr<Method> make_frank_wolfe(const Setting& setting) {
  if (setting.step.rule() == NamedRule::kShort && !setting.constants.L)
    throw Error(short_step_needs_constant());
  if (keeps_atoms(setting.options))
    return make_active_frank_wolfe(setting, setting.options["variant"].text == "pairwise");
  if (setting.options["variant"].text == "smoothed" && !setting.objective.is_smooth())
    return make_smoothed_frank_wolfe(setting);
  if (auto faster = make_coordinate_frank_wolfe(setting)) return faster;
  return std::make_unique<FrankWolfe>(setting);
}

// The step 2/(k + 2) goes straight to a vertex, where f may have no value.
std::string frank_wolfe_default_step(const Candidate& candidate) {
  return keeps_atoms(candidate.options) || !(candidate.constants.L || candidate.objective.is_finite())
             ? "line-search"
             : "2/(k+2)";
}

Hypothesis takes_frank_wolfe_steps(const Evidence& e) {
  if (const std::string& variant = e.options["variant"].text; variant != "plain") {
    return {false,
            message("not-plain-variant", "The theorem is about the plain method, not the variant {variant}.",
                    {{"variant", variant}})};
  }
  if (e.log.steps().count == 0) return takes_positive_steps(e);
  if (named_rule(e.options["step"].text) != NamedRule::kFormula) {
    return {true, message("steps-beat-open-loop",
                          "Each step minimises f, or its quadratic upper model, on the segment.")};
  }
  if (e.log.steps().all_equal(2, 2)) return {true, message("open-loop-steps", "The steps are 2/(k + 2).")};
  return {false,
          message("not-open-loop-steps", "The steps are not 2/(k + 2), the short step or a line search.")};
}

double curvature_constant(const Evidence& e) {
  return 2 * e.L() * e.constants.diam->value * e.constants.diam->value;
}

constexpr Theorem kFrankWolfe{
    "frank-wolfe",
    Quantity::kValue,
    R"(f(x_k) - f^* \le \frac{2 L \operatorname{diam}^2}{k+2})",
    [](const Evidence& e) {
      const Hypothesis bounded{true, message("set-is-bounded", "The set has a diameter of at most {diam}.",
                                             {{"diam", e.constants.diam->value}})};
      return std::vector{is_convex(e), has_smoothness(e), bounded, takes_frank_wolfe_steps(e)};
    },
    [](const Evidence& e, const TraceRow& row) { return curvature_constant(e) / (row.k + 2); },
    R"(f(x_k) - f^* \le \frac{2 \cdot #1 \cdot #2}{k+2} = \frac{#3}{k+2})",
    [](const Evidence& e) {
      return std::vector{e.L(), e.constants.diam->value * e.constants.diam->value, curvature_constant(e)};
    },
    [](const Evidence& e, double epsilon) { return curvature_constant(e) / epsilon - 2; },
};

}  // namespace

MethodKind frank_wolfe_kind() {
  return {
      .name = "frank-wolfe",
      .options = {{"variant", OptionKind::kChoice, {{"plain"}, {"away"}, {"pairwise"}, {"smoothed"}}},
                  step_option({{"open-loop", "2/(k+2)"}, {"short"}, {"line-search"}},
                              frank_wolfe_default_step)},
      .theorems = {kFrankWolfe},
      .set_oracle = SetOracle::kLinearMinimiser,
      .obstacle = frank_wolfe_obstacle,
      .runs_by_default = [](const Candidate& candidate) { return candidate.objective.is_smooth(); },
      .make = make_frank_wolfe,
  };
}

}  // namespace minorant
