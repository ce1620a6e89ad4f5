#include <array>

#include "atoms/framework/call.hpp"
#include "atoms/framework/rewrites.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

// Entry j is the product of all the others. Nothing is divided, so zeros are no exception.
Vector products_of_others(const Vector& factors) {
  Vector others(factors.size());
  double running = 1;
  for (Index j = 0; j < factors.size(); running *= factors[j++]) others[j] = running;
  running = 1;
  for (Index j = factors.size() - 1; j >= 0; running *= factors[j--]) others[j] *= running;
  return others;
}

class ProductOfAll final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kProductOfAll; }
  double cost(Index arguments) const override { return kArithmeticCost * static_cast<double>(arguments); }
  void evaluate(const Vector& in, Vector& out) const override { out[0] = in.prod(); }

  void differentiate(const Vector& in, const Vector& /*out*/, Vector& partials) const override {
    partials = products_of_others(in);
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

  Vector uncertainty(const Vector& in, const Vector& /*out*/, const Vector& errors) const override {
    return Vector::Constant(1, products_of_others(in.cwiseAbs() + errors).dot(errors));
  }

  // With u the factor of least size and R the product of the rest, the Hessian is e∇Rᵀ + ∇Reᵀ + u·∇²R. Unless
  // u is 0, no factor is, and ∇²R = R·(vvᵀ − diag v²) for their reciprocals v.
  Curvature curvature(const Vector& in, const Vector& out, const Vector& /*partials*/) const override {
    Index least = 0;
    in.cwiseAbs().minCoeff(&least);
    Vector rest = in;
    rest[least] = 1;
    Vector slope = products_of_others(rest);
    Vector v = out[0] == 0 ? Vector(Vector::Zero(in.size())) : Vector(rest.cwiseInverse());
    slope[least] = v[least] = 0;
    const double size = slope.lpNorm<Eigen::Infinity>();
    if (size > 0) slope /= size;
    const Vector e = Vector::Unit(in.size(), least);
    const Vector half = Vector::Constant(1, size / 2);
    return {-out[0] * v.cwiseAbs2(), {{v, out}, {e + slope, half}, {e - slope, -half}}};
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    const OperationPtr product = product_operation();
    Facts result = arguments[0];
    for (const Facts& u : arguments.subspan(1)) result = product->deduce(std::array{result, u});
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    Vector sizes(arguments.size());
    for (Index j = 0; j < sizes.size(); ++j) sizes[j] = arguments[j].range.magnitude();
    const double bound = products_of_others(sizes).stableNorm();
    return bound > 0 ? bound : kInfinity;
  }

  Interval bending(std::span<const Facts> /*arguments*/) const override { return Interval::whole(); }
};

Value build_prod(Builder& builder, Arguments& arguments) {
  if (auto mean = product_as_monomial(builder, arguments[0])) return std::move(*mean);
  return reduce(builder, std::make_shared<ProductOfAll>(), std::move(arguments[0]));
}

}  // namespace

Function prod_function() { return {"prod(e)", {1}, tex_by_name(), build_prod}; }

}  // namespace minorant
