#include <Eigen/Eigenvalues>

#include "atoms/matrices/symmetric.hpp"

namespace minorant {
namespace {

Value build_sqrtm(const Builder& builder, const Arguments& arguments) {
  const Value& value = arguments[0];
  if (!value.is_data()) throw Error(message("matrix-varies", "This matrix must not depend on the variable."));
  require_decomposable(value);
  require_symmetric(builder, value);
  const Eigen::MatrixXd matrix = symmetric_part(flat(*value.data), value.shape.rows);
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix);
  const double rounding =
      4 * static_cast<double>(matrix.rows()) * kEpsilon * solver.eigenvalues().cwiseAbs().maxCoeff();
  if (solver.eigenvalues()[0] < -rounding)
    throw Error(message("no-matrix-root", "A matrix with a negative eigenvalue has no square root."));
  const Eigen::MatrixXd half =
      solver.eigenvectors() * solver.eigenvalues().cwiseMax(0).cwiseSqrt().asDiagonal();
  return Value::of(half * solver.eigenvectors().transpose());
}

}  // namespace

Function sqrtm_function() { return {"sqrtm(S)", {1}, tex_by_name(), build_sqrtm}; }

}  // namespace minorant
