#include "study/run/stepper.hpp"

namespace minorant {
namespace {

// Multiples of the problem's scale. A run may overshoot hugely and return, as the step 2/(μ(k + 1))
// does, so only the first ends it early.
constexpr double kBeyondReturn = 1e100;
constexpr double kFarAway = 1e6;

double scale_of_region(const Model& model, const RunSetup& setup) {
  const double size = p_norm(model.start, 2) + (setup.constants.R ? setup.constants.R->value : 0);
  return size > 0 ? size : 1;
}

Stop escape(double size) {
  return {Status::kDiverged,
          message("grows-without-limit", "The iterates grow without limit: ‖x‖ has reached {size}.",
                  {{"size", size}})};
}

}  // namespace

Stepper::Stepper(const RunSetup& setup, const Problem& problem, const Model& model,
                 std::vector<Message>& notices)
    : most_iterations_(problem.iterations),
      oracle_(model.objective->oracle()),
      step_(setup.options["step"]),
      setting_{*model.objective,
               *model.set,
               *model.typed.constraints,
               setup.options,
               *setup.geometry,
               setup.constants,
               *oracle_,
               step_,
               problem.tolerance,
               model.start_was_given,
               notices},
      here_{model.start, 0, Vector::Zero(model.start.size())},
      other_(here_),
      tolerance_(problem.tolerance),
      start_value_(model.start_value),
      scale_(scale_of_region(model, setup)),
      can_escape_(!model.set->bounded() || setup.given.kind->may_leave_set) {
  if (setup.given.kind->may_leave_set) violations_.emplace(setting_.constraints);
  method_ = in_field(setup.given.field, [&] { return setup.given.kind->make(setting_); });
  method_->begin(here_.x);
  setting_.evaluate(here_);
  convergence_.emplace(*model.objective, *model.set, tolerance_, setup.goal, here_.value,
                       violations_.has_value());
  decide();
}

std::optional<Stop> Stepper::claim_of_convergence() {
  const double tolerance = setting_.tolerance;
  const double threshold =
      tolerance_ > 0 && plan_.rounding < kInfinity ? std::max(tolerance, plan_.rounding) : tolerance;
  if (plan_.residual <= threshold && method_->confirms_convergence(here_, threshold)) {
    return Stop{
        Status::kConverged,
        plan_.residual <= tolerance
            ? message("within-tolerance", "The residual {residual} is within the tolerance {tolerance}.",
                      {{"residual", plan_.residual}, {"tolerance", tolerance_}})
            : message("down-to-rounding", "The residual {residual} is down to the rounding of the data.",
                      {{"residual", plan_.residual}})};
  }
  return plan_.stop && plan_.stop->status == Status::kConverged ? std::optional(*plan_.stop) : std::nullopt;
}

// A long step that later ones undo is no escape, so the iterates must still be growing.
bool Stepper::runs_away() const {
  const double size = p_norm(here_.x, 2);
  return can_escape_ && size > kFarAway * scale_ && size > 1.5 * early_size_ && size > p_norm(other_.x, 2) &&
         here_.value > start_value_;
}

// Rounding counts as none. But where the set has no room, a point can meet the constraints to rounding and
// still be far off.
double Stepper::violation() {
  const double greatest = violations_->greatest(here_.x);
  if (greatest == 0 || !setting_.set.has_room()) return greatest;
  const bool is_rounding =
      violations_->hold(here_.x) ||
      (greatest < kEpsilon && violations_->longest_correction(here_.x).norm() <= kEpsilon * here_.x.norm());
  return is_rounding ? 0 : greatest;
}

void Stepper::decide() {
  plan_ = {};
  setting_.tolerance = convergence_->tolerance_at(here_.value);
  if (violations_) plan_.violation = violation();
  try {
    method_->plan(here_, k_, plan_);
    judge_convergence();
  } catch (const Error& error) {
    plan_.end(Status::kStalled, error.reason);
  }
  if (!stop_) judge_end();
}

void Stepper::judge_convergence() {
  if (k_ == 0) convergence_->begin(plan_.residual);
  if (plan_.stop || plan_.residual <= std::max(setting_.tolerance, plan_.rounding)) {
    std::optional<Stop> claim = claim_of_convergence();
    if (claim && convergence_->confirms(here_, plan_.residual)) {
      stop_ = std::move(claim);
      return;
    }
    const bool is_at_rest = !(plan_.step > 0) || (here_.g.isZero(0) && here_.x == other_.x);
    if (claim && (plan_.stop || is_at_rest)) {
      plan_.end(Status::kStalled,
                message("stopped-short",
                        "Rounding hides every step from here, although f is still above its least value."));
    }
  }
}

void Stepper::judge_end() {
  if (plan_.stop && (k_ < most_iterations_ || plan_.stop->status != Status::kStalled)) {
    stop_ = *plan_.stop;
  } else if (k_ >= most_iterations_) {
    stop_ = runs_away()
                ? escape(p_norm(here_.x, 2))
                : Stop{Status::kIterationLimit,
                       message("iteration-limit", "The run stopped at the iteration limit, K = {count}.",
                               {{"count", k_}})};
  }
}

bool Stepper::advance() {
  try {
    method_->move(here_, other_);
  } catch (const Error& error) {
    stop_ = {Status::kStalled, error.reason};
    return false;
  }
  if (!std::isfinite(other_.value)) {
    stop_ = {Status::kDiverged, message("value-not-finite",
                                        "Step {k} led to a point where f has no finite value.", {{"k", k_}})};
    return false;
  }
  const double size = can_escape_ ? p_norm(other_.x, 2) : 0;
  if (2 * k_ < most_iterations_) early_size_ = std::max(early_size_, size);
  if (!(size < kBeyondReturn * scale_)) {
    stop_ = escape(size);
    return false;
  }
  here_.x.swap(other_.x);
  here_.g.swap(other_.g);
  std::swap(here_.value, other_.value);
  ++k_;
  decide();
  return true;
}

}  // namespace minorant
