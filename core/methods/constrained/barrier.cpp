// The barrier method: damped Newton steps on
//   t·f(x) − Σ ln(−c_j(x)),   with − ln det for a matrix,
// and a greater t once x is at its minimiser. There f is at most m/t above f*, for m constraints. A kink is a
// new unknown held above it by further constraints.
#include "interior/barrier_path.hpp"
#include "interior/room.hpp"
#include "methods/constrained/constrained.hpp"

namespace minorant {
namespace {

// Of Newton's decrement.
constexpr double kCentred = 1e-3;

class BarrierMethod final : public Method {
 public:
  explicit BarrierMethod(const Setting& setting)
      : setting_(setting), growth_(setting.options["growth"].number()) {}

  // The first t makes m/t about the error that the tangent allows.
  void begin(Vector& start) override {
    const Vector given = start;
    enter_at(start);
    try {
      if (!path_->is_inside(z_) && !find_inside(start)) {
        obstacle_ = message(
            "no-strictly-feasible-point",
            "No point was found that satisfies every inequality strictly, so the barrier is infinite.");
      }
    } catch (const Error& error) {
      obstacle_ = error.reason;
    }
    Vector g(start.size());
    setting_.oracle.evaluate(start, g);
    const double distance = (setting_.constants.R ? setting_.constants.R->value : 1) + (start - given).norm();
    t_ = std::max(path_->degree(), 1.0) / (g.norm() * distance);
    first_t_ = t_ = std::isnormal(t_) ? t_ : 1;
    first_z_ = z_;
  }

  void plan(const Iterate& here, int /*k*/, Plan& plan) override {
    if (obstacle_) return plan.end(Status::kStalled, *obstacle_);
    step_ = path_->step(z_, t_);
    if (step_ && is_centred(*step_, t_)) {
      // Near the path the bound m/t grows by a term in the decrement λ (Nesterov, 2004, theorem 4.2.7).
      const double m = path_->degree();
      const double lambda = std::min(step_->decrement, 0.5);
      lower_ =
          std::max(lower_, step_->objective - (m + (lambda + std::sqrt(2 * m)) * lambda / (1 - lambda)) / t_);
      step_ = path_->step(z_, t_ *= growth_);
    }
    if (lower_ > -kInfinity) plan.residual = std::abs(here.value - lower_);
    if (!step_) return plan.end(Status::kStalled, subproblem_failed());
    plan.rounding = 16 * (1 + path_->degree()) * step_->rounding;
    plan.step = step_->length;
    if (step_->length == 0 || t_ * step_->rounding > 1e3)
      plan.end(Status::kStalled,
               message("barrier-stalled", "No step along Newton's direction lowers the barrier function."));
  }

  void move(const Iterate& /*here*/, Iterate& next) override {
    z_ += step_->length * step_->direction;
    next.x = lifted_.point_of(z_);
    setting_.evaluate(next);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    if (!step_) return;
    // A path of its own, so that drawing changes no later step.
    interior::BarrierPath path(lifted_.program);
    explanation.numbers = {{"t", t_}, {"decrement", step_->decrement}, {"m", path_->degree()}};
    explanation.points["newton"] = lifted_.point_of(z_ + step_->direction);
    if (here.x.size() > 3) return;
    if (const std::optional<Vector> centre = centre_from(path, z_, t_))
      explanation.points["centre"] = lifted_.point_of(*centre);
    if (drawn_path_.size() == 0) trace_path(path);
    explanation.shapes["path"] = drawn_path_;
  }

 private:
  static bool is_centred(const interior::BarrierStep& step, double t) {
    return step.decrement <= std::max(kCentred, std::min(t * step.rounding, 0.5));
  }

  void enter_at(const Vector& x) {
    path_.reset();
    lifted_ = lift_problem(setting_, x, Walls::kFinite, Inset::kAboveKinks);
    path_.emplace(lifted_.program);
    z_ = lifted_.program.start;
  }

  // The unknowns above kinks and the weights of a hull come from phase one too, where they are the same ones.
  bool find_inside(Vector& x) {
    Lifted loose = lift_problem(setting_, x, Walls::kAll, Inset::kEverywhere);
    double step_work = 0;
    if (find_room(loose.program, interior::Strict::kAll, step_work) != interior::Room::kAmple) return false;
    const Vector found = loose.point_of(loose.program.start);
    enter_at(found);
    if (!path_->is_inside(z_) && loose.program.size() == z_.size()) z_ = loose.program.start;
    if (!std::isfinite(setting_.oracle.value(found)) || !path_->step(z_, 1)) return false;
    x = found;
    return true;
  }

  static std::optional<Vector> centre_from(interior::BarrierPath& path, Vector z, double t) {
    constexpr int kMostSteps = 60;
    for (int k = 0; k < kMostSteps; ++k) {
      const std::optional<interior::BarrierStep> step = path.step(z, t);
      if (!step) break;
      z += step->length * step->direction;
      if (is_centred(*step, t)) return z;
    }
    return std::nullopt;
  }

  // From a thousandth of the first t to a hundred thousand times it, as far as there are centres.
  void trace_path(interior::BarrierPath& path) {
    constexpr int kPointsInDecade = 8;
    std::vector<Vector> points;
    Vector z = first_z_;
    for (int k = -3 * kPointsInDecade; k <= 5 * kPointsInDecade; ++k) {
      const std::optional<Vector> centre =
          centre_from(path, z, first_t_ * std::pow(10, static_cast<double>(k) / kPointsInDecade));
      if (!centre) break;
      points.push_back(lifted_.point_of(z = *centre));
    }
    drawn_path_.resize(static_cast<Index>(points.size()), setting_.set.dimension());
    for (Index i = 0; i < drawn_path_.rows(); ++i) drawn_path_.row(i) = points[i];
  }

  const Setting& setting_;
  double growth_;
  Lifted lifted_;
  std::optional<interior::BarrierPath> path_;
  // Why it cannot begin.
  std::optional<Message> obstacle_;
  Vector z_;
  double t_ = 1;
  double lower_ = -kInfinity;
  std::optional<interior::BarrierStep> step_;
  Vector first_z_;
  double first_t_ = 1;
  Matrix drawn_path_;
};

std::optional<Message> growth_fault(double growth) {
  if (growth > 1 && growth <= 1e6) return std::nullopt;
  return message("bad-growth", "The growth of t must be above 1 and at most a million, not {value}.",
                 {{"value", growth}});
}

}  // namespace

MethodKind barrier_kind() {
  return {
      .name = "barrier",
      .options =
          {{.name = "growth",
            .kind = OptionKind::kNumber,
            .usual = [](const Candidate&) { return std::string("10"); },
            .fault = growth_fault,
            .about = "The factor by which the weight t of the objective grows once the iterate is centred."}},
      .set_oracle = SetOracle::kUnused,
      .is_last_resort = true,
      .obstacle = needs_constraints,
      .make = construct<BarrierMethod>,
  };
}

}  // namespace minorant
