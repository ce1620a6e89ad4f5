#include "interior/ldl.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace minorant::interior {
namespace {

// A column joins the tail if it is at least this full.
constexpr double kFull = 0.85;
constexpr Index kPanel = 32;
// A product of matrices does this many multiplications in the time that a sparse loop does one.
constexpr double kDenseGain = 3;

// The elimination tree. Row i of L has an entry in every column on the paths from its entries in K up to i.
class Tree {
 public:
  Tree(const Pattern& pattern, const std::vector<int>& places)
      : entries_(places.size()), parents_(places.size(), -1), visited_(places.size(), -1) {
    for (std::size_t k = 0; k < pattern.rows.size(); ++k) {
      const auto [column, row] = std::minmax(places[pattern.rows[k]], places[pattern.columns[k]]);
      entries_[row].push_back(static_cast<int>(k));
      columns_.push_back(column);
    }
  }

  // Rows must be asked for in order, and again only after a restart. The columns stop short of `end`.
  const std::vector<int>& columns_in(int row, Index end) {
    found_.clear();
    visited_[row] = row;
    for (const int entry : entries_[row]) {
      for (int column = columns_[entry]; column < end && visited_[column] != row; column = parents_[column]) {
        if (parents_[column] < 0) parents_[column] = row;
        visited_[column] = row;
        found_.push_back(column);
      }
    }
    return found_;
  }
  void restart() { std::fill(visited_.begin(), visited_.end(), -1); }

  // Of K.
  const std::vector<int>& entries_in(int row) const { return entries_[row]; }
  int column_of(int entry) const { return columns_[entry]; }

 private:
  std::vector<std::vector<int>> entries_;
  std::vector<int> columns_;
  std::vector<int> parents_;
  std::vector<int> visited_;
  std::vector<int> found_;
};

}  // namespace

bool Ldl::analyse(const Pattern& pattern, double most_work) {
  const auto n = static_cast<int>(pattern.size());
  order_ = elimination_order(pattern);
  std::vector<int> places(n);
  signs_.resize(n);
  for (int j = 0; j < n; ++j) {
    places[order_[j]] = j;
    signs_[j] = order_[j] < pattern.positives ? 1 : -1;
  }
  Tree tree(pattern, places);
  std::vector<int> counts(n);
  work_ = 0;
  for (int row = 0; row < n && work_ <= most_work; ++row) {
    for (const int column : tree.columns_in(row, n)) work_ += 10 + counts[column]++ / kDenseGain;
  }
  if (work_ > most_work) return false;
  for (head_ = n; head_ > 0 && counts[head_ - 1] >= kFull * static_cast<double>(n - head_);) --head_;
  starts_.assign(head_ + 1, 0);
  std::partial_sum(counts.begin(), counts.begin() + head_, starts_.begin() + 1);
  rows_.resize(starts_.back());
  values_.resize(starts_.back());
  tail_.resize(n - head_, n - head_);
  slots_.resize(pattern.rows.size());
  row_starts_.assign(1, 0);
  row_entries_.clear();
  std::vector<int> ends = starts_;
  tree.restart();
  for (int row = 0; row < n; ++row) {
    if (row == head_) tail_starts_ = ends;
    for (const int column : tree.columns_in(row, head_)) {
      if (row < head_) row_entries_.emplace_back(column, ends[column]);
      rows_[ends[column]++] = row;
    }
    row_starts_.push_back(static_cast<int>(row_entries_.size()));
    for (const int entry : tree.entries_in(row)) {
      const int column = tree.column_of(entry);
      slots_[entry] =
          column < head_ ? ends[column] - 1 : values_.size() + (column - head_) * tail_.rows() + row - head_;
    }
  }
  return true;
}

bool Ldl::factor(const std::vector<double>& entries, const Vector& diagonal) {
  values_.setZero();
  tail_.setZero();
  for (std::size_t k = 0; k < entries.size(); ++k)
    (slots_[k] < values_.size() ? values_[slots_[k]] : tail_(slots_[k] - values_.size())) += entries[k];
  pivots_.resize(diagonal.size());
  for (Index j = 0; j < diagonal.size(); ++j) pivots_[j] = diagonal[order_[j]];
  sizes_ = pivots_.cwiseAbs();
  is_definite_ = true;
  factor_head();
  update_tail();
  factor_tail();
  return is_definite_;
}

void Ldl::settle_pivot(Index j) {
  const double pivot = signs_[j] * pivots_[j];
  if (pivot > 16 * kEpsilon * sizes_[j]) return;
  if (pivot < -1e-7 * sizes_[j]) is_definite_ = false;
  pivots_[j] = signs_[j] * (sizes_[j] > 0 ? std::max(-pivot, 1e-13 * sizes_[j]) : 1);
}

// Column by column, each from those to its left that reach its row.
void Ldl::factor_head() {
  Vector column = Vector::Zero(pivots_.size());
  for (Index j = 0; j < head_; ++j) {
    for (int k = row_starts_[j]; k < row_starts_[j + 1]; ++k) {
      const auto [left, place] = row_entries_[k];
      const double factor = values_[place] * pivots_[left];
      for (int i = place + 1; i < starts_[left + 1]; ++i) column[rows_[i]] += factor * values_[i];
    }
    settle_pivot(j);
    const double inverse = 1 / pivots_[j];
    for (int i = starts_[j]; i < starts_[j + 1]; ++i) {
      const double entry = values_[i] - std::exchange(column[rows_[i]], 0);
      values_[i] = entry * inverse;
      pivots_[rows_[i]] -= entry * values_[i];
      sizes_[rows_[i]] += std::abs(entry * values_[i]);
    }
  }
}

// Below the diagonal. Long columns are gathered, and taken off by a matrix product.
void Ldl::update_tail() {
  const Index size = tail_.rows();
  std::vector<Index> gathered;
  for (Index j = 0; j < head_; ++j) {
    const int end = starts_[j + 1];
    const Index count = end - tail_starts_[j];
    if (size >= 12 && 3 * count > size) {
      gathered.push_back(j);
      continue;
    }
    for (int k = tail_starts_[j]; k < end; ++k) {
      double* column = &tail_(0, rows_[k] - head_);
      const double factor = values_[k] * pivots_[j];
      for (int i = k + 1; i < end; ++i) column[rows_[i] - head_] -= factor * values_[i];
    }
  }
  Square left;
  Square right;
  for (std::size_t first = 0; first < gathered.size(); first += 2 * kPanel) {
    right = left.setZero(size, std::min<Index>(2 * kPanel, static_cast<Index>(gathered.size() - first)));
    for (Index k = 0; k < left.cols(); ++k) {
      const Index j = gathered[first + k];
      for (int i = tail_starts_[j]; i < starts_[j + 1]; ++i) {
        left(rows_[i] - head_, k) = values_[i];
        right(rows_[i] - head_, k) = -values_[i] * pivots_[j];
      }
    }
    add_lower_product(left, right, tail_);
  }
}

// The pivots are kept apart, so the block's own diagonal is never read.
void Ldl::factor_tail() {
  const Index size = tail_.rows();
  for (Index first = 0; first < size; first += kPanel) {
    const Index end = std::min(first + kPanel, size);
    for (Index j = first; j < end; ++j) {
      const Index below = size - j - 1;
      auto column = tail_.col(j).tail(below);
      for (Index left = first; left < j; ++left)
        column -= tail_(j, left) * pivots_[head_ + left] * tail_.col(left).tail(below);
      settle_pivot(head_ + j);
      const double pivot = pivots_[head_ + j];
      for (Index i = 0; i < below; ++i) {
        const double entry = std::exchange(column[i], column[i] / pivot);
        pivots_[head_ + j + 1 + i] -= entry * column[i];
        sizes_[head_ + j + 1 + i] += std::abs(entry * column[i]);
      }
    }
    if (end == size) break;
    const Square left = tail_.block(end, first, size - end, kPanel);
    Square right = left;
    for (Index k = 0; k < kPanel; ++k) right.col(k) *= -pivots_[head_ + first + k];
    add_lower_product(left, right, tail_.bottomRightCorner(size - end, size - end));
  }
}

Vector Ldl::solve(const Vector& right) const {
  const Index n = right.size();
  Vector x(n);
  for (Index j = 0; j < n; ++j) x[j] = right[order_[j]];
  for (Index j = 0; j < head_; ++j) {
    const double known = x[j];
    for (int i = starts_[j]; i < starts_[j + 1]; ++i) x[rows_[i]] -= values_[i] * known;
  }
  for (Index j = head_; j < n; ++j) x.tail(n - j - 1) -= x[j] * tail_.col(j - head_).tail(n - j - 1);
  Vector solution(n);
  for (Index j = n - 1; j >= 0; --j) {
    double sum = x[j] / pivots_[j];
    if (j >= head_) sum -= tail_.col(j - head_).tail(n - j - 1).dot(x.tail(n - j - 1));
    for (int i = j < head_ ? starts_[j] : 0, end = j < head_ ? starts_[j + 1] : 0; i < end; ++i)
      sum -= values_[i] * x[rows_[i]];
    solution[order_[j]] = x[j] = sum;
  }
  return solution;
}

}  // namespace minorant::interior
