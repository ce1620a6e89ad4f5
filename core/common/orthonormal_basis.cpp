#include "common/orthonormal_basis.hpp"

#include <Eigen/QR>

namespace minorant {

OrthonormalBasis orthonormal_basis(Eigen::MatrixXd matrix, double dependent) {
  Vector sizes(matrix.cols());
  for (Index col = 0; col < sizes.size(); ++col) {
    sizes[col] = matrix.col(col).stableNorm();
    if (sizes[col] > 0) matrix.col(col) /= sizes[col];
  }
  if (!sizes.allFinite() || sizes.maxCoeff() == 0) return {};

  // matrix·P = Q·R, so the basis is diag(1/sizes)·P·R⁻¹ on the independent columns.
  Eigen::ColPivHouseholderQR<Eigen::Ref<Eigen::MatrixXd>> factors(matrix);
  factors.setThreshold(dependent);
  const Index rank = factors.rank();
  const Matrix r = matrix.topRows(rank).triangularView<Eigen::Upper>();
  const Matrix inverse = r.leftCols(rank).triangularView<Eigen::Upper>().solve(Matrix::Identity(rank, rank));
  OrthonormalBasis found{Matrix::Zero(matrix.cols(), rank), Matrix(matrix.cols(), rank),
                         sizes.maxCoeff() / (sizes.array() > 0).select(sizes, kInfinity).minCoeff(),
                         std::abs(r(0, 0) / r(rank - 1, rank - 1))};
  for (Index place = 0; place < matrix.cols(); ++place) {
    const Index col = factors.colsPermutation().indices()[place];
    if (place < rank) found.basis.row(col) = inverse.row(place) / sizes[col];
    found.dual.row(col) = sizes[col] * r.col(place).transpose();
  }
  return found;
}

}  // namespace minorant
