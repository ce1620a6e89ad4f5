// The product of a dense map with a u that changes little from call to call. An iterate on a simplex
// is mostly zeros, one in a box mostly stays on its bounds, and few signs of a residual flip in one
// step; so this adds up only the columns where u, or its change, is not zero.
#pragma once

#include <vector>

#include "graph/linear_map.hpp"

namespace minorant {

class RunningProduct {
 public:
  // For D·u or Dᵀ·u, where D is map.dense(), without the scale. The map must outlive this.
  RunningProduct(const LinearMap& map, bool transposed);

  const Vector& operator()(const double* u);

 private:
  void multiply_in_full(const double* u);
  void add_changes(const double* u);

  // The matrix, and its transpose, whose rows are its columns.
  const Matrix& matrix_;
  const Matrix& columns_;
  const HalfMatrix* half_;
  Vector last_;
  Vector product_;
  // The sum of ‖u‖∞ over the updates since the last full product, which measures their rounding.
  double wear_ = kInfinity;
  std::vector<Index> changed_;
  std::vector<double> changes_;
};

}  // namespace minorant
