// Sparse rows that are built one after another, each as a sum of numbers and of other rows.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "common/linalg.hpp"

namespace minorant::reference {

// Its columns ascend.
struct Row {
  std::span<const int> columns;
  const double* values = nullptr;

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

  void add_squares_to(Vector& v, double scale) const {
    for (std::size_t k = 0; k < columns.size(); ++k) v[columns[k]] += scale * values[k] * values[k];
  }
};

class Rows {
 public:
  void clear() {
    ends_.clear();
    columns_.clear();
    values_.clear();
  }

  Index count() const { return static_cast<Index>(ends_.size()); }
  std::size_t entries() const { return values_.size(); }

  // Valid until these rows change.
  Row operator[](Index row) const {
    const auto index = static_cast<std::size_t>(row);
    const std::size_t first = index == 0 ? 0 : ends_[index - 1];
    return {{columns_.data() + first, ends_[index] - first}, values_.data() + first};
  }

 private:
  friend class RowSum;

  std::vector<std::size_t> ends_;
  std::vector<int> columns_;
  std::vector<double> values_;
};

class RowSum {
 public:
  explicit RowSum(Index columns) : sum_(Vector::Zero(columns)), used_(static_cast<std::size_t>(columns)) {}

  void add(Index column, double value) {
    char& used = used_[static_cast<std::size_t>(column)];
    if (used == 0) columns_.push_back(static_cast<int>(column));
    used = 1;
    sum_[column] += value;
    ++additions_;
  }

  void add(const Row& row, double scale) {
    if (scale == 0) return;
    for (std::size_t k = 0; k < row.columns.size(); ++k) add(row.columns[k], scale * row.values[k]);
  }

  // Appends the sum to the rows, and starts again from zero.
  void move_to(Rows& rows) {
    if (!std::is_sorted(columns_.begin(), columns_.end())) std::sort(columns_.begin(), columns_.end());
    for (const int column : columns_) {
      rows.columns_.push_back(column);
      rows.values_.push_back(sum_[column]);
      sum_[column] = 0;
      used_[static_cast<std::size_t>(column)] = 0;
    }
    rows.ends_.push_back(rows.values_.size());
    columns_.clear();
  }

  double additions() const { return additions_; }

 private:
  Vector sum_;
  std::vector<char> used_;
  std::vector<int> columns_;
  double additions_ = 0;
};

}  // namespace minorant::reference
