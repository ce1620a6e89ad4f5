// Dense square matrices. Eigen's products and decompositions are long, so each is compiled once, here.
#pragma once

#include <optional>

#include "common/linalg.hpp"

namespace minorant {

using Square = Eigen::MatrixXd;

// Of a matrix with this many entries.
Index order_of(Index entries);
// The symmetric part of a matrix that is flattened by rows.
Square symmetric_part(const Vector& entries, Index order);
Vector entries_of(const Square& matrix);

Square times(const Square& left, const Square& right);
// outer·middle·outerᵀ
Square congruence(const Square& outer, const Square& middle);
// The lower triangle of sum += left·rightᵀ.
void add_lower_product(const Square& left, const Square& right, Eigen::Ref<Square> sum);

// The L of a positive definite matrix LLᵀ, and the inverse of such an L.
std::optional<Square> cholesky_root(const Square& symmetric);
Square inverse_of_root(const Square& root);

// The values ascend. All are NaN unless the matrix is finite.
struct Eigenpairs {
  Vector values;
  Square vectors;

  // The matrix with the same vectors and these values.
  Square with_values(const Vector& others) const;
};

// Both read the lower triangle.
Eigenpairs eigenpairs_of(const Square& symmetric);
Vector eigenvalues_of(const Square& symmetric);

}  // namespace minorant
