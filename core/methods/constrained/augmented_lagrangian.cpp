// The method of multipliers, with the penalty p:
//   x⁺ = argmin f(x) + Σ (max(0, λ_j + p·c_j(x))² − λ_j²)/(2p),   λ_j⁺ = max(0, λ_j + p·c_j(x⁺)),
// without the max for an equation, and with a projection in its place for a cone. That minimum is the least
// f(x) + ⟨λ, u⟩ + p‖u‖²/2 with c(x) ≤ u, and λ⁺ = λ + p·u. The residual is the greatest |u|.
#include "interior/solver.hpp"
#include "methods/constrained/constrained.hpp"

namespace minorant {
namespace {

// The penalty grows unless the residual has fallen to this share.
constexpr double kEnoughFall = 0.25;
constexpr double kPenaltyGrowth = 10;

class AugmentedLagrangian final : public Method {
 public:
  explicit AugmentedLagrangian(const Setting& setting)
      : setting_(setting), penalty_(setting.options["penalty"].number()) {}

  void begin(Vector& start) override {
    lifted_ = lift_problem(setting_, start, Walls::kAll, Inset::kEverywhere);
    interior::Program& program = lifted_.program;
    for (const interior::ConeRows& cone : program.cones) {
      const bool is_soft = cone.purpose == Purpose::kLinear || cone.purpose == Purpose::kCurved;
      for (Index i = cone.first; is_soft && i < cone.first + cone.size; ++i) soft_rows_.push_back(i);
    }
    multipliers_.setZero(static_cast<Index>(soft_rows_.size()));
    SparseRows columns(program.rows(), multipliers_.size());
    for (Index i = 0, k = 0; i < program.rows(); ++i) {
      if (k < multipliers_.size() && soft_rows_[k] == i) columns.add(k++, 1);
      columns.end_row();
    }
    program.add_unknowns(columns.finish());
    solver_.emplace(program);
  }

  void plan(const Iterate& /*here*/, int /*k*/, Plan& plan) override {
    lifted_.program.cost.tail(multipliers_.size()) = multipliers_;
    lifted_.program.stiffness.tail(multipliers_.size()).setConstant(penalty_);
    plan.step = penalty_;
    plan.residual = residual_;
    plan.rounding = rounding_;
    solver_->solve();
    // At a corner of a domain the slopes settle more slowly than the point.
    if (!solver_->is_close(1e-6)) plan.end(Status::kStalled, subproblem_failed());
  }

  void move(const Iterate& /*here*/, Iterate& next) override {
    const interior::Point& found = solver_->point();
    next.x = lifted_.point_of(found.z);
    setting_.evaluate(next);
    multipliers_ = found.y(soft_rows_);
    const double last = std::exchange(residual_, found.z.tail(multipliers_.size()).lpNorm<Eigen::Infinity>());
    rounding_ = interior::kExactResidual * solver_->newton().lagrangian.sizes(found.y).slacks.maxCoeff();
    if (residual_ > kEnoughFall * last && residual_ > rounding_) penalty_ *= kPenaltyGrowth;
  }

  void explain(const Iterate& /*here*/, Explanation& explanation) override {
    explanation.numbers = {{"penalty", penalty_}, {"multiplier", multipliers_.lpNorm<Eigen::Infinity>()}};
  }

 private:
  const Setting& setting_;
  double penalty_;
  Lifted lifted_;
  std::optional<interior::Solver> solver_;
  std::vector<Index> soft_rows_;
  Vector multipliers_;
  double residual_ = kNone;
  double rounding_ = 0;
};

}  // namespace

MethodKind augmented_lagrangian_kind() {
  return {
      .name = "augmented-lagrangian",
      .options = {penalty_option()},
      .set_oracle = SetOracle::kUnused,
      .may_leave_set = true,
      .is_last_resort = true,
      .obstacle = needs_constraints,
      .make = construct<AugmentedLagrangian>,
  };
}

}  // namespace minorant
