#include "study/run/run.hpp"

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
  if (assumptions_.watches_steps()) assumptions_.observe(stepper_.previous(), here);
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
  const double error = stepper_.here().value - optimum_.lower.value_or(-kInfinity);
  if (stop_->reason.code == "step-not-positive" && error <= 1e-12 * (1 + std::abs(optimum_.upper))) {
    stop_ = {Status::kConverged, message("reached-optimal-value",
                                         "The step fell to 0 because f reached its certified least value.")};
  }
  // A convex f that falls without limit has no stationary point, however flat it becomes, as −ln x does.
  if (stop_->status == Status::kConverged && optimum_.unbounded && is_convex_) {
    stop_ = {Status::kDiverged,
             message("flat-without-minimum",
                     "The residual has become small, but f has no minimum: it falls without limit.")};
  }
}

Point Run::best() const { return best_is_here_ ? Point{stepper_.here().x, best_.value} : best_; }

RunLog Run::log() const {
  RunLog log = log_;
  log.close(stepper_.here());
  log.stamp(seconds_);
  return log;
}

}  // namespace minorant
