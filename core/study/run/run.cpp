#include "study/run/run.hpp"

#include "graph/interval.hpp"
#include "theory/card.hpp"

namespace minorant {
namespace {

// The clock is read about this often, since a reading can cost more than a step.
constexpr double kSecondsInBatch = 3e-4;
constexpr int kLargestBatch = 1024;

}  // namespace

Run::Run(const RunSetup& setup, const Problem& problem, const Model& model, const Optimum& optimum,
         AssumptionCheck& assumptions)
    : stepper_(setup, problem, model, notices_),
      optimum_(optimum),
      assumptions_(assumptions),
      is_convex_(model.objective->is_convex().value_or(false)),
      moves_toward_vertices_(setup.given.kind->set_oracle == SetOracle::kLinearMinimiser),
      best_{{}, stepper_.here().value} {
  Watched watched;
  for (const Theorem& theorem : setup.given.kind->theorems) {
    if (!is_convex_) break;
    if (theorem.quantity == Quantity::kBest) watched.gradient_norms = setup.geometry.get();
    if (theorem.quantity == Quantity::kDistance) watched.distance_to = &optimum_.x;
    if (theorem.quantity == Quantity::kMean && setup.constants.L)
      oracle_for_mean_ = model.objective->oracle();
  }
  watched.value_at_mean = oracle_for_mean_.get();
  measures_distance_ = watched.distance_to != nullptr;
  log_ = RunLog(watched);
  log_.add(0, stepper_.here(), stepper_.plan(), stepper_.stop().has_value());
  log_.stamp(0);
  if (stepper_.stop()) finish();
}

void Run::take_step() {
  if (!stepper_.advance()) return;
  const Iterate& here = stepper_.here();
  if (best_is_here_ && here.value >= best_.value) best_.x = stepper_.previous().x;
  best_is_here_ = here.value < best_.value;
  if (best_is_here_) best_.value = here.value;
  log_.add(stepper_.k(), here, stepper_.plan(), stepper_.stop().has_value());
  if (assumptions_.watches_steps() && !(stepper_.plan().violation >= 0))
    assumptions_.observe(stepper_.previous(), here);
}

void Run::advance(double seconds) {
  const double until = seconds_ + seconds;
  for (double before = seconds_now(); !stop_;) {
    for (int i = 0; i < batch_ && !stepper_.stop(); ++i) take_step();
    if (stepper_.stop()) finish();
    const double now = seconds_now();
    const double taken = now - std::exchange(before, now);
    seconds_ += taken;
    log_.stamp(seconds_);
    batch_ = taken < kSecondsInBatch ? std::min(2 * batch_, kLargestBatch) : std::max(batch_ / 2, 1);
    if (seconds_ >= until) return;
  }
}

void Run::finish() {
  log_.close(stepper_.here());
  stop_ = stepper_.stop();
  // Polyak's step is 0 at the optimum. The certificate tells that from a stall.
  const Optimum reached{{}, stepper_.here().value, optimum_.lower, false, false, optimum_.rounding};
  if (stop_->reason.code == "step-not-positive" && is_tight(reached, log_.rows()[0].f, kNegligibleError) &&
      stepper_.is_near()) {
    stop_ = {Status::kConverged, message("reached-optimal-value",
                                         "The step fell to 0 because f reached its certified least value.")};
  }
  if (stop_->status == Status::kUnbounded && optimum_.lower) {
    stop_ = {
        Status::kStalled,
        message(
            "fall-is-rounding",
            "f seems to fall without limit from here, but that is rounding: it is proved to be at least {lower}.",
            {{"lower", *optimum_.lower}})};
  }
  // A convex f that falls without limit has no stationary point, however flat it becomes, as −ln x does.
  if (stop_->status == Status::kConverged && optimum_.unbounded && is_convex_) {
    stop_ = {Status::kDiverged,
             message("flat-without-minimum",
                     "The residual has become small, but f has no minimum: it falls without limit.")};
  }
}

Point Run::best() const { return best_is_here_ ? Point{stepper_.here().x, best_.value} : best_; }

// The theorems are about exact steps. A coordinate whose step is lost in rounding stays short of x*, and by
// convexity that costs f at most |g|·|x − x*| in it.
RoundingFloor Run::rounding_floor(const Objective& objective, const Optimum& optimum) const {
  constexpr double kLostBelow = 64 * kEpsilon;
  const double noise = objective.measure(best().x).rounding + optimum.rounding;
  RoundingFloor floor{noise < kInfinity ? noise : 0, 0};
  const std::vector<TraceRow>& rows = log_.rows();
  if (rows.size() < 2) return floor;
  const Iterate& here = stepper_.here();
  const double step = std::isnan(stepper_.plan().step) ? rows[rows.size() - 2].step : stepper_.plan().step;
  for (Index i = 0; i < here.x.size(); ++i) {
    const double miss = std::abs(here.x[i] - optimum.x[i]);
    const double meant = step * (moves_toward_vertices_ ? miss : std::abs(here.g[i]));
    const double moved = std::abs(here.x[i] - stepper_.previous().x[i]);
    if (!(std::max(meant, moved) <= kLostBelow * std::abs(here.x[i]))) continue;
    floor.value += bound_product(std::abs(here.g[i]), miss);
    floor.squared_distance += miss * miss;
  }
  return floor;
}

RunLog Run::log() const {
  RunLog log = log_;
  log.close(stepper_.here());
  log.stamp(seconds_);
  return log;
}

}  // namespace minorant
