#include "methods/descent/descent.hpp"

#include <cmath>
#include <utility>

#include "methods/framework/line_search.hpp"

namespace minorant {
namespace {

Message why_stalled(const ShortestVector& shortest) {
  if (shortest.is_rough()) {
    return message(
        "descent-inner-solver",
        "The inner solver did not find the shortest vector closely enough to lower f. The residual is {residual}.",
        {{"residual", shortest.norm()}});
  }
  return message("descent-stalled",
                 "No step along the direction lowers f, although the residual is {residual}.",
                 {{"residual", shortest.norm()}});
}

class SearchingDescent final : public Descent {
 public:
  // A formula's step is meant for the variables as typed.
  SearchingDescent(const Setting& setting, Extent extent)
      : Descent(setting, extent, extent == Extent::kWhole && setting.step.rule() == NamedRule::kLineSearch),
        oracle_(setting.oracle),
        rule_(setting.step),
        search_(setting.objective, setting.oracle) {}

 private:
  bool choose_step(const Iterate& here, int k, Plan& plan) override {
    if (rule_.rule() == NamedRule::kFormula) {
      if (rule_.choose(here, k, plan)) step_to(here, plan.step, plan);
      return true;
    }
    // Near the minimum of a piecewise-affine f, v is far shorter than the step, which is about v/a.
    const bool exact = shortest().is_exact();
    const double scale = exact ? 1 / shortest().norm() : 1;
    direction_ = -scale * shortest().v();
    const LineMinimum minimum = search_.minimise(here, direction_, kInfinity);
    if (minimum.unbounded && !exact) {
      end_unbounded(plan);
      return true;
    }
    if (!minimum.unbounded) {
      const double step = exact ? first_minimiser_before(here, minimum.step) : minimum.step;
      if (descend(here, scale * step, kInfinity, plan)) return true;
    }
    // The ray has been ruled out, so the search was misled by rounding on a level stretch.
    return exact && shortest().a() < 0 && descend(here, -1 / shortest().a(), here.value, plan);
  }

  // Where a piecewise-affine f is level at its least, the step should end on the kink at which that
  // begins: only there does the next direction take it into account. Newton's method finds it from the left.
  double first_minimiser_before(const Iterate& here, double step) {
    constexpr int kMostKinks = 64;
    const auto slope_at = [&](double t) {
      trial_.x = here.x + t * direction_;
      trial_.value = oracle_.evaluate(trial_.x, trial_.g);
      return trial_.g.dot(direction_);
    };
    trial_.g.resize(here.x.size());
    const double level = 4 * kEpsilon * here.g.cwiseAbs().dot(direction_.cwiseAbs());
    if (std::abs(slope_at(step)) > level) return step;
    const double least = trial_.value;
    double t = 0;
    for (int kink = 0; kink < kMostKinks; ++kink) {
      const double slope = slope_at(t);
      if (!(slope < -level && trial_.value > least)) break;
      t += (trial_.value - least) / -slope;
    }
    return t > 0 && t < 0.999 * step ? t : step;
  }

  Oracle& oracle_;
  StepRule& rule_;
  LineSearch search_;
  Vector direction_;
  Iterate trial_;
};

}  // namespace

Descent::Descent(const Setting& setting, Extent extent, bool may_rescale)
    : oracle_(setting.oracle),
      shortest_(make_shortest_vector(setting, extent, may_rescale)),
      tolerance_(setting.tolerance) {
  next_.g.resize(setting.objective.dimension());
}

void Descent::plan(const Iterate& here, int k, Plan& plan) {
  if (!resting_) shortest_->find(here);
  do {
    plan.step = kNone;
    if (!std::isfinite(shortest_->norm())) {
      return plan.end(
          Status::kStalled,
          message("descent-not-finite", "A piece of f, or its gradient, is too large to work with here."));
    }
    plan.residual = shortest_->norm();
    // v and a have roundings of their own, so no one size tells whether both are down to them.
    plan.rounding = shortest_->is_rounding() ? plan.residual : 0;
    resting_ = plan.residual <= tolerance_ || shortest_->is_rounding();
    if (resting_) {
      plan.step = 0;
      return;
    }
    if (shortest_->is_ray()) return end_unbounded(plan);
    if (choose_step(here, k, plan)) return;
  } while (shortest_->find_again(here));
  plan.end(Status::kStalled, why_stalled(*shortest_));
}

void Descent::move(const Iterate& here, Iterate& next) {
  if (resting_) {
    next = here;
  } else {
    std::swap(next, next_);
  }
}

double Descent::step_to(const Iterate& here, double step, Plan& plan) {
  plan.step = step;
  next_.x = here.x - step * shortest_->v();
  return next_.value = oracle_.evaluate(next_.x, next_.g);
}

bool Descent::descend(const Iterate& here, double step, double ceiling, Plan& plan) {
  if (step > 0 && step_to(here, step, plan) <= ceiling && next_.x != here.x) return true;
  plan.step = kNone;
  return false;
}

void Descent::end_unbounded(Plan& plan) {
  plan.end(Status::kUnbounded,
           message("descent-unbounded",
                   "f falls without limit along the direction of this step, so it has no minimum."));
}

std::unique_ptr<Method> make_searching_descent(const Setting& setting, Extent extent) {
  return std::make_unique<SearchingDescent>(setting, extent);
}

}  // namespace minorant
