#include "methods/framework/step_search.hpp"

#include "methods/framework/geometry.hpp"
#include "methods/framework/step_rule.hpp"

namespace minorant {
namespace {

constexpr double kShortestTrial = 1e-300;

}  // namespace

StepSearch::StepSearch(const Setting& setting, Path& path) : setting_(setting), path_(path) {
  const Index n = setting.set.dimension();
  trial_ = {Vector::Zero(n), 0, Vector::Zero(n)};
  const bool is_ray = setting.set.is_whole_space() && setting.geometry.p() == 2;
  if (is_ray && setting.step.rule() == NamedRule::kLineSearch)
    line_search_.emplace(setting.objective, setting.oracle);
}

bool StepSearch::choose(const Iterate& from, int k, Plan& plan) {
  evaluated_ = false;
  const NamedRule rule = setting_.step.rule();
  if (rule == NamedRule::kFormula) {
    if (!setting_.step.choose(from, k, plan)) return false;
    path_.point_at(from, plan.step, trial_.x);
    return true;
  }
  double step = 0;
  if (line_search_) {
    change_ = -from.g;
    const LineMinimum minimum = line_search_->minimise(from, change_, kInfinity);
    if (minimum.unbounded) {
      plan.end(Status::kUnbounded,
               message("falls-against-gradient",
                       "f falls without limit along the ray opposite to its subgradient."));
      return false;
    }
    step = minimum.step;
  } else if (rule == NamedRule::kLineSearch) {
    step = search_path(from);
  }
  // Near a smooth minimum the values are too flat to search, while the gradient still guides.
  if (step == 0 && (rule == NamedRule::kBacktracking || setting_.objective.is_smooth()))
    step = fit_upper_model(from);
  if (step == 0) {
    plan.end(Status::kStalled, message("no-step-lowers-f", "No step against the subgradient lowers f."));
    return false;
  }
  if (!evaluated_) path_.point_at(from, step, trial_.x);
  plan.step = step;
  return true;
}

void StepSearch::arrive(Iterate& next) {
  next.x.swap(trial_.x);
  if (!evaluated_) return setting_.evaluate(next);
  next.g.swap(trial_.g);
  next.value = trial_.value;
}

// f(x⁺) ≤ f(x) + ⟨g, d⟩ + ‖d‖²/(2α), with d = x⁺ − x. Where rounding hides the answer, the same
// question is put to the gradients: ⟨g⁺ − g, d⟩ ≤ ‖d‖²/α, which for a quadratic is equivalent.
bool StepSearch::upper_model_holds(const Iterate& from, double step) {
  path_.point_at(from, step, trial_.x);
  setting_.evaluate(trial_);
  if (!std::isfinite(trial_.value)) return false;
  change_ = trial_.x - from.x;
  const double length = setting_.geometry.norm(change_);
  const double allowance = length * (length / step);
  const double margin = from.value + from.g.dot(change_) + allowance / 2 - trial_.value;
  if (std::abs(margin) > 1e-13 * largest_value_) return margin > 0;
  return (trial_.g - from.g).dot(change_) <= allowance * (1 + 1e-12);
}

double StepSearch::fit_upper_model(const Iterate& from) {
  largest_value_ = std::max(largest_value_, std::abs(from.value));
  const double step =
      backtrack(first_trial_, 0.5, kShortestTrial, [&](double t) { return upper_model_holds(from, t); });
  if (step == 0) return 0;
  evaluated_ = true;
  first_trial_ = std::min(2 * step, kLongestTrial);
  return step;
}

double StepSearch::search_path(const Iterate& from) {
  const auto value_at = [&](double step) {
    path_.point_at(from, step, trial_.x);
    const double value = setting_.oracle.value(trial_.x);
    return std::isfinite(value) ? value : kInfinity;
  };
  const double step = minimise_by_values(value_at, from.value, first_trial_);
  if (step > 0) first_trial_ = step;
  return step;
}

}  // namespace minorant
