#include "common/sparse.hpp"

#include <algorithm>

namespace minorant {

void SparseRow::add_products_to(Vector& v, double scale, const SparseRow& other) const {
  if (values == other.values) {
    for (std::size_t k = 0; k < columns.size(); ++k) v[columns[k]] += scale * values[k] * values[k];
    return;
  }
  for (std::size_t k = 0, l = 0; k < columns.size(); ++k) {
    while (l < other.columns.size() && other.columns[l] < columns[k]) ++l;
    if (l < other.columns.size() && other.columns[l] == columns[k])
      v[columns[k]] += scale * values[k] * other.values[l];
  }
}

void SparseRows::add(Index col, double value) {
  ++additions_;
  if (is_spread_) {
    sums_[col] += value;
    return;
  }
  listed_.emplace_back(col, value);
  if (8 * static_cast<Index>(listed_.size()) > matrix_.cols()) spread();
}

void SparseRows::add(const SparseRow& row, double scale) {
  if (scale == 0) return;
  if (!is_spread_ && 8 * row.size() > matrix_.cols()) spread();
  if (is_spread_) {
    additions_ += static_cast<double>(row.size());
    return row.add_to(sums_, scale);
  }
  for (Index k = 0; k < row.size(); ++k) add(row.columns[k], scale * row.values[k]);
}

void SparseRows::spread() {
  is_spread_ = true;
  sums_.setZero(matrix_.cols());
  for (const auto& [col, value] : listed_) sums_[col] += value;
  listed_.clear();
}

void SparseRows::end_row() {
  matrix_.startVec(row_);
  for (Index col = 0; is_spread_ && col < sums_.size(); ++col) {
    if (sums_[col] != 0) matrix_.insertBack(row_, col) = sums_[col];
  }
  const auto by_column = [](const auto& a, const auto& b) { return a.first < b.first; };
  if (!std::is_sorted(listed_.begin(), listed_.end(), by_column))
    std::stable_sort(listed_.begin(), listed_.end(), by_column);
  for (std::size_t i = 0; i < listed_.size();) {
    const Index col = listed_[i].first;
    double sum = 0;
    for (; i < listed_.size() && listed_[i].first == col; ++i) sum += listed_[i].second;
    if (sum != 0) matrix_.insertBack(row_, col) = sum;
  }
  listed_.clear();
  is_spread_ = false;
  ++row_;
}

SparseMatrix&& SparseRows::finish() {
  matrix_.finalize();
  return std::move(matrix_.markAsRValue());
}

}  // namespace minorant
