// (x − centre)ᵀQ(x − centre) ≤ 1 for a positive definite Q, which is kept as its axes and their radii.
#include "atoms/framework/conditions.hpp"
#include "atoms/matrices/symmetric.hpp"
#include "atoms/rewrites/applied.hpp"
#include "common/norms.hpp"
#include "sets/arguments.hpp"
#include "sets/kernels.hpp"

namespace minorant {
namespace {

class EllipsoidSet final : public Set {
 public:
  EllipsoidSet(Vector centre, Vector radii, Square axes)
      : Set(centre.size()), centre_(std::move(centre)), radii_(std::move(radii)), axes_(std::move(axes)) {}

  // Along the axes the nearest point is r·w, with w = r·p/(r² + λ) of length 1. As 1/‖w‖ is concave in λ,
  // Newton's method on it rises to the root. The unknown is λ/‖r·p‖, which cannot overflow.
  void project(Vector& x) const override {
    constexpr int kMostSteps = 100;
    const Vector p = along_axes(x - centre_);
    if (p_norm(p.cwiseQuotient(radii_), 2) <= 1) return;
    const double length = p.lpNorm<Eigen::Infinity>();
    const Vector pulls = radii_.cwiseProduct(p / length);
    const Vector squares = radii_.cwiseAbs2() / length;
    double lambda = std::max((pulls.cwiseAbs() - squares).maxCoeff(), 0.0);
    Vector w = pulls;
    for (int step = 0; step < kMostSteps; ++step) {
      const Vector divisors = squares.array() + lambda;
      w = pulls.cwiseQuotient(divisors);
      const double rise = (w.norm() - 1) * w.squaredNorm() / w.dot(w.cwiseQuotient(divisors));
      if (!(rise > kEpsilon * divisors.minCoeff())) break;
      lambda += rise;
    }
    x = on_edge(w);
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    scale_costs(g, s);
    s = s.isZero(0) ? centre_ : on_edge(-radii_.cwiseProduct(along_axes(s)));
  }

  void describe(Conditions& conditions, const Value& point) const override {
    Builder& builder = conditions.builder();
    Value offset = shifted(builder, -centre_, point);
    if (axes_.size() > 0)
      offset = builder.transform(LinearMap(std::make_shared<const Matrix>(axes_.transpose())), offset,
                                 point.shape);
    conditions.norms_at_most(weighted(builder, radii_.cwiseInverse(), std::move(offset)), Value::of(1));
  }

  double diameter() const override { return 2 * radii_.maxCoeff(); }
  bool has_interior() const override { return true; }

  Bounds bounding_box() const override {
    Vector reach = radii_;
    for (Index i = 0; i < axes_.rows(); ++i)
      reach[i] = p_norm(Vector(radii_.cwiseProduct(axes_.row(i).transpose())), 2);
    return {centre_ - reach, centre_ + reach};
  }

 private:
  Vector along_axes(const Vector& v) const { return axes_.size() > 0 ? axes_.transpose() * v : v; }

  Vector on_edge(const Vector& w) const {
    const Vector offset = radii_.cwiseProduct(w / p_norm(w, 2));
    return centre_ + (axes_.size() > 0 ? axes_ * offset : offset);
  }

  Vector centre_;
  Vector radii_;
  Square axes_;
};

std::unique_ptr<Set> make_named_ellipsoid(SetArguments arguments, Shape variable) {
  const Index n = variable.size();
  require_finite(arguments[0], "Q");
  if (shape_of(arguments[0]) != Shape{n, n}) {
    throw Error(message("ellipsoid-size", "The matrix “Q” needs size {size}×{size}, and has {shape}.",
                        {{"size", n}, {"shape", describe(shape_of(arguments[0]))}}));
  }
  require_symmetric(Builder(0), Value::of(arguments[0]));
  require_quick_to_decompose(Value::of(arguments[0]), n);
  Eigenpairs pairs = eigenpairs_of(symmetric_part(flat(arguments[0]), n));
  if (!(pairs.values[0] > static_cast<double>(n) * kEpsilon * pairs.values[n - 1]))
    throw Error(
        message("ellipsoid-not-definite", "The matrix “Q” of an ellipsoid must be positive definite."));
  Vector centre = Vector::Zero(n);
  if (arguments.size() > 1) {
    require_finite(arguments[1], "centre");
    centre = entrywise_argument(arguments[1], "centre", variable);
  }
  return make_ellipsoid(std::move(centre), pairs.values.cwiseSqrt().cwiseInverse(), std::move(pairs.vectors));
}

}  // namespace

std::unique_ptr<Set> make_ellipsoid(Vector centre, Vector radii, Square axes) {
  return std::make_unique<EllipsoidSet>(std::move(centre), std::move(radii), std::move(axes));
}

SetKind ellipsoid_kind() {
  return {.name = "ellipsoid",
          .arguments = {{"Q", "[1, 0.5; 0.5, 2]"}, {"centre", "0", true}},
          .implied_shape =
              [](SetArguments arguments) {
                return std::optional(Shape{arguments[0].rows(), 1});
              },
          .make = make_named_ellipsoid};
}

}  // namespace minorant
