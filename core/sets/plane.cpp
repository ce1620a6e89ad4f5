// The hyperplane ⟨a, x⟩ = b and, when it is solid, the half-space ⟨a, x⟩ ≤ b.
#include <algorithm>
#include <utility>

#include "sets/arguments.hpp"
#include "sets/kernels.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

class Plane final : public Set {
 public:
  Plane(Vector normal, double offset, bool solid)
      : Set(normal.size()),
        normal_(std::move(normal)),
        offset_(offset),
        squared_length_(normal_.squaredNorm()),
        solid_(solid) {}

  // One pass leaves an error in proportion to the old x, which matters if the new x is much smaller.
  void project(Vector& x) const override {
    constexpr int kMostPasses = 24;
    double amount = excess(x);
    if (solid_ && amount <= 0) return;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      lower(x, amount);
      const double left = excess(x);
      if (!(std::abs(left) < std::abs(amount) / 2 && std::abs(left) > rounding(x))) break;
      amount = left;
    }
    // Rounding may have left x just outside the half-space.
    for (double push = 1; solid_ && push <= 1024 && excess(x) > 0; push *= 2) {
      lower(x, push * std::max(excess(x), rounding(x)));
    }
  }

  bool has_interior() const override { return solid_; }

  std::unique_ptr<LinearConstraints> linear_constraints() const override {
    return dense_constraints(normal_.transpose(), uniform_bounds(1, solid_ ? -kInfinity : offset_, offset_),
                             no_bounds(dimension()));
  }

 private:
  double excess(const Vector& x) const { return normal_.dot(x) - offset_; }
  // What rounding can add to the excess.
  double rounding(const Vector& x) const { return kEpsilon * normal_.cwiseProduct(x).lpNorm<1>(); }
  // Moves x along the normal so as to lower its excess by this much.
  void lower(Vector& x, double amount) const { x -= amount / squared_length_ * normal_; }

  Vector normal_;
  double offset_;
  double squared_length_;
  bool solid_;
};

template <bool solid>
std::unique_ptr<Set> make_plane(SetArguments arguments, Shape variable) {
  Vector normal = entrywise_argument(arguments[0], "a", variable);
  double offset = scalar_argument(arguments[1], "b");
  require_finite(arguments[0], "a");
  require_finite(arguments[1], "b");
  const double largest = normal.cwiseAbs().maxCoeff();
  if (largest == 0)
    throw Error(message("zero-normal", "The normal vector “a” is zero, so it defines no plane."));
  normal *= unit_scale(largest);
  offset *= unit_scale(largest);
  if (std::isinf(offset))
    throw Error(message("plane-too-far", "The plane is too far from the origin to compute with."));
  if ((normal.array() != 0).count() > 1) return std::make_unique<Plane>(std::move(normal), offset, solid);
  // A normal along an axis makes a box.
  const Index axis = first_minimiser(-normal.cwiseAbs());
  Bounds box = no_bounds(normal.size());
  if (!solid || normal[axis] < 0) box.low[axis] = offset / normal[axis];
  if (!solid || normal[axis] > 0) box.high[axis] = offset / normal[axis];
  return make_box(std::move(box));
}

}  // namespace

SetKind hyperplane_kind() {
  return {.name = "hyperplane",
          .arguments = {{"a", "[1, 1]"}, {"b", "1"}},
          .implied_shape = shape_of_first_array,
          .make = make_plane<false>};
}

SetKind halfspace_kind() {
  return {.name = "halfspace",
          .arguments = {{"a", "[1, 1]"}, {"b", "1"}},
          .implied_shape = shape_of_first_array,
          .make = make_plane<true>};
}

}  // namespace minorant
