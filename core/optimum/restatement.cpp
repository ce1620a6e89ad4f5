#include "optimum/restatement.hpp"

#include <cmath>

#include "common/norms.hpp"
#include "common/orthonormal_basis.hpp"
#include "graph/affine_algebra.hpp"
#include "objective/graph_oracle.hpp"
#include "sets/kernels.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant::reference {
namespace {

// A dense T costs n² for each row of the data, and turns a box into a general polytope.
constexpr double kMostBasisWork = 1e8;
constexpr Index kMostMixedBounds = 60;
constexpr double kMildCondition = 100;

// The matrices that multiply x. The two factors of a product are in different units, so those say nothing.
struct Data {
  explicit Data(const Graph& graph) {
    for (NodeId id = graph.inputs; id <= graph.root(); ++id) {
      const Operation* operation = graph[id].operation.get();
      const bool is_product = operation != nullptr && operation->kind() == OperationKind::kProduct;
      for (const Term& term : graph[id].argument.terms) {
        if (term.source != 0) continue;
        has_product = has_product || is_product;
        has_identity = has_identity || (term.map.is_scaled_identity() && id < graph.root());
        if (!is_product) (id < graph.root() ? maps : linear_parts).push_back(&term.map);
        rows += static_cast<double>(term.map.rows());
      }
    }
  }

  std::vector<const LinearMap*> maps;
  std::vector<const LinearMap*> linear_parts;
  double rows = 0;
  bool has_product = false;
  bool has_identity = false;
};

// At most about `most` rows of each map, evenly spaced, with the columns scaled. The linear part of f is one
// more row, of length 1.
Eigen::MatrixXd sample_rows(const Data& data, const Vector& scales, Index most) {
  const auto stride = [most](const LinearMap* map) { return 1 + (map->rows() - 1) / most; };
  Index count = 1;
  for (const LinearMap* map : data.maps) count += 1 + (map->rows() - 1) / stride(map);
  Eigen::MatrixXd rows = Eigen::MatrixXd::Zero(count, scales.size());
  Index filled = 0;
  const auto copy = [&](const LinearMap* map, Index row) {
    map->for_each_in_row(row, [&](Index col, double entry) { rows(filled, col) += entry * scales[col]; });
  };
  for (const LinearMap* map : data.maps) {
    for (Index row = 0; row < map->rows(); row += stride(map), ++filled) copy(map, row);
  }
  for (const LinearMap* map : data.linear_parts) copy(map, 0);
  rows.row(filled) *= unit_scale(rows.row(filled).cwiseAbs().maxCoeff());
  return rows;
}

LinearMap diagonal_map(const Vector& entries) {
  SparseRows rows(entries.size(), entries.size());
  for (Index i = 0; i < entries.size(); ++i) {
    rows.add(i, entries[i]);
    rows.end_row();
  }
  return LinearMap(rows.finish());
}

// How large the arguments of the operations on the data are at x.
double size_of_arguments(const Graph& graph, const Vector& x) {
  Evaluator at(graph, Products::kFresh);
  at.input() = x;
  at.forward();
  double size = 0;
  for (NodeId id = graph.inputs; id < graph.root(); ++id) {
    if (graph[id].operation && graph[id].argument_degree == 1)
      size = std::hypot(size, p_norm(at.argument(id), 2));
  }
  return size;
}

}  // namespace

Preconditioner find_preconditioner(const Objective& objective, const Set& set) {
  const Data data(objective.graph());
  const Index n = set.dimension();
  const Vector sizes = column_sizes(data.maps, n);
  // Powers of two round nothing.
  Preconditioner found{nullptr, sizes.unaryExpr(&unit_scale), spread_of(sizes)};
  const auto size = static_cast<double>(n);
  const bool is_regular = data.has_identity && found.spread < kMildCondition;
  if (is_regular || data.has_product || (data.rows + 2 * size) * size * size > kMostBasisWork) return found;
  const double dependent = 4 * kEpsilon * std::sqrt(size);
  // Fewer rows can only be worse conditioned, so a sample may settle it.
  const Index sample = 4 * n + 32;
  OrthonormalBasis basis = orthonormal_basis(sample_rows(data, found.diagonal, sample), dependent);
  if (basis.condition < kMildCondition && basis.basis.cols() == n) return found;
  if (data.rows > static_cast<double>(sample))
    basis = orthonormal_basis(sample_rows(data, found.diagonal, static_cast<Index>(data.rows)), dependent);
  found.condition = basis.condition;
  const bool fits_set =
      set.is_whole_space() || !set.linear_constraints() || (basis.basis.cols() == n && n <= kMostMixedBounds);
  if (fits_set && basis.condition > kMildCondition)
    found.dense = std::make_shared<const Matrix>(found.diagonal.asDiagonal() * basis.basis);
  return found;
}

std::unique_ptr<Restatement> Restatement::around(const Vector& centre, const Preconditioner& preconditioner,
                                                 const Objective& objective, const Set& set) {
  const std::unique_ptr<LinearConstraints> constraints =
      set.is_whole_space() ? nullptr : set.linear_constraints();
  const LinearMap basis =
      preconditioner.dense ? LinearMap(preconditioner.dense) : diagonal_map(preconditioner.diagonal);
  const double length = 1 / unit_scale(size_of_arguments(objective.graph(), centre));
  std::unique_ptr<Restatement> restated(new Restatement(centre, basis.scaled(length)));
  restated->distance_of_origin_ =
      centre.cwiseQuotient(preconditioner.diagonal).lpNorm<Eigen::Infinity>() / length;
  try {
    restated->set_ = !constraints ? make_whole_space(basis.cols()) : restated->substitute(*constraints);
  } catch (const Error&) {
    return nullptr;
  }
  Graph graph = objective.graph();
  graph.nodes[0].size = basis.cols();
  for (Node& node : graph.nodes) restated->substitute(node.argument);
  Vector slope;
  const double value = GraphOracle(graph).evaluate(Vector::Zero(basis.cols()), slope);
  if (!std::isfinite(value)) return nullptr;
  const double steepest = slope.lpNorm<Eigen::Infinity>();
  // Near the minimum the slope says nothing of how much f varies, and on the edge of a domain it is huge.
  restated->unit_ =
      1 /
      unit_scale(value == 0 ? steepest : std::clamp(steepest, 1e-3 * std::abs(value), 1e9 * std::abs(value)));
  Affine& result = graph.nodes.back().argument;
  result.offset /= restated->unit_;
  for (Term& term : result.terms) term.map = term.map.scaled(1 / restated->unit_);
  Assumptions assumed;
  if (objective.is_convex() == true && (constraints || set.is_whole_space())) assumed.convex = true;
  restated->objective_ =
      std::make_unique<Objective>(std::make_shared<const Graph>(std::move(graph)), *restated->set_, assumed);
  return restated;
}

void Restatement::substitute(Affine& affine) const {
  for (Term& term : affine.terms) {
    if (term.source != 0) continue;
    term.map.add_product(centre_, affine.offset.segment(term.first_row, term.map.rows()));
    term.map = cheapest_form(compose(term.map, {0, basis_}).map);
  }
}

// Bounds become rows, and make_polytope() turns those with one entry back.
std::unique_ptr<Set> Restatement::substitute(const LinearConstraints& constraints) const {
  const Index n = centre_.size();
  const Index count = constraints.matrix.rows();
  Affine rows{{{0, LinearMap::identity(n)}, {0, LinearMap(SparseMatrix(constraints.matrix)), n}},
              Vector::Zero(n + count)};
  substitute(rows);
  SparseRows matrix(n + count, n);
  for (const Term& term : rows.terms) {
    for (Index row = 0; row < term.map.rows(); ++row, matrix.end_row()) term.map.add_row(row, matrix);
  }
  Bounds limits{-rows.offset, -rows.offset};
  limits.low.head(n) += constraints.variables.low;
  limits.high.head(n) += constraints.variables.high;
  limits.low.tail(count) += constraints.rows.low;
  limits.high.tail(count) += constraints.rows.high;
  return make_polytope({matrix.finish(), std::move(limits), no_bounds(n)});
}

Vector Restatement::x_of(const Vector& z) const {
  Vector x = centre_;
  basis_.add_product(z, x);
  return x;
}

}  // namespace minorant::reference
