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
  for (Index entry = 0; entry < objective.graph()[id].size; ++entry) {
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
      // A penalty lets x leave the set, where the base may be negative. And unless f is convex and infinitely
      // steep at the edge of a power's domain, nothing but a wall keeps the search from running into it.
      const double power = node.operation->kind() == OperationKind::kPower ? node.operation->parameter() : 0;
      const bool may_end_there =
          power > 1 || (power > 0 && objective.is_convex() != true && node.argument_degree == 1);
      const bool is_nonnegative = may_end_there && power != 2 && has_nonnegative_base(objective, id);
      const bool is_inside = power > 1 && is_nonnegative;
      if (may_end_there && !is_nonnegative && node.operation->edge()) walls_[id] = 0;
      if (is_inside || walls_.count(id) > 0) node.operation = power_operation(power, PowerBase::kPos);
      if (objective.is_smooth()) continue;
      if (auto envelope = Envelope::of(*node.operation, node.argument.size(), node.size))
        kinks_.emplace_back(id, std::move(*envelope));
    }
    for (auto& [id, place] : walls_) {
      place = kinks_.size();
      add_constraint(graph_[id].argument, uniform_bounds(graph_[id].size, 0, kInfinity));
    }
  }

  void add_linear_constraints(const LinearConstraints& constraints) {
    const Bounds& variables = constraints.variables;
    if (variables.low.maxCoeff() > -kInfinity || variables.high.minCoeff() < kInfinity)
      add_constraint(just({0, LinearMap::identity(variables.low.size())}), variables);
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
    add_constraint(just({0, LinearMap(std::move(matrix))}), std::move(rows));
  }

  void add_ball(const NormBall& ball) {
    const Index n = graph_[0].size;
    const Index outputs = ball.p == 1 ? n : 1;
    Node& lengths = add_node(just({0, LinearMap::identity(n)}), outputs);
    lengths.argument.offset = -ball.centre;
    if (ball.p == 1 || ball.p == 2) {
      kinks_.emplace_back(graph_.root(), Envelope::norms(n, outputs));
    } else {
      lengths.operation = norm_operation(ball.p);
    }
    const double scale = 1 / std::sqrt(static_cast<double>(outputs));
    add_constraint(just(sum_of_last_node(scale)),
                   {Vector::Constant(1, -kInfinity), Vector::Constant(1, scale * ball.radius)});
  }

  RelaxedGraph finish() && {
    graph_.nodes.push_back(std::move(result_));
    return {std::move(graph_), std::move(kinks_), std::move(walls_)};
  }

 private:
  static Affine just(Term term) {
    const Index rows = term.map.rows();
    return {{std::move(term)}, Vector::Zero(rows)};
  }

  Node& add_node(Affine argument, Index outputs) {
    Node& node = graph_.nodes.emplace_back();
    node.size = outputs;
    for (const Term& term : argument.terms)
      node.argument_degree = std::max(node.argument_degree, graph_[term.source].degree);
    node.degree = kBeyondQuadratic;
    node.argument = std::move(argument);
    return node;
  }

  Term sum_of_last_node(double scale) const {
    return {graph_.root(),
            LinearMap(std::make_shared<const Matrix>(Matrix::Constant(1, graph_.nodes.back().size, scale)))};
  }

  void add_constraint(Affine argument, Bounds limits) {
    add_node(std::move(argument), limits.low.size());
    kinks_.emplace_back(graph_.root(), Envelope(std::move(limits)));
    result_.argument.terms.push_back(sum_of_last_node(1));
  }

  Graph graph_;
  Node result_;
  std::vector<Kink> kinks_;
  std::map<NodeId, std::size_t> walls_;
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
