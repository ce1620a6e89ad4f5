#include "atoms/operations.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

class Product final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kProduct; }
  double cost(Index arguments) const override { return kArithmeticCost * static_cast<double>(arguments); }

  void evaluate(const Vector& in, Vector& out) const override {
    out = in.head(out.size()).cwiseProduct(in.tail(out.size()));
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    partials.head(out.size()) = in.tail(out.size());
    partials.tail(out.size()) = in.head(out.size());
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    const Index m = out.size();
    return (in.head(m).cwiseAbs() + errors.head(m)).cwiseProduct(errors.tail(m)) +
           in.tail(m).cwiseAbs().cwiseProduct(errors.head(m));
  }

  Curvature curvature(const Vector& in, const Vector& out, const Vector& /*partials*/) const override {
    return {.diagonal = Vector::Zero(in.size()), .crossed = Vector::Ones(out.size())};
  }

  // (uv)″ = u″v + 2u′v′ + uv″
  Facts deduce(std::span<const Facts> arguments) const override {
    const Facts& u = arguments[0];
    const Facts& v = arguments[1];
    Facts result;
    result.range = u.range * v.range;
    result.slope = u.slope * v.range + u.range * v.slope;
    result.curvature = u.curvature * v.range + 2 * (u.slope * v.slope) + u.range * v.curvature;
    result.smooth = u.smooth && v.smooth;
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    return std::hypot(arguments[0].range.magnitude(), arguments[1].range.magnitude());
  }

  Interval bending(std::span<const Facts> /*arguments*/) const override { return {-1, 1}; }
};

}  // namespace

OperationPtr product_operation() { return std::make_shared<Product>(); }

}  // namespace minorant
