// The second-order cone ‖(x₂, …, xₙ)‖ ≤ slope·x₁.
#include "atoms/framework/conditions.hpp"
#include "atoms/rewrites/applied.hpp"
#include "common/norms.hpp"
#include "sets/arguments.hpp"

namespace minorant {
namespace {

class SecondOrderCone final : public Set {
 public:
  SecondOrderCone(Index dimension, double slope) : Set(dimension), slope_(slope) {}

  // In the plane of the axis and the point, the cone's edge is a ray.
  void project(Vector& x) const override {
    auto across = x.tail(dimension() - 1);
    const double length = p_norm(across, 2);
    if (length <= slope_ * x[0]) return;
    const double cosine = 1 / std::hypot(1, slope_);
    x[0] = cosine * std::max(cosine * x[0] + slope_ * cosine * length, 0.0);
    across *= length > 0 ? slope_ * x[0] / length : 0;
  }

  void describe(Conditions& conditions, const Value& point) const override {
    Vector weights = Vector::Ones(dimension());
    weights[0] = slope_;
    conditions.require(ConeKind::kSecondOrder, weighted(conditions.builder(), weights, point));
  }

  bool has_interior() const override { return slope_ > 0; }

  Bounds bounding_box() const override {
    Bounds box = no_bounds(dimension());
    box.low[0] = 0;
    return box;
  }

 private:
  double slope_;
};

}  // namespace

std::unique_ptr<Set> make_second_order_cone(Index dimension, double slope) {
  return std::make_unique<SecondOrderCone>(dimension, slope);
}

SetKind second_order_kind() {
  return {.name = "secondorder", .arguments = {}, .make = [](SetArguments, Shape variable) {
            return make_second_order_cone(variable.size(), 1);
          }};
}

}  // namespace minorant
