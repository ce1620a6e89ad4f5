// A constant matrix, kept in the form in which the formula gave it.
#pragma once

#include <memory>

#include "common/sparse.hpp"

namespace minorant {

class HalfMatrix;

using VectorRef = Eigen::Ref<Vector>;
using ConstVectorRef = Eigen::Ref<const Vector>;

// scale·I, scale·D for a dense D, or scale·S for a sparse S. Copies share their numbers.
class LinearMap {
 public:
  static LinearMap identity(Index size);
  explicit LinearMap(std::shared_ptr<const Matrix> dense);
  explicit LinearMap(SparseMatrix&& sparse);

  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  double scale() const { return scale_; }
  const Matrix* dense() const { return dense_.get(); }
  // The transpose of dense(), made on first use.
  const Matrix& dense_transposed() const;
  // Half of dense() if that is symmetric, else null; made on first use.
  const HalfMatrix* symmetric_half() const;
  const SparseMatrix* sparse() const { return sparse_.get(); }
  bool is_scaled_identity() const { return !dense_ && !sparse_; }
  // The number of stored entries, which is the cost of one product.
  Index entries() const;

  LinearMap scaled(double factor) const;
  LinearMap unscaled() const;

  // out += M·in and out += Mᵀ·in.
  void add_product(const ConstVectorRef& in, VectorRef out) const;
  void add_transposed_product(const ConstVectorRef& in, VectorRef out) const;
  void add_product(const double* in, double* out) const;
  // out += factor·Mᵀ·in
  void add_transposed_product(double factor, const double* in, double* out) const;

  // out += |M|·in, or |M|ᵀ·in.
  void add_absolute_product(bool transposed, const ConstVectorRef& in, VectorRef out) const;
  // out[i] = ⟨row rows[i], in⟩
  void multiply_rows(std::span<const Index> rows, const double* in, double* out) const;
  // Adds a row to the one being built.
  void add_row(Index row, SparseRows& sum) const;

  // Calls visit(column, value) for each non-zero entry of a row, with the scale applied.
  template <typename Visit>
  void for_each_in_row(Index row, const Visit& visit) const {
    if (dense_) {
      for (Index col = 0; col < cols_; ++col) {
        if ((*dense_)(row, col) != 0) visit(col, scale_ * (*dense_)(row, col));
      }
    } else if (sparse_) {
      for (SparseMatrix::InnerIterator entry(*sparse_, row); entry; ++entry) {
        if (entry.value() != 0) visit(entry.col(), scale_ * entry.value());
      }
    } else {
      visit(row, scale_);
    }
  }

 private:
  struct Layouts;

  LinearMap() = default;

  Index rows_ = 0;
  Index cols_ = 0;
  double scale_ = 1;
  std::shared_ptr<const Matrix> dense_;
  std::shared_ptr<Layouts> layouts_;
  std::shared_ptr<const SparseMatrix> sparse_;
};

// The largest entry, in size, of each of the n columns that the maps share.
Vector column_sizes(const std::vector<const LinearMap*>& maps, Index n);
// The greatest of these over the least that is not 0.
double spread_of(const Vector& sizes);

}  // namespace minorant
