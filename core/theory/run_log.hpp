// What is remembered of a run: a trace of bounded length, and sums that see every iteration.
#pragma once

#include <array>
#include <vector>

#include "methods/framework/geometry.hpp"
#include "methods/framework/method.hpp"

namespace minorant {

struct TraceRow {
  int k = 0;
  double f = 0;
  double best = 0;
  double step = kNone;
  double residual = kNone;
  double atoms = kNone;
  double violation = kNone;
  double seconds = kNone;
  std::array<double, 3> x = {};

  // Over the steps before this row: Σα and Σα²‖g‖²; and max ‖g‖ up to it, in the dual norm.
  double step_sum = 0;
  double square_sum = 0;
  double steepest = 0;
  double value_at_mean = kNone;  // f at the mean of x₁ … x_k
  double squared_distance = kNone;
};

// The ranges of α_k, α_k(k + 1) and α_k(k + 2), which show a step rule however it was spelled.
struct StepsTaken {
  int count = 0;
  std::array<double, 3> least = {kInfinity, kInfinity, kInfinity};
  std::array<double, 3> greatest = {};

  bool all_equal(std::size_t scaling, double value) const {
    return least[scaling] >= value * (1 - 1e-10) && greatest[scaling] <= value * (1 + 1e-10);
  }
};

// What rounding can leave of the error in f, and of ‖x − x*‖², however long the run goes on.
struct RoundingFloor {
  double value = 0;
  double squared_distance = 0;
};

// What the run's theorems need beyond the plain trace. All of it must outlive the log.
struct Watched {
  const Geometry* gradient_norms = nullptr;
  Oracle* value_at_mean = nullptr;
  const Vector* distance_to = nullptr;
};

class RunLog {
 public:
  static constexpr std::size_t kMostRows = 10'001;

  explicit RunLog(Watched watched = {}) : watched_(watched) {}

  // Once for each iterate, in order. `last` says that no step will be taken from it.
  void add(int k, const Iterate& here, const Plan& plan, bool last);
  // Adds the row of the iterate last seen, if thinning passed it over.
  void close(const Iterate& here);
  // Spreads the time since the last call over the rows since then.
  void stamp(double seconds);

  // A value below the least that f is known to take is only rounding, and is shown as that least.
  void raise_to(double least);

  const std::vector<TraceRow>& rows() const { return rows_; }
  const StepsTaken& steps() const { return steps_; }

 private:
  bool keeps(int k) const;
  void keep(const Iterate& here);

  Watched watched_;
  std::vector<TraceRow> rows_;
  TraceRow latest_;
  double latest_norm_ = 0;
  StepsTaken steps_;
  Vector sum_of_iterates_;
  int stride_ = 1;
  int stamped_k_ = 0;
  double stamped_seconds_ = 0;
};

}  // namespace minorant
