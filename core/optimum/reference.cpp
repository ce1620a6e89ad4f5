// Which stages run, in what order, and on how much of the budget.
#include "optimum/reference.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "optimum/relaxation.hpp"
#include "optimum/stage.hpp"

namespace minorant {
namespace reference {

// In multiplications: about a second.
constexpr double kBudget = 3e9;
// A bracket this narrow is not worth another stage.
constexpr double kNarrowEnough = 1e-10;
constexpr Index kMostEllipsoidVariables = 30;
// With few variables Newton's method finds the active kinks by itself, and stays nearer the start.
constexpr Index kMostVariablesWithoutPath = 30;
constexpr Index kMostPathVariables = 10'000;

enum class Need : std::uint8_t {
  kWhileWide,
  kWhileRough,  // also if the bracket is narrow but the last stage was cut short, so that x* may be rough
  kAlways,
};

struct Attempt {
  std::function<std::unique_ptr<Stage>()> make;
  double allowance = kBudget;
  Need need = Need::kWhileWide;
};

namespace {

std::vector<Attempt> plan_attempts(Bracket& bracket) {
  const auto multipliers = [&bracket](InnerSolver solver) {
    return [&bracket, solver] { return make_multiplier_stage(bracket, bracket.optimum().x, solver); };
  };
  const Index n = bracket.set().dimension();
  const bool is_smooth = bracket.objective().is_smooth();
  const bool has_newton = can_penalise(bracket.set());
  const bool has_ellipsoid = n <= kMostEllipsoidVariables;
  std::vector<Attempt> attempts;
  if (bracket.objective().is_quadratic())
    attempts.push_back({[&bracket] { return make_oracle_stage(bracket); }});
  if (has_newton && is_smooth) {
    // Gradient steps win on a well-conditioned problem; give them what Newton's method would take.
    const double steps = std::min(10.0 * static_cast<double>(n), 2000.0);
    const double step_cost = 2 * evaluation_cost(bracket.objective().graph()) + bracket.projection_cost();
    attempts.push_back({multipliers(InnerSolver::kAccelerated), std::min(steps * step_cost, kBudget / 2)});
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
  const double share = bracket.is_convex() ? kBudget : kBudget / 20;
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
  if (bracket.is_convex() && bracket.mu() == 0)
    attempts.push_back({[&bracket] { return make_retreat_stage(bracket); }, kBudget / 20, Need::kAlways});
  return attempts;
}

}  // namespace
}  // namespace reference

class Reference::Search {
 public:
  Search(const Objective& objective, const Set& set, const Vector& start)
      : bracket_(objective, set, start), attempts_(reference::plan_attempts(bracket_)) {}

  const Optimum& optimum() const { return bracket_.optimum(); }

  // False once the search is over.
  bool step() {
    if (optimum().unbounded) return false;
    if (!stage_) return bracket_.spent() < reference::kBudget && begin_attempt();
    was_cut_short_ = bracket_.spent() > limit_;
    if (was_cut_short_) stage_->conclude();
    if (was_cut_short_ || !stage_->step()) stage_.reset();
    return true;
  }

 private:
  bool begin_attempt() {
    if (next_ == attempts_.size()) return false;
    const reference::Attempt& attempt = attempts_[next_++];
    const bool is_needed = next_ == 1 || attempt.need == reference::Need::kAlways ||
                           (attempt.need == reference::Need::kWhileRough && was_cut_short_) ||
                           !bracket_.is_within(reference::kNarrowEnough);
    if (!is_needed) return true;
    limit_ = std::min(bracket_.spent() + attempt.allowance, reference::kBudget);
    stage_ = attempt.make();
    return true;
  }

  reference::Bracket bracket_;
  std::vector<reference::Attempt> attempts_;
  std::size_t next_ = 0;
  std::unique_ptr<reference::Stage> stage_;
  double limit_ = 0;
  bool was_cut_short_ = false;
};

Reference::Reference(const Objective& objective, const Set& set, const Vector& start)
    : search_(std::make_unique<Search>(objective, set, start)) {}

Reference::~Reference() = default;

bool Reference::advance(const Deadline& deadline) {
  while (search_->step()) {
    if (deadline.passed()) return false;
  }
  return true;
}

const Optimum& Reference::optimum() const { return search_->optimum(); }

}  // namespace minorant
