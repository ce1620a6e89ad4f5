// One method's run, advanced in slices of time, and all that is kept of it.
#pragma once

#include "study/run/stepper.hpp"
#include "theory/assumption_check.hpp"
#include "theory/run_log.hpp"

namespace minorant {

struct Point {
  Vector x;
  double value = 0;
};

class Run {
 public:
  // Everything given must outlive the run. Distances are measured to the optimum as it is now.
  Run(const RunSetup& setup, const Problem& problem, const Model& model, const Optimum& optimum,
      AssumptionCheck& assumptions);

  void advance(double seconds);

  const Stepper& stepper() const { return stepper_; }
  const std::optional<Stop>& stop() const { return stop_; }
  Point best() const;
  // With a row for the current iterate, which a run that is still going may not have.
  RunLog log() const;
  RoundingFloor rounding_floor(const Objective& objective, const Optimum& optimum) const;
  double seconds() const { return seconds_; }
  bool measures_distance() const { return measures_distance_; }
  const std::vector<Message>& notices() const { return notices_; }

 private:
  void take_step();
  void finish();

  std::vector<Message> notices_;
  Stepper stepper_;
  Optimum optimum_;
  AssumptionCheck& assumptions_;
  bool is_convex_;
  bool moves_toward_vertices_;
  std::unique_ptr<Oracle> oracle_for_mean_;
  RunLog log_;
  bool measures_distance_ = false;
  // The best point is copied only when the run leaves it for a worse one.
  Point best_;
  bool best_is_here_ = true;
  std::optional<Stop> stop_;
  double seconds_ = 0;
  int batch_ = 1;
};

}  // namespace minorant
