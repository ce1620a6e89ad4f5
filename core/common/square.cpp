#include "common/square.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <cmath>

namespace minorant {
namespace {

Eigenpairs decompose_symmetric(const Square& symmetric, int wanted) {
  const Index n = symmetric.rows();
  Eigen::SelfAdjointEigenSolver<Square> solver;
  if (!symmetric.allFinite() || solver.compute(symmetric, wanted).info() != Eigen::Success)
    return {Vector::Constant(n, kNone), Square::Constant(n, n, kNone)};
  return {solver.eigenvalues(), wanted == Eigen::ComputeEigenvectors ? solver.eigenvectors() : Square()};
}

}  // namespace

Index order_of(Index entries) { return static_cast<Index>(std::lround(std::sqrt(entries))); }

Square symmetric_part(const Vector& entries, Index order) {
  const Eigen::Map<const Square> matrix(entries.data(), order, order);
  return matrix / 2 + matrix.transpose() / 2;
}

Vector entries_of(const Square& matrix) { return Eigen::Map<const Vector>(matrix.data(), matrix.size()); }

Square times(const Square& left, const Square& right) { return left * right; }

Square congruence(const Square& outer, const Square& middle) {
  return symmetric_part(entries_of(times(times(outer, middle), outer.transpose())), outer.rows());
}

void add_lower_product(const Square& left, const Square& right, Eigen::Ref<Square> sum) {
  sum.triangularView<Eigen::Lower>() += left * right.transpose();
}

std::optional<Square> cholesky_root(const Square& symmetric) {
  if (!symmetric.allFinite()) return std::nullopt;
  const Eigen::LLT<Square> cholesky(symmetric);
  if (cholesky.info() != Eigen::Success) return std::nullopt;
  Square root = cholesky.matrixLLT();
  for (Index j = 1; j < root.cols(); ++j) root.col(j).head(j).setZero();
  return root;
}

Square inverse_of_root(const Square& root) {
  Square inverse = Square::Identity(root.rows(), root.rows());
  root.triangularView<Eigen::Lower>().solveInPlace(inverse);
  return inverse;
}

Square Eigenpairs::with_values(const Vector& others) const {
  return congruence(vectors, others.asDiagonal());
}

Eigenpairs eigenpairs_of(const Square& symmetric) {
  return decompose_symmetric(symmetric, Eigen::ComputeEigenvectors);
}

Vector eigenvalues_of(const Square& symmetric) {
  return decompose_symmetric(symmetric, Eigen::EigenvaluesOnly).values;
}

}  // namespace minorant
