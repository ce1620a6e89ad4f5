#include "graph/sparse_rows.hpp"

#include <algorithm>

namespace minorant {

void SparseRows::end_row() {
  const auto by_column = [](const auto& a, const auto& b) { return a.first < b.first; };
  if (!std::is_sorted(pending_.begin(), pending_.end(), by_column)) {
    std::stable_sort(pending_.begin(), pending_.end(), by_column);
  }
  matrix_.startVec(row_);
  for (std::size_t i = 0; i < pending_.size();) {
    const Index col = pending_[i].first;
    double sum = 0;
    for (; i < pending_.size() && pending_[i].first == col; ++i) sum += pending_[i].second;
    if (sum != 0) matrix_.insertBack(row_, col) = sum;
  }
  pending_.clear();
  ++row_;
}

SparseMatrix&& SparseRows::finish() {
  matrix_.finalize();
  return std::move(matrix_);
}

}  // namespace minorant
