#include "optimum/curvature.hpp"

#include <cmath>

#include "atoms/operations/elementwise.hpp"

namespace minorant::reference {
namespace {

Curvature of_norm(double p, const Vector& in, const Vector& out, const Vector& partials) {
  Curvature curvature{Vector(in.size()), partials, (1 - p) * out.cwiseInverse()};
  for (Index j = 0; j < in.size(); ++j) {
    const double norm = out[j % out.size()];
    curvature.diagonal[j] = (p - 1) * std::pow(std::abs(in[j]) / norm, p - 2) / norm;
  }
  return curvature;
}

Curvature by_kind(const Operation& operation, const Vector& in, const Vector& out, const Vector& partials) {
  if (const auto* function = dynamic_cast<const ScalarFunction*>(&operation)) {
    return {in.unaryExpr([function](double z) { return function->second(z); }), {}, {}};
  }
  switch (operation.kind()) {
    case OperationKind::kNorm:
      return of_norm(operation.parameter(), in, out, partials);
    case OperationKind::kLogSumExp:
      return {partials, partials, Vector::Constant(out.size(), -1)};
    default:
      return {Vector::Zero(in.size()), {}, {}, operation.kind() == OperationKind::kProduct};
  }
}

bool has_singularity(const Operation& operation) {
  const OperationKind kind = operation.kind();
  if (kind == OperationKind::kNorm || kind == OperationKind::kLog) return true;
  if (kind == OperationKind::kPower) return operation.parameter() < 2;
  const auto* function = dynamic_cast<const ScalarFunction*>(&operation);
  return function != nullptr && !std::isfinite(function->second(0));
}

}  // namespace

Curvature curvature_of(const Operation& operation, const Vector& in, const Vector& out,
                       const Vector& partials) {
  Curvature curvature = by_kind(operation, in, out, partials);
  // At the edge of a domain there is no second derivative, and the line search has to do without.
  const auto finite_or_zero = [](double number) { return std::isfinite(number) ? number : 0; };
  curvature.diagonal = curvature.diagonal.unaryExpr(finite_or_zero);
  curvature.weight = curvature.weight.unaryExpr(finite_or_zero);
  curvature.is_singular = has_singularity(operation);
  return curvature;
}

}  // namespace minorant::reference
