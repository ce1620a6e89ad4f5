// The matrices with no singular value above r. The nuclear norm is the support function of that ball for r =
// 1, and so has both its oracles.
#include "atoms/framework/conditions.hpp"
#include "common/norms.hpp"
#include "sets/arguments.hpp"
#include "sets/kernels.hpp"

namespace minorant {
namespace {

class SpectralBall final : public Set {
 public:
  SpectralBall(Shape shape, double radius)
      : Set(shape.size()), shape_(shape), radius_(radius), support_(nuclear_norm_operation(shape)) {}

  // One pass leaves an error in proportion to the old x, which matters if that is far away.
  void project(Vector& x) const override {
    for (int pass = 0; pass < 2 && p_norm(x, 2) > radius_; ++pass) {
      const bool is_near = p_norm(x, 2) < 2 * diameter();
      x = radius_ * static_cast<const SupportFunction&>(*support_).project(x / radius_);
      if (is_near) break;
    }
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    Vector costs;
    scale_costs(g, costs);
    support_->differentiate(costs, {}, s);
    s *= -radius_;
    project(s);
  }

  void describe(Conditions& conditions, const Value& point) const override {
    spectral_norm_operation(shape_)->bound_above(conditions, point, Value::of(radius_));
  }

  double diameter() const override { return 2 * radius_ * std::sqrt(std::min(shape_.rows, shape_.cols)); }
  Bounds bounding_box() const override { return uniform_bounds(dimension(), -radius_, radius_); }
  bool has_interior() const override { return true; }

 private:
  Shape shape_;
  double radius_;
  OperationPtr support_;
};

}  // namespace

std::unique_ptr<Set> make_spectral_ball(Shape shape, double radius) {
  if (radius == 0 || !shape.is_matrix()) return make_norm_ball({2, radius, Vector::Zero(shape.size())});
  return std::make_unique<SpectralBall>(shape, radius);
}

SetKind spectralball_kind() {
  return {
      .name = "spectralball",
      .arguments = {{"r", "1"}},
      .make = [](SetArguments arguments,
                 Shape variable) { return make_spectral_ball(variable, size_argument(arguments[0], "r")); },
      .needs_matrix = true};
}

}  // namespace minorant
