// The passes over the form, and the values and Jacobian of the leaves: h(x) = offsets + constant·x +
// curved(x).
#include "objective/piecewise.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "graph/jacobians.hpp"
#include "objective/piecewise_reader.hpp"

namespace minorant {

double PiecewiseForm::evaluate(const Vector& leaves, Vector& piece_values, std::vector<Index>& chosen,
                               std::span<const char> excluded) const {
  piece_values.resize(root() + 1);
  chosen.resize(maximum_count());
  const auto compute = [&](Index index) {
    const Piece& piece = pieces[index];
    double value = piece.leaf == kNoLeaf ? 0 : piece.scale * leaves[piece.leaf];
    for (const Link& link : links_of(piece)) value += link.weight * piece_values[chosen[link.maximum]];
    return piece_values[index] = value;
  };
  for (Index maximum = 0; maximum < maximum_count(); ++maximum) {
    Index best = starts[maximum];
    double highest = -kInfinity;
    for (Index index = starts[maximum]; index < starts[maximum + 1]; ++index) {
      const double value = compute(index);
      if ((value > highest || std::isnan(value)) && (excluded.empty() || excluded[index] == 0)) {
        highest = value;
        best = index;
      }
    }
    chosen[maximum] = best;
  }
  return compute(root());
}

void PiecewiseForm::multipliers_of(const std::vector<Index>& chosen, Vector& multipliers) const {
  multipliers.setZero(leaf_count);
  Vector weights = Vector::Zero(maximum_count());
  const auto pass_down = [&](const Piece& piece, double weight) {
    if (piece.leaf != kNoLeaf) multipliers[piece.leaf] += weight * piece.scale;
    for (const Link& link : links_of(piece)) weights[link.maximum] += weight * link.weight;
  };
  pass_down(pieces[root()], 1);
  for (Index maximum = maximum_count() - 1; maximum >= 0; --maximum) {
    if (weights[maximum] != 0) pass_down(pieces[chosen[maximum]], weights[maximum]);
  }
}

Vector PiecewiseForm::importance() const {
  Vector bounds = Vector::Zero(leaf_count);
  Vector weights = Vector::Zero(maximum_count());
  const auto pass_down = [&](const Piece& piece, double weight) {
    // The pieces that share a leaf belong to one maximum, so only one of them is chosen.
    if (piece.leaf != kNoLeaf)
      bounds[piece.leaf] = std::max(bounds[piece.leaf], weight * std::abs(piece.scale));
    for (const Link& link : links_of(piece)) weights[link.maximum] += weight * link.weight;
  };
  pass_down(pieces[root()], 1);
  for (Index maximum = maximum_count() - 1; maximum >= 0; --maximum) {
    for (Index index = starts[maximum]; index < starts[maximum + 1]; ++index)
      pass_down(pieces[index], weights[maximum]);
  }
  return bounds;
}

// What some leaves take from nodes other than x itself.
class LeafGroup {
 public:
  LeafGroup(const Graph& whole, const LeafRecipes& recipes, std::vector<Index> leaves)
      : leaves_(std::move(leaves)),
        graph_(whole.ending_in(result_node(whole, recipes))),
        evaluator_(graph_) {}

  void add_values(const Vector& x, Vector& values) {
    evaluator_.input() = x;
    const Vector& own = evaluator_.forward();
    for (Index i = 0; i < own.size(); ++i) values[leaves_[i]] += own[i];
  }

  // After add_values(): its rows of the Jacobian. One leaf takes a reverse pass, several a forward one.
  void add_derivatives(std::vector<std::optional<SparseRow>>& of_leaves) {
    evaluator_.differentiate();
    if (leaves_.size() == 1) {
      evaluator_.backward(gradient_);
      SparseRows row(1, gradient_.size());
      for (Index col = 0; col < gradient_.size(); ++col) row.add(col, gradient_[col]);
      row.end_row();
      rows_ = row.finish();
    } else {
      argument_jacobian(graph_, graph_.root(), &evaluator_).swap(rows_);
    }
    for (Index i = 0; i < rows_.rows(); ++i) of_leaves[leaves_[i]].emplace(rows_, i);
  }

 private:
  Node result_node(const Graph& whole, const LeafRecipes& recipes) const {
    Node result;
    result.size = static_cast<Index>(leaves_.size());
    result.argument.offset.setZero(result.size);
    std::map<NodeId, std::vector<std::pair<Index, LeafRecipes::Summand>>> by_source;
    for (Index i = 0; i < result.size; ++i) {
      for (const LeafRecipes::Summand& summand : recipes.of(leaves_[i])) {
        if (summand.source != 0) by_source[summand.source].emplace_back(i, summand);
      }
    }
    for (const auto& [source, summands] : by_source) {
      const Index first = summands.front().first;
      SparseRows map(summands.back().first + 1 - first, whole[source].size);
      Index row = first;
      for (const auto& [i, summand] : summands) {
        for (; row < i; ++row) map.end_row();
        map.add(summand.entry, summand.coefficient);
      }
      map.end_row();
      result.argument.terms.push_back({source, LinearMap(map.finish()), first});
      result.degree = result.argument_degree = std::max(result.degree, whole[source].degree);
    }
    return result;
  }

  std::vector<Index> leaves_;
  Graph graph_;
  Evaluator evaluator_;
  Vector gradient_;
  SparseMatrix rows_;
};

// What the leaves take from x itself.
static LinearMap direct_part(const LeafRecipes& recipes, Index leaf_count, Index n) {
  const bool is_dense = 2 * static_cast<Index>(recipes.dense_rows.size()) > leaf_count;
  Matrix dense = Matrix::Zero(is_dense ? leaf_count : 0, n);
  SparseRows sparse(is_dense ? 0 : leaf_count, n);
  auto row = recipes.dense_rows.begin();
  for (Index leaf = 0; leaf < leaf_count; ++leaf) {
    const auto add = [&](Index col, double value) {
      is_dense ? void(dense(leaf, col) += value) : sparse.add(col, value);
    };
    for (; row != recipes.dense_rows.end() && row->leaf == leaf; ++row) {
      for (Index col = 0; col < n; ++col) add(col, row->factor * row->entries[col]);
    }
    for (const LeafRecipes::Summand& summand : recipes.of(leaf)) {
      if (summand.source == 0) add(summand.entry, summand.coefficient);
    }
    if (!is_dense) sparse.end_row();
  }
  return is_dense ? LinearMap(std::make_shared<const Matrix>(std::move(dense))) : LinearMap(sparse.finish());
}

Piecewise::Piecewise(const Objective& objective) {
  const Graph& graph = objective.graph();
  PiecewiseReading reading = read_piecewise(objective);
  const LeafRecipes& recipes = reading.leaves;
  form_ = std::move(reading.form);
  offsets_ = Eigen::Map<const Vector>(recipes.offsets.data(), form_.leaf_count);
  group_rows_.resize(form_.leaf_count);
  std::vector<Index> indirect;
  std::vector<Index> bent;
  for (Index leaf = 0; leaf < form_.leaf_count; ++leaf) {
    int degree = 0;
    for (const LeafRecipes::Summand& summand : recipes.of(leaf)) {
      if (summand.source != 0) degree = std::max({degree, 1, graph[summand.source].degree});
    }
    if (degree > 0) (degree == 1 ? indirect : bent).push_back(leaf);
  }
  LeafGroup group(graph, recipes, indirect);
  group.add_values(Vector::Zero(graph[0].size), offsets_);
  group.add_derivatives(group_rows_);
  jacobian_ = constant_ = with_group_rows(direct_part(recipes, form_.leaf_count, graph[0].size));
  group_rows_.assign(group_rows_.size(), std::nullopt);

  // A few reverse passes are far cheaper than a forward one through a quadratic form.
  constexpr std::size_t kMostReversePasses = 32;
  if (bent.size() > kMostReversePasses) {
    curved_.push_back(std::make_unique<LeafGroup>(graph, recipes, bent));
    return;
  }
  for (const Index leaf : bent)
    curved_.push_back(std::make_unique<LeafGroup>(graph, recipes, std::vector{leaf}));
}

// A map with scale 1, plus the groups' rows: dense if more than a quarter of it is filled.
LinearMap Piecewise::with_group_rows(const LinearMap& map) const {
  if (map.dense() != nullptr) {
    if (std::none_of(group_rows_.begin(), group_rows_.end(), [](const auto& row) { return row.has_value(); }))
      return map;
    auto sum = std::make_shared<Matrix>(*map.dense());
    for (Index leaf = 0; leaf < map.rows(); ++leaf) {
      const std::optional<SparseRow>& row = group_rows_[leaf];
      for (Index k = 0; row && k < row->size(); ++k) (*sum)(leaf, row->columns[k]) += row->values[k];
    }
    return LinearMap(std::move(sum));
  }
  SparseRows rows(map.rows(), map.cols());
  for (Index leaf = 0; leaf < map.rows(); ++leaf) {
    map.add_row(leaf, rows);
    if (group_rows_[leaf]) rows.add(*group_rows_[leaf]);
    rows.end_row();
  }
  LinearMap sum(rows.finish());
  const double size = static_cast<double>(map.rows()) * static_cast<double>(map.cols());
  if (size > 4 * static_cast<double>(sum.entries())) return sum;
  return LinearMap(std::make_shared<const Matrix>(*sum.sparse()));
}

std::optional<Message> Piecewise::obstacle(const Objective& objective) {
  try {
    read_piecewise(objective);
    return std::nullopt;
  } catch (const Error& error) {
    return error.reason;
  }
}

Piecewise::~Piecewise() = default;

void Piecewise::evaluate(const Vector& x, Vector& leaves) {
  leaves = offsets_;
  constant_.add_product(x, leaves);
  for (const auto& group : curved_) group->add_values(x, leaves);
}

void Piecewise::linearise(const Vector& x, Vector& leaves) {
  evaluate(x, leaves);
  if (is_affine()) return;
  for (const auto& group : curved_) group->add_derivatives(group_rows_);
  jacobian_ = with_group_rows(constant_);
}

}  // namespace minorant
