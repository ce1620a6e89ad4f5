#include "study/run/replay.hpp"

#include "objective/hypodifferential_outline.hpp"

namespace minorant {

Replay::Replay(const Solution& solution, std::size_t run)
    : solution_(solution), setup_(solution.setups()[run]) {
  for (const LabelledFormula& watched : solution.problem().watch)
    watches_.push_back(
        std::make_unique<Watch>(compile_watched(watched.formula, solution.problem(), solution.model())));
}

const Frame* Replay::frame(int k, const Deadline& deadline) {
  if (frame_ && (frame_->k == k || (frame_->k < k && !frame_->next))) return &*frame_;
  frame_.reset();
  if (!stepper_ || stepper_->k() > k) {
    notices_.clear();
    stepper_ = std::make_unique<Stepper>(setup_, solution_.problem(), solution_.model(), notices_);
  }
  const bool slow_steps = solution_.model().start.size() > 16;
  while (stepper_->k() < k && !stepper_->stop()) {
    stepper_->advance();
    if ((slow_steps || stepper_->k() % 64 == 0) && deadline.passed()) return nullptr;
  }
  capture();
  return &*frame_;
}

void Replay::capture() {
  Frame& frame = frame_.emplace();
  frame.k = stepper_->k();
  frame.here = stepper_->here();
  frame.residual = stepper_->plan().residual;
  frame.violation = stepper_->plan().violation;
  frame.weights = stepper_->method().weights();
  for (const std::unique_ptr<Watch>& watch : watches_) {
    watch->evaluator.input() = frame.here.x;
    frame.watch.push_back(watch->evaluator.forward());
  }
  // After a step that led nowhere finite, the method no longer holds its plan.
  const bool went_nowhere = stepper_->stop() && stepper_->stop()->status == Status::kDiverged;
  if (!went_nowhere) stepper_->method().explain(frame.here, frame.explanation);
  if (frame.here.x.size() <= 2) {
    const double came_from = went_nowhere ? 0 : p_norm(stepper_->previous().x, kInfinity);
    frame.explanation.shapes["subdifferential"] =
        subdifferential(*solution_.model().objective, frame.here.x, frame.here.g, came_from);
  }
  const double step = stepper_->plan().step;
  if (stepper_->stop() || !stepper_->advance()) return;
  frame.step = step;
  frame.next = stepper_->here().x;
}

}  // namespace minorant
