#include "sets/set.hpp"

#include "atoms/framework/conditions.hpp"
#include "atoms/rewrites/applied.hpp"
#include "common/message.hpp"
#include "sets/extent.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {

void Set::minimise_linear(const Vector& /*g*/, Vector& /*s*/) const {
  throw Error(message("set-has-no-linear-minimiser", "An unbounded set has no linear minimiser."));
}

Bounds Set::bounding_box() const { return bounded() ? tightest_box(*this) : no_bounds(dimension_); }

std::unique_ptr<LinearConstraints> Set::linear_constraints() const { return nullptr; }

void Set::describe(Conditions& conditions, const Value& point) const {
  Builder& builder = conditions.builder();
  const std::optional<NormBall> ball = norm_ball();
  if (!ball) {
    for (auto& [cone, slack] : slacks_of(builder, *linear_constraints(), point))
      conditions.require(cone, std::move(slack));
    return;
  }
  Value offset = shifted(builder, -ball->centre, point);
  if (ball->p == 2) return conditions.norms_at_most(std::move(offset), Value::of(ball->radius));
  const Value sizes = ball->p == 1 ? conditions.epigraph(*abs_operation(), offset, dimension_)
                                   : builder.apply(norm_operation(ball->p), std::move(offset), {});
  conditions.at_most(sum_blocks(builder, sizes), Value::of(ball->radius));
}

Vector Set::default_start() const {
  Vector start = Vector::Zero(dimension_);
  project(start);
  return start;
}

}  // namespace minorant
