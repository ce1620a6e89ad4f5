// Sparse matrices, apart from linalg.hpp because they are slow to compile.
#pragma once

#include <Eigen/SparseCore>
#include <span>
#include <vector>

#include "common/linalg.hpp"

namespace minorant {

using SparseMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

// A row of a matrix, valid until that changes. Its columns ascend.
struct SparseRow {
  std::span<const int> columns;
  const double* values;

  SparseRow(std::span<const int> places, const double* entries) : columns(places), values(entries) {}
  SparseRow(const SparseMatrix& matrix, Index row)
      : columns(matrix.innerIndexPtr() + matrix.outerIndexPtr()[row], matrix.innerVector(row).nonZeros()),
        values(matrix.valuePtr() + matrix.outerIndexPtr()[row]) {}

  Index size() const { return static_cast<Index>(columns.size()); }

  double dot(const Vector& v) const {
    if (size() == v.size()) return Eigen::Map<const Vector>(values, size()).dot(v);
    double sum = 0;
    for (std::size_t k = 0; k < columns.size(); ++k) sum += values[k] * v[columns[k]];
    return sum;
  }

  void add_to(Vector& v, double scale) const {
    if (size() == v.size()) {
      v += scale * Eigen::Map<const Vector>(values, size());
    } else {
      for (std::size_t k = 0; k < columns.size(); ++k) v[columns[k]] += scale * values[k];
    }
  }

  // v += scale·(this .* other)
  void add_products_to(Vector& v, double scale, const SparseRow& other) const;
};

// Builds a sparse matrix row by row, each as a sum of numbers and of other rows, in any order. A row
// takes time in proportion to its summands, however many columns there are. Zeros are left out.
class SparseRows {
 public:
  SparseRows(Index rows, Index cols) : matrix_(rows, cols) {}

  void add(Index col, double value);
  void add(const SparseRow& row, double scale = 1);
  void end_row();
  // Assigning the result moves it.
  SparseMatrix&& finish();

  double additions() const { return additions_; }

 private:
  void spread();

  SparseMatrix matrix_;
  Index row_ = 0;
  // A row is a list until it is long enough to be worth a place for every column.
  std::vector<std::pair<Index, double>> listed_;
  Vector sums_;
  bool is_spread_ = false;
  double additions_ = 0;
};

}  // namespace minorant
