// The values and the Jacobian of the leaves: h(x) = offsets + constant·x + curved(x).
#include "objective/piecewise.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "graph/evaluator.hpp"
#include "objective/piecewise_reader.hpp"

namespace minorant {
namespace {

using LeafTriplets = std::vector<Eigen::Triplet<double>>;

SparseMatrix sparse_from(Index rows, Index cols, const LeafTriplets& triplets) {
  SparseMatrix matrix(rows, cols);
  matrix.setFromTriplets(triplets.begin(), triplets.end());
  return matrix;
}

LinearMap in_cheaper_form(SparseMatrix matrix) {
  const double size = static_cast<double>(matrix.rows()) * static_cast<double>(matrix.cols());
  if (size > 4 * static_cast<double>(matrix.nonZeros())) return LinearMap(std::move(matrix));
  return LinearMap(std::make_shared<const Matrix>(matrix));
}

// The nodes that `result` needs, and then `result` itself.
Graph graph_ending_in(const Graph& whole, Node result) {
  std::map<NodeId, NodeId> numbers = {{0, 0}};
  for (const Term& term : result.argument.terms) numbers[term.source] = 0;
  for (auto needed = std::prev(numbers.end()); needed != numbers.begin(); --needed) {
    for (const Term& term : whole[needed->first].argument.terms) numbers[term.source] = 0;
  }
  Graph graph;
  for (auto& entry : numbers) {
    entry.second = static_cast<NodeId>(graph.nodes.size());
    graph.nodes.push_back(whole[entry.first]);
  }
  graph.nodes.push_back(std::move(result));
  for (Node& node : graph.nodes) {
    for (Term& term : node.argument.terms) term.source = numbers[term.source];
  }
  return graph;
}

}  // namespace

// What some leaves take from nodes other than x itself.
class LeafGroup {
 public:
  LeafGroup(const Graph& whole, const LeafRecipes& recipes, std::vector<Index> leaves)
      : leaves_(std::move(leaves)),
        graph_(graph_ending_in(whole, result_node(whole, recipes))),
        evaluator_(graph_) {}

  void add_values(const Vector& x, Vector& values) {
    evaluator_.input() = x;
    const Vector& own = evaluator_.forward();
    for (Index i = 0; i < own.size(); ++i) values[leaves_[i]] += own[i];
  }

  // After add_values(). One leaf takes a reverse pass, several a forward one.
  void add_derivatives(LeafTriplets& entries) {
    if (leaves_.size() == 1) {
      gradient_.resize(graph_[0].size);
      evaluator_.backward(gradient_);
      for (Index col = 0; col < gradient_.size(); ++col) {
        if (gradient_[col] != 0) entries.emplace_back(leaves_[0], col, gradient_[col]);
      }
      return;
    }
    const SparseMatrix rows = evaluator_.argument_jacobians({graph_.root()})[0];
    for (Index i = 0; i < rows.rows(); ++i) {
      for (SparseMatrix::InnerIterator entry(rows, i); entry; ++entry) {
        entries.emplace_back(leaves_[i], entry.col(), entry.value());
      }
    }
  }

 private:
  Node result_node(const Graph& whole, const LeafRecipes& recipes) const {
    Node result;
    result.size = static_cast<Index>(leaves_.size());
    result.argument.offset.setZero(result.size);
    std::map<NodeId, LeafTriplets> by_source;
    for (Index i = 0; i < result.size; ++i) {
      for (const LeafRecipes::Summand& summand : recipes.of(leaves_[i])) {
        if (summand.source != 0)
          by_source[summand.source].emplace_back(i, summand.entry, summand.coefficient);
      }
    }
    for (const auto& entry : by_source) {
      const Node& source = whole[entry.first];
      result.argument.terms.push_back(
          {entry.first, LinearMap(sparse_from(result.size, source.size, entry.second))});
      result.degree = result.argument_degree = std::max(result.degree, source.degree);
    }
    return result;
  }

  std::vector<Index> leaves_;
  Graph graph_;
  Evaluator evaluator_;
  Vector gradient_;
};

struct Piecewise::Parts {
  Parts(const Graph& graph, PiecewiseReading reading)
      : form(std::move(reading.form)),
        offsets(Eigen::Map<const Vector>(reading.leaves.offsets.data(), form.leaf_count)),
        affine(form.leaf_count, true) {
    entries.reserve(reading.leaves.summands.size());
    std::vector<Index> indirect;
    std::vector<Index> bent;
    for (Index leaf = 0; leaf < form.leaf_count; ++leaf) {
      int degree = 0;
      for (const LeafRecipes::Summand& summand : reading.leaves.of(leaf)) {
        if (summand.source == 0) {
          entries.emplace_back(leaf, summand.entry, summand.coefficient);
        } else {
          degree = std::max({degree, 1, graph[summand.source].degree});
        }
      }
      if (degree > 0) (degree == 1 ? indirect : bent).push_back(leaf);
      affine[leaf] = degree <= 1;
    }
    if (!indirect.empty()) {
      LeafGroup group(graph, reading.leaves, indirect);
      group.add_values(Vector::Zero(graph[0].size), offsets);
      group.add_derivatives(entries);
    }
    assemble_constant(reading.leaves.dense_rows, graph[0].size);
    jacobian = constant_map;
    group_curved_leaves(graph, reading.leaves, bent);
  }

  void assemble_constant(const std::vector<LeafRecipes::DenseRow>& rows, Index n) {
    if (2 * static_cast<Index>(rows.size()) > form.leaf_count) {
      auto dense = std::make_shared<Matrix>(Matrix::Zero(form.leaf_count, n));
      for (const auto& row : rows)
        dense->row(row.leaf) += row.factor * Eigen::Map<const Eigen::RowVectorXd>(row.entries, n);
      for (const auto& entry : std::exchange(entries, {}))
        (*dense)(entry.row(), entry.col()) += entry.value();
      constant_map = LinearMap(std::move(dense));
      return;
    }
    for (const auto& row : rows) {
      for (Index col = 0; col < n; ++col) entries.emplace_back(row.leaf, col, row.factor * row.entries[col]);
    }
    constant = sparse_from(form.leaf_count, n, std::exchange(entries, {}));
    constant_map = in_cheaper_form(constant);
  }

  // A few reverse passes are far cheaper than a forward one through a quadratic form.
  void group_curved_leaves(const Graph& graph, const LeafRecipes& recipes, const std::vector<Index>& leaves) {
    constexpr std::size_t kMostReversePasses = 32;
    if (leaves.size() > kMostReversePasses) {
      curved.push_back(std::make_unique<LeafGroup>(graph, recipes, leaves));
      return;
    }
    for (const Index leaf : leaves)
      curved.push_back(std::make_unique<LeafGroup>(graph, recipes, std::vector{leaf}));
  }

  PiecewiseForm form;
  Vector offsets;
  std::vector<bool> affine;
  SparseMatrix constant;
  LinearMap constant_map = LinearMap::identity(0);
  LinearMap jacobian = LinearMap::identity(0);
  std::vector<std::unique_ptr<LeafGroup>> curved;
  LeafTriplets entries;
};

std::optional<Message> Piecewise::obstacle(const Objective& objective) {
  try {
    read_piecewise(objective);
    return std::nullopt;
  } catch (const Error& error) {
    return error.reason;
  }
}

Piecewise::Piecewise(const Objective& objective)
    : parts_(std::make_unique<Parts>(objective.graph(), read_piecewise(objective))) {}

Piecewise::~Piecewise() = default;

const PiecewiseForm& Piecewise::form() const { return parts_->form; }
bool Piecewise::is_affine() const { return parts_->curved.empty(); }
bool Piecewise::leaf_is_affine(Index leaf) const { return parts_->affine[leaf]; }
const LinearMap& Piecewise::jacobian() const { return parts_->jacobian; }

void Piecewise::evaluate(const Vector& x, Vector& leaves) {
  leaves = parts_->offsets;
  parts_->constant_map.add_product(x, leaves);
  for (const auto& group : parts_->curved) group->add_values(x, leaves);
}

void Piecewise::linearise(const Vector& x, Vector& leaves) {
  evaluate(x, leaves);
  if (is_affine()) return;
  Parts& parts = *parts_;
  parts.entries.clear();
  for (const auto& group : parts.curved) group->add_derivatives(parts.entries);
  if (const Matrix* constant = parts.constant_map.dense()) {
    auto sum = std::make_shared<Matrix>(*constant);
    for (const auto& entry : parts.entries) (*sum)(entry.row(), entry.col()) += entry.value();
    parts.jacobian = LinearMap(std::move(sum));
  } else {
    parts.jacobian = in_cheaper_form(parts.constant + sparse_from(leaves.size(), x.size(), parts.entries));
  }
}

}  // namespace minorant
