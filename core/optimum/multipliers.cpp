// Rounds of the method of multipliers: minimise the relaxation, move the multipliers, and certify with
// them. Narrow envelopes find the active kinks quickly but magnify rounding in the multipliers, so
// the widths shrink until x is exact and then grow until the multipliers are.
#include <algorithm>
#include <cmath>
#include <utility>

#include "optimum/descent.hpp"
#include "optimum/ray.hpp"
#include "optimum/stage.hpp"

namespace minorant::reference {
namespace {

constexpr double kClosed = 1e-13;
constexpr double kExactMismatch = 64 * kEpsilon;
constexpr int kMostIdleRounds = 5;
constexpr int kMostClosedRounds = 4;
// And five for each variable. A curved valley without end would take the whole budget.
constexpr Index kMostNewtonSteps = 600;

// Whether x* exists and is worth finding to rounding after its value is known.
bool needs_exact_point(const Bracket& bracket) {
  if (bracket.mu() > 0) return true;
  const auto& nodes = bracket.objective().graph().nodes;
  return std::all_of(nodes.begin(), nodes.end(), [](const Node& node) {
    return !node.operation || Envelope::of(*node.operation, node.argument.size(), node.size).has_value();
  });
}

class Multipliers final : public Stage {
 public:
  Multipliers(Bracket& bracket, const Vector& start, InnerSolver solver)
      : bracket_(bracket),
        is_newton_(solver != InnerSolver::kAccelerated),
        needs_exact_point_(needs_exact_point(bracket)),
        relaxation_(bracket, start, is_newton_),
        is_on_path_(solver == InnerSolver::kNewtonAfterCentralPath && relaxation_.has_multipliers()),
        last_point_(start),
        reported_at_(bracket.spent()) {
    const auto make = is_on_path_ ? make_central_path : is_newton_ ? make_newton : make_accelerated;
    descent_ = make(relaxation_, bracket, start);
    descent_->resume();
  }

  bool step() override {
    const Progress progress = descent_->step();
    ++steps_;
    if (progress == Progress::kMoving) return true;
    if (is_on_path_) return leave_path(progress);
    const bool rescaled = move_multipliers(progress);
    const bool is_exact = progress == Progress::kSettled && mismatch_ <= kExactMismatch;
    // An early round is not worth a projection that costs more than the round did.
    const bool is_early = progress == Progress::kClose && mismatch_ > 1e-9;
    if (!is_early || bracket_.spent() - reported_at_ > bracket_.projection_cost()) {
      report(is_exact);
      if (progress == Progress::kFailed || is_finished(is_exact, rescaled)) return false;
    }
    if (is_newton_ && steps_ > kMostNewtonSteps + 5 * last_point_.size()) return false;
    descent_->resume();
    return true;
  }

  void conclude() override {
    if (is_on_path_) relaxation_.drop_barriers();
    report(false);
  }

 private:
  bool leave_path(Progress progress) {
    if (progress == Progress::kFailed) return false;
    conclude();
    is_on_path_ = false;
    descent_ = make_newton(relaxation_, bracket_, descent_->point());
    descent_->resume();
    return true;
  }

  // True if the widths shrank.
  bool move_multipliers(Progress progress) {
    if (!relaxation_.has_multipliers() || progress == Progress::kFailed) return false;
    Vector g;
    relaxation_.evaluate(descent_->point(), g);
    relaxation_.measure();
    const double last = std::exchange(mismatch_, relaxation_.mismatch().relative);
    if (progress == Progress::kPaused && is_newton_) return false;
    relaxation_.update_multipliers();
    if (mismatch_ <= kExactMismatch) {
      if (progress == Progress::kSettled) relaxation_.scale_widths(30);
      return false;
    }
    if (is_newton_) return mismatch_ > 1e-3 * last && relaxation_.scale_widths(0.125);
    return progress != Progress::kPaused && mismatch_ > 0.3 * last && relaxation_.scale_widths(0.3);
  }

  void report(bool is_exact) {
    Vector x = descent_->point();
    if (!x.allFinite()) return;
    bracket_.project(x);
    const Minorant minorant = relaxation_.minorant(x);
    rounding_ = 2 * kEpsilon * minorant.value_size;
    value_ = bracket_.value(x);
    bracket_.offer(x, value_, rounding_);
    certify(minorant, bracket_);
    if ((is_exact || idle_rounds_ > 0) && bracket_.is_convex() && !bracket_.is_within(kClosed))
      certify_nearby(x);
    // A slope can be lost in the rounding of the others and still lead down for ever, so a certificate
    // does not excuse this.
    follow_ray(x, x - last_point_, relaxation_, bracket_);
    // Far out, the last move is mostly rounding, while the whole way there shows the ray precisely.
    const Vector& start = bracket_.start();
    if (last_point_ != start && (x - start).norm() > 1e6 * start.norm() && !bracket_.is_within(kClosed))
      follow_ray(start, x - start, relaxation_, bracket_);
    last_point_ = x;
    reported_at_ = bracket_.spent();
  }

  // A coordinate that tends to 0 never has its slope cancelled until it is 0; and at the edge of a
  // domain the slope may be far steeper than just inside.
  void certify_nearby(const Vector& x) {
    const double negligible = 1e-9 * (1 + x.lpNorm<Eigen::Infinity>());
    Vector snapped = (x.array().abs() < negligible).select(0, x);
    if (snapped != x) {
      bracket_.project(snapped);
      bracket_.offer(snapped, bracket_.value(snapped));
      certify(relaxation_.minorant(snapped), bracket_);
    }
    if (!bracket_.set().is_whole_space()) {
      certify(relaxation_.minorant(x + 1e-12 * (bracket_.start() - x)), bracket_);
    }
  }

  bool is_finished(bool is_exact, bool rescaled) {
    if (bracket_.optimum().unbounded || !(last_point_.norm() < 1e120)) return true;
    if (bracket_.is_within(kClosed))
      return is_exact || !needs_exact_point_ || ++closed_rounds_ > kMostClosedRounds;
    if (is_exact && (!bracket_.is_convex() || !relaxation_.has_multipliers())) return true;
    const bool improved = bracket_.gap() < 0.7 * best_gap_ || value_ < best_value_ - 4 * rounding_;
    best_gap_ = std::min(best_gap_, bracket_.gap());
    best_value_ = std::min(best_value_, value_);
    idle_rounds_ = improved ? 0 : idle_rounds_ + (rescaled ? 0.25 : 1);
    return idle_rounds_ > kMostIdleRounds;
  }

  Bracket& bracket_;
  bool is_newton_;
  bool needs_exact_point_;
  Relaxation relaxation_;
  bool is_on_path_;
  std::unique_ptr<Descent> descent_;
  Vector last_point_;
  double reported_at_;
  int steps_ = 0;
  double mismatch_ = 0;
  double value_ = kInfinity;
  double rounding_ = 0;
  double best_value_ = kInfinity;
  double best_gap_ = kInfinity;
  double idle_rounds_ = 0;
  int closed_rounds_ = 0;
};

}  // namespace

std::unique_ptr<Stage> make_multiplier_stage(Bracket& bracket, const Vector& start, InnerSolver solver) {
  return std::make_unique<Multipliers>(bracket, start, solver);
}

}  // namespace minorant::reference
