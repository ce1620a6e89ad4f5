#include "interior/saddle.hpp"

#include <algorithm>
#include <cmath>

namespace minorant::interior {
namespace {

// Each pivot is moved away from 0 by this share of its natural size, so units do not matter.
constexpr double kRegularisation = 1e-14;
constexpr int kMostRefinements = 4;

}  // namespace

void Saddle::clear(Index variables) {
  pattern_.positives = variables;
  pattern_.rows.clear();
  pattern_.columns.clear();
  entries_.clear();
  diagonal_.assign(variables, 0);
}

void Saddle::add(Index row, Index column, double value) {
  if (row == column) {
    diagonal_[row] += value;
    return;
  }
  pattern_.rows.push_back(static_cast<int>(row));
  pattern_.columns.push_back(static_cast<int>(column));
  entries_.push_back(value);
}

Index Saddle::add_row(const SparseRow& row, double compliance) {
  const Index place = size();
  diagonal_.push_back(-compliance);
  pattern_.rows.insert(pattern_.rows.end(), row.columns.size(), static_cast<int>(place));
  pattern_.columns.insert(pattern_.columns.end(), row.columns.begin(), row.columns.end());
  entries_.insert(entries_.end(), row.values, row.values + row.size());
  return place;
}

// Where some term is no square with a positive weight, only the whole sum is semidefinite.
void Saddle::add(const std::vector<Outer>& terms) {
  const auto is_square = [](const Outer& term) {
    return term.left.values == term.right.values && term.weight > 0;
  };
  if (!std::all_of(terms.begin(), terms.end(), is_square)) return multiply_out(terms);
  for (const Outer& term : terms) {
    if (term.left.size() == 1) {
      diagonal_[term.left.columns[0]] += term.weight * term.left.values[0] * term.left.values[0];
    } else if (term.weight > 1e-290) {
      add_row(term.left, 1 / term.weight);
    }
  }
}

void Saddle::multiply_out(const std::vector<Outer>& terms) {
  const Index n = pattern_.positives;
  std::vector<std::vector<std::pair<const Outer*, double>>> by_row(n);
  for (const Outer& term : terms) {
    for (Index k = 0; k < term.left.size(); ++k)
      by_row[term.left.columns[k]].emplace_back(&term, term.weight * term.left.values[k]);
  }
  SparseRows rows(n, n);
  for (const auto& row : by_row) {
    for (const auto& [term, weight] : row) rows.add(term->right, weight);
    rows.end_row();
  }
  SparseMatrix sum;
  sum = rows.finish();
  for (Index i = 0; i < n; ++i) {
    for (SparseMatrix::InnerIterator entry(sum, i); entry && entry.col() <= i; ++entry)
      add(i, entry.col(), entry.value());
  }
}

// The diagonals of P + AᵀC⁻¹A and then of C + A(…)⁻¹Aᵀ. A variable that is only in equations takes its size
// from them in a later round.
Vector Saddle::natural_sizes() const {
  constexpr int kMostRounds = 4;
  const Index n = pattern_.positives;
  const Vector own = Eigen::Map<const Vector>(diagonal_.data(), size()).cwiseAbs();
  Vector sizes = own;
  for (int round = 0; round < kMostRounds && (round == 0 || sizes.minCoeff() == 0); ++round) {
    if (round == kMostRounds - 1) sizes.head(n) = (sizes.head(n).array() > 0).select(sizes.head(n), 1);
    for (const bool of_rows : {false, true}) {
      const Vector before = sizes;
      for (std::size_t k = 0; k < entries_.size(); ++k) {
        const int to = of_rows ? pattern_.rows[k] : pattern_.columns[k];
        const int from = of_rows ? pattern_.columns[k] : pattern_.rows[k];
        if (pattern_.rows[k] >= n && before[from] > 0 && (round == 0 || before[to] == 0))
          sizes[to] += entries_[k] / before[from] * entries_[k];
      }
    }
  }
  return sizes.unaryExpr([](double size) { return std::isnormal(size) ? size : 1; });
}

bool Saddle::factor(double most_work) {
  const Index n = pattern_.positives;
  pattern_.is_hollow.resize(size());
  for (Index j = 0; j < size(); ++j) pattern_.is_hollow[j] = static_cast<char>(diagonal_[j] == 0);
  if (pattern_ != analysed_) {
    analysed_ = {};
    if (!ldl_.analyse(pattern_, most_work)) return false;
    analysed_ = pattern_;
  }
  sizes_ = natural_sizes();
  Vector diagonal(size());
  for (Index j = 0; j < size(); ++j)
    diagonal[j] = diagonal_[j] + (j < n ? kRegularisation : -kRegularisation) * sizes_[j];
  is_definite_ = ldl_.factor(entries_, diagonal);
  return true;
}

Vector Saddle::times(const Vector& v) const {
  Vector image = Eigen::Map<const Vector>(diagonal_.data(), size()).cwiseProduct(v);
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    image[pattern_.rows[k]] += entries_[k] * v[pattern_.columns[k]];
    image[pattern_.columns[k]] += entries_[k] * v[pattern_.rows[k]];
  }
  return image;
}

// Refinement takes back what the regularisation changed. It would also take back the pivots that made a
// concave direction lead downhill.
Vector Saddle::solve(const Vector& right) const {
  const auto length = [this](const Vector& v) { return v.cwiseAbs2().cwiseQuotient(sizes_).sum(); };
  Vector solution = ldl_.solve(right);
  if (!is_definite_) return solution;
  const double enough = 1e-26 * length(right);
  Vector residual = right - times(solution);
  for (int round = 0; round < kMostRefinements && length(residual) > enough; ++round) {
    const Vector better = solution + ldl_.solve(residual);
    const Vector left = right - times(better);
    const double ratio = length(left) / length(residual);
    if (ratio < 1) solution = better;
    if (!(ratio < 0.1)) break;
    residual = left;
  }
  return solution;
}

}  // namespace minorant::interior
