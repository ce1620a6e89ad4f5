// New variables in which a matrix has orthonormal columns.
#pragma once

#include "common/linalg.hpp"

namespace minorant {

struct OrthonormalBasis {
  // A·basis has orthonormal columns, and dualᵀ·basis = I. Both are empty if A is 0 or not finite.
  Matrix basis;
  Matrix dual;
  // The ratio of the longest column of A to the shortest, and the condition that is left once they are equal.
  double spread = 1;
  double condition = 1;
};

// A column within `dependent` of the span of the others, relatively, is left out.
OrthonormalBasis orthonormal_basis(Eigen::MatrixXd matrix, double dependent);

}  // namespace minorant
