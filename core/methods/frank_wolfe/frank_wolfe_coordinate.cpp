// Plain Frank–Wolfe in O(n) a step, for a dense quadratic on a set whose vertices are s = t·eⱼ: a
// simplex, or an ℓ₁ ball about 0. The gradient is affine, so it moves as x does,
//   ∇f(x⁺) = ∇f(x) + γ (∇f(s) − ∇f(x)),   ∇f(s) = ∇f(0) + t·Qeⱼ.
#include "methods/framework/step_rule.hpp"
#include "methods/frank_wolfe/frank_wolfe.hpp"
#include "objective/dense_quadratic.hpp"
#include "sets/kernels.hpp"

namespace minorant {
namespace {

// The updates gather rounding, so the gradient is computed afresh this often; and at every step
// once the gap has fallen so far that the rounding could show in it.
constexpr int kMostUpdates = 256;
constexpr double kSmallGap = 1e-7;

class CoordinateFrankWolfe final : public FrankWolfe {
 public:
  CoordinateFrankWolfe(const Setting& setting, const DenseQuadratic& form, double reach, bool signs)
      : FrankWolfe(setting), form_(form), reach_(reach), has_both_signs_(signs) {
    vertex_.setZero();
    setting.oracle.evaluate(vertex_, gradient_at_origin_);
  }

  void plan(const Iterate& here, int k, Plan& plan) override {
    updates_gradient_ = find_coordinate(here);
    if (!updates_gradient_) return FrankWolfe::plan(here, k, plan);
    if (setting_.step.rule() != NamedRule::kFormula) direction_ = vertex_ - here.x;
    const bool stuck = choose_step(here, here, 0, 1, k, plan) && is_stuck(here);
    report_gap(here, k, stuck, plan);
  }

  void move(const Iterate& here, Iterate& next) override {
    if (!updates_gradient_) return FrankWolfe::move(here, next);
    next.x = here.x - step_ * here.x;
    next.x[j_] = step_ == 1 ? vertex_[j_] : here.x[j_] + step_ * (vertex_[j_] - here.x[j_]);
    keep_inside(next.x);
    if (step_ == 1 || ++updates_ == kMostUpdates) {
      updates_ = 0;
      return setting_.evaluate(next);
    }
    const auto column = form_.hessian.dense()->row(j_).transpose();
    next.g = here.g + step_ * (gradient_at_origin_ + (vertex_[j_] * form_.hessian.scale()) * column - here.g);
    next.value = form_.constant + (next.x - form_.centre).dot(next.g + form_.slope) / 2;
  }

 private:
  // Sets the vertex and the gap. False if the general step should be taken instead.
  bool find_coordinate(const Iterate& here) {
    if (updates_gradient_) {
      vertex_[j_] = 0;
    } else {
      vertex_.setZero();
    }
    j_ = has_both_signs_ ? first_minimiser(-here.g.cwiseAbs()) : first_minimiser(here.g);
    vertex_[j_] = has_both_signs_ && here.g[j_] >= 0 ? -reach_ : reach_;
    const double at_vertex = here.g[j_] * vertex_[j_];
    gap_ = here.g.dot(here.x) - at_vertex;
    scale_ = std::max({scale_, gap_, std::abs(at_vertex)});
    return gap_ > kSmallGap * scale_;
  }

  const DenseQuadratic& form_;
  double reach_;
  bool has_both_signs_;
  Vector gradient_at_origin_;
  Index j_ = 0;
  bool updates_gradient_ = false;
  int updates_ = 0;
  double scale_ = 0;  // of the gap's terms
};

}  // namespace

std::unique_ptr<Method> make_coordinate_frank_wolfe(const Setting& setting) {
  const DenseQuadratic* form = setting.objective.dense_quadratic();
  if (form == nullptr || form->rest) return nullptr;
  if (const auto total = setting.set.simplex_total())
    return std::make_unique<CoordinateFrankWolfe>(setting, *form, *total, false);
  const std::optional<NormBall> ball = setting.set.norm_ball();
  if (!ball || ball->p != 1 || !ball->centre.isZero(0)) return nullptr;
  return std::make_unique<CoordinateFrankWolfe>(setting, *form, ball->radius, true);
}

}  // namespace minorant
