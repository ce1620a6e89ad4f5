// The one iteration loop: every method is planned, judged and moved by this.
#pragma once

#include "study/run/convergence.hpp"
#include "study/run/run_setup.hpp"

namespace minorant {

class Stepper {
 public:
  // Everything given must outlive the stepper. It stands at the start, with its first step planned.
  Stepper(const RunSetup& setup, const Problem& problem, const Model& model, std::vector<Message>& notices);

  int k() const { return k_; }
  const Iterate& here() const { return here_; }
  // The iterate before this one.
  const Iterate& previous() const { return other_; }
  const Plan& plan() const { return plan_; }
  Method& method() const { return *method_; }
  // Whether f has come as near to f* as `converged` asks.
  bool is_near() const { return convergence_->confirms(here_, kInfinity); }

  // Set once no further step will be taken.
  const std::optional<Stop>& stop() const { return stop_; }

  // Takes the planned step and plans the next. False if the step led nowhere finite: the run has
  // then stopped where it was.
  bool advance();

 private:
  // A set's inner solve may fail, which ends the run.
  void decide();
  void judge_convergence();
  void judge_end();
  std::optional<Stop> claim_of_convergence();
  bool runs_away() const;
  double violation();

  int most_iterations_;
  std::unique_ptr<Oracle> oracle_;
  StepRule step_;
  Setting setting_;
  std::unique_ptr<Method> method_;
  Iterate here_;
  Iterate other_;
  Plan plan_;
  double tolerance_;
  std::optional<Convergence> convergence_;
  std::optional<Violations> violations_;
  int k_ = 0;
  double start_value_;
  double scale_;  // of the region in which the run belongs
  bool can_escape_;
  // The greatest ‖x‖ in the first half of the run.
  double early_size_ = 0;
  std::optional<Stop> stop_;
};

}  // namespace minorant
