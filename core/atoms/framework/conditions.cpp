#include "atoms/framework/conditions.hpp"

#include "atoms/rewrites/applied.hpp"
#include "graph/chain_rule.hpp"

namespace minorant {

Conditions::Conditions(bool leaves_room) : leaves_room_(leaves_room), starts_(1) { builder_.input({0, 1}); }

// Until the unknowns are counted, each is a node that holds its start.
Value Conditions::unknown(Vector start) {
  Value value = builder_.placeholder(std::move(start));
  unknowns_.push_back(builder_.graph().root());
  return value;
}

Vector Conditions::evaluate(const Affine& form) {
  Vector sum = form.offset;
  push_forward(
      form, [&](NodeId id) -> const Vector& { return starts_[id]; }, sum);
  return sum;
}

Vector Conditions::at_start(const Value& value) {
  if (value.is_data()) return flat(*value.data);
  for (auto id = static_cast<NodeId>(starts_.size()); id <= builder_.graph().root(); ++id) {
    const Node& node = builder_.node(id);
    const Vector in = evaluate(node.argument);
    starts_.push_back(node.operation ? Vector(node.size) : in);
    if (node.operation) node.operation->evaluate(in, starts_.back());
  }
  return evaluate(value.form);
}

double Conditions::room_for(const Vector& arguments) const {
  const double size = arguments.lpNorm<1>() / static_cast<double>(arguments.size());
  return !leaves_room_ ? 0 : std::isnormal(size) ? size : 1;
}

Value Conditions::epigraph(const Operation& operation, const Value& argument, Index outputs) {
  const Vector in = at_start(argument);
  Vector out(outputs);
  operation.evaluate(in, out);
  Value bounds = unknown(out.array() + room_for(in));
  const Purpose outer = set_purpose(Purpose::kEpigraph);
  operation.bound_above(*this, argument, bounds);
  set_purpose(outer);
  return bounds;
}

void Conditions::require(ConeKind cone, Value slack, Index width) {
  const Index size = slack.size();
  if (size > 0) all_.push_back({cone, std::move(slack), width > 0 ? width : size, purpose_});
}

void Conditions::at_most(Value low, Value high) {
  const Shape shape{std::max(low.size(), high.size()), 1};
  for (Value* side : {&low, &high}) {
    if (side->size() > 1) *side = reshape(std::move(*side), shape);
  }
  require(ConeKind::kNonnegative, subtract(builder_, std::move(high), std::move(low)));
}

void Conditions::norms_at_most(Value argument, Value bounds) {
  const Index count = bounds.size();
  const Value blocks = stack_blocks(builder_, pair_of(std::move(bounds), std::move(argument)));
  const Index width = blocks.size() / count;
  require(ConeKind::kSecondOrder, transpose(builder_, reshape(blocks, {width, count})), width);
}

Vector Conditions::start() const {
  Vector all;
  for (const NodeId id : unknowns_) {
    const Vector& part = builder_.node(id).argument.offset;
    all.conservativeResize(all.size() + part.size());
    all.tail(part.size()) = part;
  }
  return all;
}

Graph Conditions::graph_of(Value value) const {
  Graph graph = builder_.graph();
  for (const NodeId id : unknowns_) graph.nodes[0].size += graph[id].size;
  Index column = 0;
  for (const NodeId id : unknowns_) {
    const Index size = graph[id].size;
    SparseRows selection(size, graph[0].size);
    for (Index i = 0; i < size; ++i) {
      selection.add(column++, 1);
      selection.end_row();
    }
    graph.nodes[id].argument = {{{0, LinearMap(selection.finish())}}, Vector::Zero(size)};
  }
  return Builder(std::move(graph)).finish(std::move(value));
}

}  // namespace minorant
