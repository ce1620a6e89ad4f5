#include "atoms/matrices/symmetric.hpp"

namespace minorant {
namespace {

Value build_sqrtm(const Builder& builder, const Arguments& arguments) {
  const Value& value = arguments[0];
  require_fixed_matrix(value);
  require_symmetric(builder, value);
  const Eigenpairs pairs = eigenpairs_of(symmetric_part(flat(*value.data), value.shape.rows));
  const double rounding =
      4 * static_cast<double>(value.shape.rows) * kEpsilon * pairs.values.cwiseAbs().maxCoeff();
  if (pairs.values[0] < -rounding)
    throw Error(message("no-matrix-root", "A matrix with a negative eigenvalue has no square root."));
  return Value::of(pairs.with_values(pairs.values.cwiseMax(0).cwiseSqrt()));
}

}  // namespace

Function sqrtm_function() { return {"sqrtm(S)", {1}, tex_by_name(), build_sqrtm}; }

}  // namespace minorant
