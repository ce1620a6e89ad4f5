#include "optimum/relaxed_graph.hpp"

#include <cmath>

#include "atoms/operations.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant::reference {
namespace {

std::optional<NormBall> simple_ball(const Set& set) {
  std::optional<NormBall> ball = set.norm_ball();
  return ball && ball->p < kInfinity ? ball : std::nullopt;
}

bool has_nonnegative_base(const Objective& objective, NodeId id) {
  const Node& node = objective.graph()[id];
  if (node.operation->kind() != OperationKind::kPower) return false;
  if (node.operation->parameter() <= 1 || node.operation->parameter() == 2) return false;
  for (Index entry = 0; entry < node.size; ++entry) {
    if (!objective.argument_is_nonnegative(id, entry)) return false;
  }
  return true;
}

class Relaxer {
 public:
  explicit Relaxer(const Objective& objective) : graph_(objective.graph()), result_(graph_.nodes.back()) {
    graph_.nodes.pop_back();
    for (NodeId id = graph_.inputs; id <= graph_.root(); ++id) {
      Node& node = graph_.nodes[id];
      if (!node.operation) continue;
      // A penalty lets x leave the set, where such a base may be negative.
      if (has_nonnegative_base(objective, id))
        node.operation = power_operation(node.operation->parameter(), PowerBase::kPos);
      if (objective.is_smooth()) continue;
      if (auto envelope = Envelope::of(*node.operation, node.argument.size(), node.size))
        kinks_.emplace_back(id, std::move(*envelope));
    }
  }

  void add_linear_constraints(const LinearConstraints& constraints) {
    const Bounds& variables = constraints.variables;
    if (variables.low.maxCoeff() > -kInfinity || variables.high.minCoeff() < kInfinity)
      add_constraint({0, LinearMap::identity(variables.low.size())}, variables);
    if (constraints.matrix.rows() == 0) return;
    SparseMatrix matrix = constraints.matrix;
    Bounds rows = constraints.rows;
    for (Index row = 0; row < matrix.rows(); ++row) {
      const double length = matrix.row(row).norm();
      if (length == 0) continue;
      matrix.row(row) /= length;
      rows.low[row] /= length;
      rows.high[row] /= length;
    }
    add_constraint({0, LinearMap(std::move(matrix))}, std::move(rows));
  }

  void add_ball(const NormBall& ball) {
    const Index n = graph_[0].size;
    const Index outputs = ball.p == 1 ? n : 1;
    Node& lengths = add_node({0, LinearMap::identity(n)}, outputs);
    lengths.argument.offset = -ball.centre;
    if (ball.p == 1 || ball.p == 2) {
      kinks_.emplace_back(graph_.root(), Envelope::norms(n, outputs));
    } else {
      lengths.operation = norm_operation(ball.p);
    }
    const double scale = 1 / std::sqrt(static_cast<double>(outputs));
    add_constraint(sum_of_last_node(scale),
                   {Vector::Constant(1, -kInfinity), Vector::Constant(1, scale * ball.radius)});
  }

  RelaxedGraph finish() && {
    graph_.nodes.push_back(std::move(result_));
    return {std::move(graph_), std::move(kinks_)};
  }

 private:
  Node& add_node(Term term, Index outputs) {
    Node& node = graph_.nodes.emplace_back();
    node.size = outputs;
    node.argument_degree = graph_[term.source].degree;
    node.degree = kBeyondQuadratic;
    node.argument.offset.setZero(term.map.rows());
    node.argument.terms.push_back(std::move(term));
    return node;
  }

  Term sum_of_last_node(double scale) const {
    return {graph_.root(),
            LinearMap(std::make_shared<const Matrix>(Matrix::Constant(1, graph_.nodes.back().size, scale)))};
  }

  void add_constraint(Term term, Bounds limits) {
    add_node(std::move(term), limits.low.size());
    kinks_.emplace_back(graph_.root(), Envelope(std::move(limits)));
    result_.argument.terms.push_back(sum_of_last_node(1));
  }

  Graph graph_;
  Node result_;
  std::vector<Kink> kinks_;
};

}  // namespace

bool can_penalise(const Set& set) {
  return set.is_whole_space() || simple_ball(set) || set.linear_constraints();
}

RelaxedGraph relax(const Objective& objective, const Set* set) {
  Relaxer relaxer(objective);
  if (set == nullptr || set->is_whole_space()) return std::move(relaxer).finish();
  if (const auto ball = simple_ball(*set)) {
    relaxer.add_ball(*ball);
  } else {
    relaxer.add_linear_constraints(*set->linear_constraints());
  }
  return std::move(relaxer).finish();
}

}  // namespace minorant::reference
