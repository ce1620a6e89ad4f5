#include "study/run/solution.hpp"

#include <algorithm>

namespace minorant {
namespace {

// Runs take turns this long, so that all their curves grow together.
constexpr double kSecondsInTurn = 0.004;
constexpr double kWideSpreadOfColumns = 1000;

std::vector<const Definitions*> definitions_of(std::span<const Solution* const> solutions) {
  std::vector<const Definitions*> all;
  for (const Solution* solution : solutions) all.push_back(&solution->problem().definitions);
  return all;
}

}  // namespace

Solution::Solution(std::string_view json, bool measures_costs, std::span<const Solution* const> earlier)
    : problem_(read_problem(json, definitions_of(earlier))),
      groundwork_(find_groundwork(earlier)),
      model_(groundwork_->model()),
      notices_(model_.notices),
      setups_(set_up_runs(problem_, model_, notices_)),
      assumptions_(*model_.objective, *model_.set),
      runs_(setups_.size()),
      measures_costs_(measures_costs) {
  if (const double spread = model_.objective->spread_of_data(); spread >= kWideSpreadOfColumns) {
    const double decade = std::pow(10, std::floor(std::log10(spread)));
    notices_.push_back(message(
        "columns-differ-in-scale",
        "The columns of the data differ in scale, by a factor of about {spread}. That makes first-order methods slow; centring and scaling the columns mends it.",
        {{"spread", std::round(spread / decade) * decade}}));
  }
  // Compiled here only to be checked, before any time is spent.
  for (const LabelledFormula& curve : problem_.curves) {
    const RunFormula checked(curve.formula, problem_.definitions, model_.variable,
                             {{}, {}, std::max(problem_.iterations, 1)}, false);
  }
  for (const LabelledFormula& watched : problem_.watch) compile_watched(watched.formula, problem_, model_);
}

std::shared_ptr<Groundwork> Solution::find_groundwork(std::span<const Solution* const> earlier) const {
  const Fingerprint wanted = Groundwork::fingerprint_of(problem_);
  for (const Solution* other : earlier) {
    if (other->groundwork_->fingerprint() == wanted) return other->groundwork_;
  }
  return std::make_shared<Groundwork>(problem_, wanted);
}

void Solution::advance(const Deadline& deadline) {
  if (stage_ == Stage::kOptimum) {
    if (!groundwork_->advance(deadline)) return;
    begin_runs();
    stage_ = Stage::kRuns;
  }
  while (stage_ == Stage::kRuns && advance_runs(deadline)) {
    if (!rerun_for_better_optimum() && !measure_next_cost()) stage_ = Stage::kDone;
    if (deadline.passed()) return;
  }
}

void Solution::begin_runs() {
  for (std::size_t i = 0; i < setups_.size(); ++i) {
    complete_setup(setups_[i], problem_, model_, groundwork_->optimum());
    if (!setups_[i].obstacle) begin_run(i, groundwork_->optimum());
  }
}

void Solution::begin_run(std::size_t i, const Optimum& optimum) {
  try {
    runs_[i] = std::make_unique<Run>(setups_[i], problem_, model_, optimum, assumptions_);
  } catch (const Error& error) {
    // Weights saved for other hulls are only a warm start, so the run goes on without them.
    if (setups_[i].options.weights.empty()) throw;
    notices_.push_back(error.reason);
    notices_.push_back(
        message("weights-ignored",
                "The given weights were not used: the run starts at the first point of every hull."));
    setups_[i].options.weights.clear();
    runs_[i] = std::make_unique<Run>(setups_[i], problem_, model_, optimum, assumptions_);
  }
}

// True once every run has stopped.
bool Solution::advance_runs(const Deadline& deadline) {
  const auto is_going = [](const std::unique_ptr<Run>& run) { return run && !run->stop(); };
  while (std::any_of(runs_.begin(), runs_.end(), is_going)) {
    const std::unique_ptr<Run>& run = runs_[turn_++ % runs_.size()];
    if (!is_going(run)) continue;
    run->advance(kSecondsInTurn);
    if (deadline.passed()) return false;
  }
  return true;
}

// Distances were measured to the reference. If a run found a better point, they are measured again,
// along the same steps.
bool Solution::rerun_for_better_optimum() {
  if (settled_) return false;
  const Optimum best = optimum();
  settled_ = best;
  assumptions_.observe(best, model_.start_value);
  if (best.x == groundwork_->optimum().x) return false;
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    if (runs_[i] && runs_[i]->measures_distance()) begin_run(i, best);
  }
  return true;
}

bool Solution::measure_next_cost() {
  for (const RunSetup& setup : setups_) {
    if (!measures_costs_ || setup.obstacle) continue;
    const SetOracle oracle = setup.given.kind->set_oracle;
    if (std::isnan(costs_.gradient)) {
      costs_.gradient = time_gradient(model_);
      return true;
    }
    if (oracle != SetOracle::kUnused && std::isnan(costs_.of(oracle))) {
      try {
        costs_.of(oracle) = time_set_oracle(model_, oracle);
      } catch (const Error&) {
        // An inner solve that fails has no cost to show.
        costs_.of(oracle) = kInfinity;
      }
      return true;
    }
  }
  return false;
}

Optimum Solution::optimum() const {
  if (settled_) return *settled_;
  Optimum best = groundwork_->optimum();
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    const Run* run = runs_[i].get();
    if (run == nullptr || setups_[i].given.kind->may_leave_set) continue;
    best.unbounded = best.unbounded || (run->stop() && run->stop()->status == Status::kUnbounded);
    Point found = run->best();
    // The reference solves for x* itself, so a point that wins only by rounding is no better.
    const double to_beat = best.upper - 1e-13 * std::abs(best.upper);
    if (found.value >= to_beat) continue;
    const Measured measured = model_.objective->measure(found.x, 0);
    if (measured.value >= to_beat) continue;
    best.x = std::move(found.x);
    best.upper = measured.value;
    best.rounding = measured.rounding;
  }
  // A run that gets clearly below the certificate has disproved what that rested on.
  if (best.lower &&
      *best.lower - best.upper > 1e-9 * scale_of_value(best.upper, model_.start_value) + best.rounding)
    best.lower.reset();
  if (best.lower) best.lower = std::min(*best.lower, best.upper);
  if (assumptions_.contradictions().count(Assumed::kConvex) +
              assumptions_.contradictions().count(Assumed::kMu) >
          0 &&
      !model_.objective->derived().mu)
    best.lower.reset();
  return best;
}

double Solution::fraction_done() const {
  if (stage_ != Stage::kRuns || runs_.empty()) return stage_ == Stage::kDone ? 1 : 0;
  double done = 0;
  for (const std::unique_ptr<Run>& run : runs_)
    done += run && !run->stop() ? run->stepper().k() / (problem_.iterations + 1.0) : 1;
  return done / static_cast<double>(runs_.size());
}

double Solution::result_size() const {
  constexpr double kNumbersInRow = 12;
  // A run has its last and its best point; the problem has its start and its optimum.
  const double points = 2 * static_cast<double>(model_.start.size());
  double size = points;
  for (const std::unique_ptr<Run>& run : runs_) {
    if (run) size += points + kNumbersInRow * std::min<double>(run->stepper().k(), RunLog::kMostRows);
  }
  return size;
}

std::vector<Message> Solution::notices() const {
  std::vector<Message> all;
  const auto add = [&](const Message& notice) {
    if (std::none_of(all.begin(), all.end(), [&](const Message& other) { return other.text == notice.text; }))
      all.push_back(notice);
  };
  for (const Message& notice : problem_.definitions.notices()) add(notice);
  for (const Message& notice : notices_) add(notice);
  if (groundwork_->optimum().multipliers.cannot_exist) {
    add(message(
        "no-multipliers",
        "No multipliers exist: at the optimum the gradients of the active constraints cannot balance that of f, so the KKT conditions fail."));
  }
  for (const auto& contradiction : assumptions_.contradictions()) add(contradiction.second);
  for (const std::unique_ptr<Run>& run : runs_) {
    if (run) std::for_each(run->notices().begin(), run->notices().end(), add);
  }
  return all;
}

}  // namespace minorant
