#include "constraints/lifting.hpp"

#include <array>
#include <numeric>

#include "atoms/rewrites/applied.hpp"
#include "constraints/rows.hpp"
#include "graph/chain_rule.hpp"
#include "objective/analysis.hpp"
#include "sets/registry.hpp"

namespace minorant {
namespace {

// For each output of each node: whether the result uses it, and 1 or −1 if it plainly grows or falls with it.
struct Influence {
  std::vector<Vector> used;
  std::vector<Vector> signs;
};

Influence influence_in(const Graph& graph) {
  Influence influence;
  for (const Node& node : graph.nodes)
    influence.used.emplace_back(Vector::Constant(node.size, &node == &graph.nodes.back() ? 1 : 0));
  influence.signs = influence.used;
  for (NodeId id = graph.root(); id >= graph.inputs; --id) {
    const Node& node = graph[id];
    Vector& used = influence.used[id];
    Vector& signs = influence.signs[id];
    for (Index i = 0; i < node.size; ++i) {
      signs[i] = used[i] > 0 && std::abs(signs[i]) > (1 - 1e-12) * used[i] ? std::copysign(1, signs[i]) : 0;
      used[i] = used[i] > 0 ? 1 : 0;
    }
    const OperationKind kind = node.operation ? node.operation->kind() : OperationKind::kMaximum;
    const bool grows =
        kind == OperationKind::kMaximum || kind == OperationKind::kPos || kind == OperationKind::kLogSumExp;
    const Vector ones = Vector::Ones(node.argument.size());
    Vector pulled;
    spread_over_arguments(used, ones, pulled);
    pull_back(
        node.argument, pulled, [&](NodeId source) -> Vector& { return influence.used[source]; },
        Signs::kDropped);
    spread_over_arguments(signs, ones, pulled);
    if (grows)
      pull_back(node.argument, pulled, [&](NodeId source) -> Vector& { return influence.signs[source]; });
  }
  return influence;
}

Shape column_of(const std::vector<Index>& entries) { return {static_cast<Index>(entries.size()), 1}; }

// Copies a graph into the conditions, node by node.
class Lifter {
 public:
  Lifter(const Graph& graph, const LiftingTask& task, Conditions& conditions, const Value& x)
      : graph_(graph),
        is_objective_(&graph == task.objective),
        is_convex_(!is_objective_ || task.objective_is_convex),
        walls_(task.walls),
        conditions_(conditions),
        builder_(conditions.builder()),
        x_(x),
        box_(make_box(task.box)),
        analysis_(graph, *box_, 2, Analysis::Result::kRough),
        influence_(influence_in(graph)),
        expansion_(graph),
        copies_{x.form.terms[0].source} {
    for (NodeId id = graph.inputs; id < graph.root(); ++id) {
      const Value copy = builder_.hold(graph[id].operation ? outputs_of(id) : argument_of(id));
      copies_.push_back(copy.form.terms[0].source);
    }
  }

  Value argument_of(NodeId id) const {
    Value value{{graph_[id].argument.size(), 1}, nullptr, graph_[id].argument};
    for (Term& term : value.form.terms) term.source = copies_[term.source];
    return value;
  }

 private:
  // The arguments of some outputs of a node: their places in its argument, and their value.
  struct Group {
    NodeId node;
    std::vector<Index> outputs = {};
    std::vector<Index> rows = {};
    Value argument = {};
  };

  // A convex function grows with each of its kinks.
  bool is_lifted(NodeId id, Index output) const {
    return influence_.signs[id][output] > 0 || (is_convex_ && !analysis_.value(id, output).smooth);
  }

  Value outputs_of(NodeId id) {
    const Node& node = graph_[id];
    std::vector<Value> parts{Value::of(0)};
    std::vector<Index> places(node.size, 0);
    Index count = 1;
    std::array<Group, 2> groups{{{id}, {id}}};
    for (Index i = 0; i < node.size; ++i) {
      if (influence_.used[id][i] == 0) continue;
      if (std::optional<Value> root = root_of_quadratic(id, i)) {
        parts.push_back(std::move(*root));
        places[i] = count++;
      } else {
        groups[node.operation->has_epigraph() && is_lifted(id, i) ? 1 : 0].outputs.push_back(i);
      }
    }
    for (Group& group : groups) {
      if (group.outputs.empty()) continue;
      for (Index block = 0; block < node.argument.size(); block += node.size) {
        for (const Index i : group.outputs) group.rows.push_back(block + i);
      }
      group.argument = argument_of(id);
      if (column_of(group.outputs).rows < node.size)
        group.argument = builder_.gather(group.argument, group.rows, column_of(group.rows));
      for (const Index i : group.outputs) places[i] = count++;
      parts.push_back(&group == groups.data() ? smooth_outputs(group) : lifted_outputs(group));
    }
    Value all = builder_.gather(stack_blocks(builder_, std::move(parts)), places, {node.size, 1});
    return all.is_data() ? Value{all.shape, nullptr, {{}, flat(*all.data)}} : all;
  }

  // q^p = ‖(√least, F(x − centre))‖^2p, whose kink the cone then takes.
  std::optional<Value> root_of_quadratic(NodeId id, Index output) {
    const Operation& operation = *graph_[id].operation;
    const double p = operation.parameter();
    if (operation.kind() != OperationKind::kPower || p < 0.5 || p >= 1 ||
        !analysis_.argument(id, output).is_squared_norm || !is_lifted(id, output))
      return std::nullopt;
    const std::optional<Quadratic> q = as_quadratic(expansion_, row_of(expansion_, id, output));
    if (!q) return std::nullopt;
    Value offset =
        shifted(builder_, -q->centre, builder_.gather(x_, q->coordinates, column_of(q->coordinates)));
    offset = q->factor.size() == 0 ? weighted(builder_, q->diagonal.cwiseSqrt(), std::move(offset))
                                   : builder_.transform(LinearMap(std::make_shared<const Matrix>(q->factor)),
                                                        offset, {q->factor.rows(), 1});
    const Value rest = Value::of(std::sqrt(std::max(q->least, 0.0)));
    Value length =
        conditions_.epigraph(*norm_operation(2), stack_blocks(builder_, pair_of(rest, std::move(offset))), 1);
    return p == 0.5 ? length : builder_.apply(power_operation(2 * p, PowerBase::kPos), std::move(length), {});
  }

  // Under an absolute value or a norm, a curved argument keeps one sign, and gives way to an unknown above
  // its size.
  Value lifted_outputs(const Group& group) {
    const Operation& operation = *graph_[group.node].operation;
    Value argument = group.argument;
    const std::vector<Term>& terms = argument.form.terms;
    const bool is_even = operation.kind() == OperationKind::kAbs || operation.kind() == OperationKind::kNorm;
    const auto is_curved = [&](const Term& term) { return builder_.node(term.source).degree > 1; };
    if (is_even && std::any_of(terms.begin(), terms.end(), is_curved)) {
      Vector signs(argument.size());
      std::vector<Index> places(argument.size());
      std::vector<Index> curved;
      for (Index j = 0; j < signs.size(); ++j) {
        const Facts& u = analysis_.argument(group.node, group.rows[j]);
        signs[j] = u.concave() && !u.convex() ? -1 : 1;
        places[j] = u.curvature.is_zero() ? j : signs.size() + column_of(curved).rows;
        if (places[j] != j) curved.push_back(j);
      }
      if (!curved.empty()) {
        const Value sizes = builder_.gather(weighted(builder_, signs, argument), curved, column_of(curved));
        Value bounds = conditions_.epigraph(*maximum_operation(), sizes, sizes.size());
        argument = builder_.gather(stack_blocks(builder_, pair_of(argument, std::move(bounds))), places,
                                   argument.shape);
      }
    }
    return conditions_.epigraph(operation, argument, column_of(group.outputs).rows);
  }

  Value smooth_outputs(Group& group) {
    const OperationPtr& operation = graph_[group.node].operation;
    const std::optional<Interior> interior = operation->interior();
    const Purpose outer = conditions_.set_purpose(Purpose::kWall);
    if (interior && walls_ != Walls::kOmitted && (walls_ == Walls::kAll || operation->edge()))
      interior->of_eigenvalues ? add_matrix_wall(group) : add_walls(group, *interior);
    conditions_.set_purpose(outer);
    return builder_.apply(operation, std::move(group.argument), column_of(group.outputs));
  }

  // Adds θ·shift, where θ starts at 1 and must end at 0.
  void let_in(Group& group, const Vector& shift) {
    if (shift.isZero(0) || walls_ != Walls::kAll) return;
    if (!entry_) {
      entry_ = conditions_.unknown(Vector::Ones(1));
      conditions_.require(ConeKind::kZero, *entry_);
    }
    const LinearMap column = as_map(std::make_shared<const Matrix>(shift));
    group.argument =
        add(builder_, pair_of(group.argument, builder_.transform(column, *entry_, group.argument.shape)));
  }

  void add_matrix_wall(Group& group) {
    const Index n = order_of(group.argument.size());
    const Vector values = eigenvalues_of(symmetric_part(conditions_.at_start(group.argument), n));
    const double room = conditions_.room_for(values);
    if (values[0] <= 1e-9 * room) let_in(group, (room - values[0]) * entries_of(Square::Identity(n, n)));
    conditions_.require(ConeKind::kSemidefinite, group.argument);
  }

  // The domain of a pole may be its far side. Where a wall would not be convex, the line search does without.
  void add_walls(Group& group, const Interior& interior) {
    const Index outputs = column_of(group.outputs).rows;
    const Vector in = conditions_.at_start(group.argument);
    Vector out(outputs);
    graph_[group.node].operation->evaluate(in, out);
    const Vector margins = in.array() - interior.above;
    const double room = conditions_.room_for(margins.tail(in.size() - interior.first_block * outputs));
    Vector sides(in.size());
    Vector shift = Vector::Zero(in.size());
    std::vector<Index> walled;
    for (Index j = interior.first_block * outputs; j < in.size(); ++j) {
      const Facts& u = analysis_.argument(group.node, group.rows[j]);
      const bool is_beyond = (u.range.low < interior.above && u.range.high <= interior.above) ||
                             (is_objective_ && margins[j] < 0 && std::isfinite(out[j % outputs]));
      sides[j] = is_beyond ? -1 : 1;
      if (!(is_beyond ? u.convex() : u.concave()) ||
          (walls_ == Walls::kFinite && u.range.low >= interior.above))
        continue;
      if (sides[j] * margins[j] <= 1e-12 * room) shift[j] = sides[j] * room - margins[j];
      walled.push_back(j);
    }
    if (walled.empty()) return;
    let_in(group, shift);
    const Value inside = builder_.gather(group.argument, walled, column_of(walled));
    conditions_.require(
        ConeKind::kNonnegative,
        weighted(builder_, sides(walled), subtract(builder_, inside, Value::of(interior.above))));
  }

  const Graph& graph_;
  bool is_objective_;
  bool is_convex_;
  Walls walls_;
  Conditions& conditions_;
  Builder& builder_;
  const Value& x_;
  std::unique_ptr<Set> box_;
  Analysis analysis_;
  Influence influence_;
  Expansion expansion_;
  std::vector<NodeId> copies_;
  std::optional<Value> entry_;
};

// By a tenth of the size of the coordinates, or of the box.
Vector off_the_sides(Vector x, const Bounds& box) {
  const double typical = x.isZero(0) ? 1 : x.lpNorm<1>() / static_cast<double>(x.size());
  for (Index j = 0; j < x.size(); ++j) {
    const double width = box.high[j] - box.low[j];
    const double room =
        std::min(width, x[j] != 0 && std::abs(x[j]) > 1e-9 * typical ? std::abs(x[j]) : typical) / 10;
    if (x[j] - box.low[j] <= 1e-6 * room) x[j] = box.low[j] + room;
    if (box.high[j] - x[j] <= 1e-6 * room) x[j] = box.high[j] - room;
  }
  return x;
}

}  // namespace

Bounds Lifted::box_of(const Bounds& box) const {
  Bounds own = no_bounds(*std::max_element(unknowns.begin(), unknowns.end()) + 1);
  own.low(unknowns) = box.low;
  own.high(unknowns) = box.high;
  return own;
}

void Lifted::aim(const Vector& slope, double stiffness, const Vector& centre) {
  program.cost.setZero();
  program.stiffness.setZero();
  program.centre(unknowns) = centre;
  for (Index j = 0; j < slope.size(); ++j) {
    program.cost[unknowns[j]] += slope[j];
    program.stiffness[unknowns[j]] += stiffness;
  }
}

Lifted lift(const LiftingTask& task) {
  const Constraints& constraints = task.constraints;
  Lifted lifted;
  std::vector<Index> firsts;
  for (Index j = 0; j < constraints.dimension(); ++j) {
    const bool is_first = constraints.twins[j] == j;
    lifted.unknowns.push_back(is_first ? column_of(firsts).rows : lifted.unknowns[constraints.twins[j]]);
    if (is_first) firsts.push_back(j);
  }
  Conditions conditions(task.inset != Inset::kNowhere);
  Builder& builder = conditions.builder();
  const Vector start = task.inset == Inset::kEverywhere ? off_the_sides(task.start, task.box) : task.start;
  Value x = conditions.unknown(start(firsts));
  if (firsts.size() < lifted.unknowns.size())
    x = builder.hold(builder.gather(x, lifted.unknowns, column_of(lifted.unknowns)));
  Value objective = Value::of(0);
  if (task.objective != nullptr)
    objective = Lifter(*task.objective, task, conditions, x).argument_of(task.objective->root());
  if (!constraints.all.empty()) {
    const Lifter lifter(constraints.graph, task, conditions, x);
    for (const Constraint& constraint : constraints.all) {
      lifted.first_rows.push_back(static_cast<Index>(conditions.all().size()));
      const bool is_linear = constraint.set
                                 ? constraint.set->linear_constraints() != nullptr
                                 : constraint.width == 1 && constraints.graph[constraint.node].degree <= 1;
      conditions.set_purpose(is_linear ? Purpose::kLinear : Purpose::kCurved);
      const Value value = lifter.argument_of(constraint.node);
      if (!constraint.set)
        conditions.require(constraint.cone, builder.scale(value, -1),
                           constraint.width > 1 ? constraint.width : 0);
      std::vector<Index> member(constraint.width);
      for (Index first = 0; constraint.set && first < value.size(); first += constraint.width) {
        std::iota(member.begin(), member.end(), first);
        constraint.set->describe(conditions, builder.gather(value, member, column_of(member)));
      }
    }
  }
  std::vector<Index> first_rows;
  lifted.program = interior::make_program(conditions, std::move(objective), first_rows);
  first_rows.push_back(lifted.program.rows());
  for (Index& first : lifted.first_rows) first = first_rows[first];
  return lifted;
}

}  // namespace minorant
