// The stages that work on the constraints themselves.
#include "constraints/multipliers.hpp"
#include "interior/dual_bound.hpp"
#include "interior/room.hpp"
#include "interior/solver.hpp"
#include "optimum/relaxation.hpp"
#include "optimum/stage.hpp"

namespace minorant::reference {
namespace {

Lifted lift_from(const Bracket& bracket, const Vector& x) {
  Lifted lifted = lift({bracket.constraints(), bracket.set().bounding_box(), x, &bracket.objective().graph(),
                        bracket.is_convex()});
  double step_work = 0;
  if (!bracket.set().has_room()) find_room(lifted.program, interior::Strict::kCurved, step_work);
  return lifted;
}

class InteriorStage final : public Stage {
 public:
  InteriorStage(Bracket& bracket, const Vector& start, double most_work)
      : bracket_(bracket),
        lifted_(lift_from(bracket, start)),
        box_(bracket.set().bounding_box()),
        violations_(bracket.constraints()),
        solver_(lifted_.program, most_work) {
    solver_.polish_for_certificate();
  }

  bool step() override {
    constexpr int kCentrings = 5;
    constexpr double kWorthCertifying = 1e-7;
    const bool goes_on = solver_.step();
    bracket_.spend(solver_.newton().work() - std::exchange(spent_, solver_.newton().work()));
    if (solver_.newton().is_too_dear()) return false;
    if (solver_.remainder() < kWorthCertifying || !goes_on) report(!goes_on);
    // Where the polish fails, steps that keep the gap still cancel the slope, which a certificate needs.
    if (solver_.remainder() < centre_below_) {
      centre_below_ = solver_.remainder() / 1e3;
      centrings_ = kCentrings;
    }
    solver_.set_centring(centrings_-- > 0 && !bracket_.is_within(1e-10));
    return goes_on;
  }

  void conclude() override { report(true); }

 private:
  // A tangent counts only from a point of the set, where the functions are known to be convex.
  void report(bool is_last) {
    const interior::Point& point = solver_.point();
    Vector x = lifted_.point_of(point.z).cwiseMax(box_.low).cwiseMin(box_.high);
    const bool is_feasible = bracket_.set().has_room() && (solver_.is_exact() || violations_.hold(x));
    if (bracket_.is_proved_convex() && (is_feasible || solver_.is_exact() || solver_.remainder() < 1e-9))
      bracket_.raise(
          dual_bound(solver_.newton(), point, lifted_.box_of(box_), bracket_.trusts_flat_slopes()));
    if (bracket_.is_proved_convex() && solver_.is_exact()) bracket_.declare_attained();
    if (bracket_.is_proved_convex() && solver_.is_exact() && bracket_.set().has_room() && !leans_on_wall())
      bracket_.set_multipliers({multipliers_in(lifted_, bracket_.constraints(), point.y)});
    if (!x.allFinite() || (!is_feasible && !is_last)) return;
    if (!is_feasible || bracket_.set().inner_solve_cost() == 0) bracket_.project(x);
    const double size = solver_.newton().lagrangian.sizes(point.y.cwiseAbs()).value;
    bracket_.offer(x, bracket_.value(x), solver_.is_exact() ? 4 * kEpsilon * size : 0);
  }

  bool leans_on_wall() const {
    return std::any_of(lifted_.program.cones.begin(), lifted_.program.cones.end(),
                       [&](const interior::ConeRows& cone) {
                         return cone.purpose == Purpose::kWall &&
                                !solver_.point().y.segment(cone.first, cone.size).isZero(0);
                       });
  }

  Bracket& bracket_;
  Lifted lifted_;
  Bounds box_;
  Violations violations_;
  interior::Solver solver_;
  double spent_ = 0;
  double centre_below_ = 1e-9;
  int centrings_ = 0;
};

// The least f within balls that grow a thousandfold. As on a ray, falls that do not shrink add up to −∞.
class GrowingBalls final : public Stage {
 public:
  explicit GrowingBalls(Bracket& bracket)
      : bracket_(bracket), x_(bracket.start()), radius_(1 + x_.norm()), value_(bracket.value(x_)) {}

  bool step() override {
    constexpr int kMostGrowths = 10;
    constexpr int kFewestGrowths = 4;
    radius_ *= 1e3;
    const std::optional<double> fall = fall_in_next_ball();
    if (fall && !(*fall > 0 && (falls_ < 2 || *fall >= 0.99 * last_fall_))) return false;
    last_fall_ = fall.value_or(0);
    if (fall && ++falls_ < kMostGrowths) return true;
    if (falls_ >= kFewestGrowths) bracket_.declare_unbounded();
    return false;
  }

 private:
  std::optional<double> fall_in_next_ball() {
    Lifted lifted = lift_from(bracket_, x_);
    const Index n = x_.size();
    SparseRows offsets(n + 1, lifted.program.size());
    for (Index i = 0; i <= n; ++i) {
      if (i > 0) offsets.add(lifted.unknowns[i - 1], 1);
      offsets.end_row();
    }
    lifted.program.add_rows(ConeKind::kSecondOrder, Purpose::kCurved, offsets.finish(),
                            radius_ * Vector::Unit(n + 1, 0));
    interior::Solver solver(lifted.program);
    solver.solve();
    bracket_.spend(solver.newton().work());
    x_ = lifted.point_of(solver.point().z);
    if (!solver.is_exact() && !(solver.is_close() && Violations(bracket_.constraints()).hold(x_)))
      return std::nullopt;
    const Measured measured = bracket_.objective().measure(x_);
    // The constraints' rounding counts too, by their multipliers.
    interior::Lagrangian& lagrangian = solver.newton().lagrangian;
    lagrangian.evaluate(solver.point().z);
    const double rounding =
        measured.rounding + kEpsilon * lagrangian.sizes(solver.point().y.cwiseAbs()).value;
    if (rounding > 1e-3 * last_fall_ && falls_ >= 2) return std::nullopt;
    bracket_.offer(x_, measured.value);
    return std::exchange(value_, measured.value) - measured.value;
  }

  Bracket& bracket_;
  Vector x_;
  double radius_;
  double value_;
  double last_fall_ = 0;
  int falls_ = 0;
};

class PriceStage final : public Stage {
 public:
  explicit PriceStage(Bracket& bracket) : bracket_(bracket) {}

  bool step() override {
    if (bracket_.optimum().multipliers.values.size() > 0) return false;
    const Vector& x = bracket_.optimum().x;
    Relaxation relaxation(bracket_, x, false);
    // Where ∇f tends to 0 with all its terms, the slope at the start tells what is small.
    Vector sizes = relaxation.minorant(x).slope_size.cwiseMax(
        1e-3 * relaxation.minorant(bracket_.start()).slope.cwiseAbs().cwiseMin(1));
    // Far from the optimum, those sizes could excuse any slope.
    if (bracket_.is_convex() && !bracket_.is_within(1e-6)) sizes.setZero();
    Multipliers found =
        recover_multipliers(bracket_.objective(), bracket_.constraints(), bracket_.set(), x, sizes);
    found.cannot_exist = found.cannot_exist && bracket_.optimum().attained && bracket_.is_within(1e-9);
    bracket_.set_multipliers(std::move(found));
    return false;
  }

 private:
  Bracket& bracket_;
};

}  // namespace

std::unique_ptr<Stage> make_interior_stage(Bracket& bracket, const Vector& start, double most_work) {
  return std::make_unique<InteriorStage>(bracket, start, most_work);
}

std::unique_ptr<Stage> make_growing_stage(Bracket& bracket) {
  const bool may_fall = !bracket.optimum().lower && bracket.mu() == 0 && !bracket.set().bounded();
  return may_fall ? std::make_unique<GrowingBalls>(bracket) : nullptr;
}

std::unique_ptr<Stage> make_price_stage(Bracket& bracket) { return std::make_unique<PriceStage>(bracket); }

}  // namespace minorant::reference
