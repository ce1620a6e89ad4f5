// Single entries of a Hessian, which the ℓ₁ geometry and the test for scaling need.
#include "common/limits.hpp"
#include "graph/evaluator.hpp"
#include "objective/hessian.hpp"

namespace minorant {
namespace {

constexpr double kMostEntryWork = 2e8;

}  // namespace

std::optional<std::vector<SparseMatrix>> Hessian::jacobians() const {
  // Behind another node, a Jacobian may be full although no matrix of the formula is.
  double rows = 0;
  for (const Block& block : blocks_) rows += static_cast<double>(block.weights.size());
  for (const auto& node : between_) rows += static_cast<double>(node.second.size());
  const auto n = static_cast<double>(graph_[0].size);
  if (!between_.empty() && (rows * n > limits::kNumbers || cost() * n > kMostEntryWork)) return std::nullopt;
  std::vector<NodeId> nodes;
  nodes.reserve(blocks_.size());
  for (const Block& block : blocks_) nodes.push_back(block.node);
  return affine_jacobians(graph_, nodes);
}

Vector Hessian::diagonal(const std::vector<SparseMatrix>& jacobians) const {
  Vector sums = Vector::Zero(graph_[0].size);
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const Block& block = blocks_[b];
    for (Index i = 0; i < block.weights.size(); ++i) {
      SparseMatrix::InnerIterator other(jacobians[b], block.partner(i));
      for (SparseMatrix::InnerIterator entry(jacobians[b], i); entry; ++entry) {
        while (other && other.col() < entry.col()) ++other;
        if (other && other.col() == entry.col())
          sums[entry.col()] += block.weights[i] * entry.value() * other.value();
      }
    }
  }
  return sums;
}

std::optional<double> Hessian::largest_entry() const {
  const auto rows = jacobians();
  if (!rows) return std::nullopt;
  if (is_sum_of_squares()) return diagonal(*rows).maxCoeff();
  const Index n = graph_[0].size;
  double work = static_cast<double>(n) * static_cast<double>(n + static_cast<Index>(blocks_.size()));
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const auto length = [&](Index i) {
      return static_cast<double>((*rows)[b].outerIndexPtr()[i + 1] - (*rows)[b].outerIndexPtr()[i]);
    };
    for (Index i = 0; i < blocks_[b].weights.size(); ++i) work += length(i) * length(blocks_[b].partner(i));
  }
  if (work > kMostEntryWork) return std::nullopt;
  std::vector<SparseMatrix> columns;
  for (const SparseMatrix& jacobian : *rows) columns.emplace_back(jacobian.transpose());
  double largest = 0;
  Vector row(n);
  for (Index j = 0; j < n; ++j) {
    row.setZero();
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      for (SparseMatrix::InnerIterator entry(columns[b], j); entry; ++entry) {
        const double weight = blocks_[b].weights[entry.col()] * entry.value();
        for (SparseMatrix::InnerIterator other((*rows)[b], blocks_[b].partner(entry.col())); other; ++other) {
          row[other.col()] += weight * other.value();
        }
      }
    }
    largest = std::max(largest, row.cwiseAbs().maxCoeff());
  }
  return largest;
}

}  // namespace minorant
