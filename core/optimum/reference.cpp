// Which stages run, in what order, and on how much of the budget.
#include "optimum/reference.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "optimum/relaxation.hpp"
#include "optimum/restatement.hpp"
#include "optimum/search.hpp"
#include "sets/hull_sum.hpp"

namespace minorant {
namespace reference {

// A bracket this narrow is not worth another stage.
constexpr double kNarrowEnough = 1e-10;
constexpr Index kMostEllipsoidVariables = 30;
// With few variables Newton's method finds the active kinks by itself, and stays nearer the start.
constexpr Index kMostVariablesWithoutPath = 30;
constexpr Index kMostPathVariables = 10'000;
// Data with a spread of columns or a condition beyond these is restated first.
constexpr double kWideSpread = 1e3;
constexpr double kIllCondition = 1e5;

namespace {

bool has_value_inside(Bracket& bracket) {
  return bracket.set().inner_solve_cost() > 0 && !(bracket.value(bracket.set().inner_point()) > 1e100);
}

std::vector<Attempt> plan_attempts(Bracket& bracket) {
  const auto multipliers = [&bracket](InnerSolver solver) {
    return [&bracket, solver] { return make_multiplier_stage(bracket, bracket.optimum().x, solver); };
  };
  const Index n = bracket.set().dimension();
  const bool is_smooth = bracket.objective().is_smooth();
  const bool has_newton = can_penalise(bracket.set());
  const bool has_oracles = bracket.set().inner_solve_cost() == 0;
  const bool has_ellipsoid = n <= kMostEllipsoidVariables && has_oracles;
  const bool has_interior_point =
      !has_newton && bracket.has_constraints() && hulls_of(bracket.set()) == nullptr;
  std::vector<Attempt> attempts;
  if (bracket.objective().is_quadratic() && has_oracles)
    attempts.push_back({[&bracket] { return make_oracle_stage(bracket); }});
  if ((has_newton || (has_interior_point && has_oracles)) && is_smooth) {
    // Gradient steps win on a well-conditioned problem; give them what Newton's method would take.
    const double steps = std::min(10.0 * static_cast<double>(n), 2000.0);
    const double step_cost = 2 * evaluation_cost(bracket.objective().graph()) + bracket.projection_cost();
    attempts.push_back({multipliers(InnerSolver::kAccelerated), std::min(steps * step_cost, kBudget / 2)});
  }
  if (has_interior_point) {
    // Where the oracles are solves too, nothing else would be cheaper.
    const double most_work = has_oracles ? kBudget / 25 : interior::kMostFactorWork;
    const auto from_inside = [&bracket, most_work] {
      return make_interior_stage(
          bracket, has_value_inside(bracket) ? bracket.set().inner_point() : bracket.start(), most_work);
    };
    attempts.push_back({from_inside, 20 * most_work, has_oracles ? Need::kWhileRough : Need::kAlways});
    // Nearer the optimum, the first units fit better.
    attempts.push_back(
        {[&bracket, most_work] { return make_interior_stage(bracket, bracket.optimum().x, most_work); }});
    attempts.push_back({[&bracket] { return make_growing_stage(bracket); }});
  }
  const bool has_path = has_newton && bracket.is_proved_convex() && n <= kMostPathVariables &&
                        !(is_smooth && bracket.set().is_whole_space());
  const bool path_first = has_path && n > kMostVariablesWithoutPath;
  if (path_first) attempts.push_back({multipliers(InnerSolver::kNewtonAfterCentralPath), 0.7 * kBudget});
  if (path_first && !is_smooth) {
    // Where the path has failed, its end is a poor place to begin.
    attempts.push_back(
        {[&bracket] { return make_multiplier_stage(bracket, bracket.start(), InnerSolver::kNewton); },
         0.7 * kBudget});
  } else if (has_newton) {
    attempts.push_back({multipliers(InnerSolver::kNewton), 0.7 * kBudget, Need::kWhileRough});
  }
  if (has_path && !path_first)
    attempts.push_back({multipliers(InnerSolver::kNewtonAfterCentralPath), kBudget / 4});
  // Without a certificate nothing says when to stop, so the later attempts get far less.
  const double share = (bracket.is_convex() ? kBudget : kBudget / 20) / (has_oracles ? 1 : 10);
  if (!has_newton)
    attempts.push_back({multipliers(InnerSolver::kAccelerated), has_ellipsoid ? share / 20 : share});
  if (!bracket.is_convex()) {
    const InnerSolver solver = has_newton ? InnerSolver::kNewton : InnerSolver::kAccelerated;
    attempts.push_back({[&bracket, solver] { return make_survey_stage(bracket, solver); }, share / 4});
  }
  if (has_ellipsoid && (bracket.is_convex() || !is_smooth)) {
    attempts.push_back({[&bracket] { return make_ellipsoid_stage(bracket); }, share / 2});
  }
  if (has_newton)
    attempts.push_back({multipliers(InnerSolver::kAccelerated), has_ellipsoid ? share / 50 : share});
  return attempts;
}

}  // namespace

Search::Search(const Objective& objective, const Set& set, const Vector& start, bool may_restate,
               const Constraints* constraints)
    : bracket_(objective, set, start, constraints), attempts_(plan_attempts(bracket_)) {
  if (may_restate) {
    const Preconditioner preconditioner = find_preconditioner(objective, set);
    const auto restate = [this, preconditioner] { return make_restated_stage(bracket_, preconditioner); };
    const bool is_ill = preconditioner.condition > kIllCondition;
    if (is_ill) bracket_.distrust_flat_slopes();
    // A start where f is mostly rounding shows no way down, and the set's own start is usually better.
    if (is_ill || optimum().rounding > 1e-6 * bracket_.scale()) {
      const Vector plain = set.default_start();
      bracket_.offer(plain, bracket_.value(plain), optimum().rounding);
    }
    if (is_ill || preconditioner.spread > kWideSpread)
      attempts_.insert(attempts_.begin(), {restate, kBudget / 2});
    // From the best point, this also undoes a shift or an extreme unit.
    if (bracket_.is_convex() && set.linear_constraints()) attempts_.push_back({restate, kBudget / 4});
  }
  if (bracket_.is_convex() && bracket_.mu() == 0 && set.has_room())
    attempts_.push_back({[this] { return make_retreat_stage(bracket_); }, kBudget / 20, Need::kAlways});
  if (bracket_.is_convex())
    attempts_.push_back({[this] { return make_attainment_stage(bracket_); }, kBudget / 20, Need::kAlways});
  const auto is_typed = [](const Constraint& constraint) { return !constraint.set; };
  if (constraints != nullptr && std::any_of(constraints->all.begin(), constraints->all.end(), is_typed))
    attempts_.push_back({[this] { return make_price_stage(bracket_); }, kBudget, Need::kAlways});
}

// A stage whose inner solve fails has nothing more to add.
bool Search::step() {
  if (optimum().unbounded) return false;
  try {
    return stage_ ? continue_attempt() : begin_attempt();
  } catch (const Error&) {
    stage_.reset();
    return true;
  }
}

bool Search::continue_attempt() {
  was_cut_short_ = bracket_.spent() > limit_;
  if (was_cut_short_) stage_->conclude();
  if (was_cut_short_ || !stage_->step()) stage_.reset();
  return true;
}

bool Search::begin_attempt() {
  if (next_ == attempts_.size()) return false;
  const Attempt& attempt = attempts_[next_++];
  const bool is_needed = next_ == 1 || attempt.need == Need::kAlways ||
                         (attempt.need == Need::kWhileRough && was_cut_short_) ||
                         !bracket_.is_within(kNarrowEnough);
  const double left = attempt.need == Need::kAlways ? attempt.allowance : kBudget - bracket_.spent();
  if (!is_needed || left <= 0) return true;
  limit_ = bracket_.spent() + std::min(attempt.allowance, left);
  stage_ = attempt.make();
  return true;
}

}  // namespace reference

Reference::Reference(const Objective& objective, const Set& set, const Vector& start,
                     const Constraints* constraints)
    : search_(std::make_unique<reference::Search>(objective, set, start, true, constraints)) {}

Reference::~Reference() = default;

bool Reference::advance(const Deadline& deadline) {
  while (search_->step()) {
    if (deadline.passed()) return false;
  }
  return true;
}

const Optimum& Reference::optimum() const { return search_->optimum(); }

}  // namespace minorant
