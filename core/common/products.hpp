// Products of a dense matrix and a vector. Each pass takes four rows, which is what sixteen vector
// registers hold.
#pragma once

#include "common/linalg.hpp"

namespace minorant {

// out += scale·M·in and out += scale·Mᵀ·in.
void add_dense_product(const Matrix& matrix, double scale, const double* in, double* out);
void add_dense_transposed_product(const Matrix& matrix, double scale, const double* in, double* out);

// out[i] += scale·⟨row rows[i] of the matrix, in⟩, for i < count.
void add_row_products(const Matrix& matrix, const Index* rows, Index count, double scale, const double* in,
                      double* out);

// out += Σ weights[i]·(row rows[i] of the matrix), over i < count.
void add_rows(const Matrix& matrix, const Index* rows, const double* weights, Index count, double* out);

// The lower half of a symmetric matrix, in the order in which a product reads it. Each entry is
// loaded once and used twice.
class HalfMatrix {
 public:
  explicit HalfMatrix(const Matrix& symmetric);

  // out += scale·M·in
  void add_product(double scale, const double* in, double* out) const;

 private:
  Index size_;
  Vector entries_;
};

}  // namespace minorant
