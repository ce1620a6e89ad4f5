#include "graph/graph.hpp"

#include "graph/chain_rule.hpp"

namespace minorant {

double Affine::cost() const {
  double total = 0;
  for (const Term& term : terms) total += static_cast<double>(term.map.entries());
  return total;
}

double Graph::cost() const {
  double total = 0;
  for (const Node& node : nodes)
    total += node.argument.cost() + static_cast<double>(node.size + node.argument.size());
  return total;
}

void Graph::add_sources(const Affine& affine, std::set<NodeId>& sources) const {
  for (std::vector<const Affine*> waiting{&affine}; !waiting.empty();) {
    const Affine& next = *waiting.back();
    waiting.pop_back();
    for (const Term& term : next.terms) {
      if (term.source >= inputs && sources.insert(term.source).second)
        waiting.push_back(&(*this)[term.source].argument);
    }
  }
}

Graph Graph::ending_in(Node result) const {
  std::set<NodeId> kept;
  for (NodeId id = 0; id < inputs; ++id) kept.insert(id);
  add_sources(result.argument, kept);
  Graph graph{{}, inputs};
  std::vector<NodeId> renamed(nodes.size());
  for (const NodeId id : kept) {
    graph.nodes.push_back((*this)[id]);
    renamed[id] = graph.root();
  }
  graph.nodes.push_back(std::move(result));
  for (Node& node : graph.nodes) {
    for (Term& term : node.argument.terms) term.source = renamed[term.source];
  }
  return graph;
}

Vector Operation::farthest_from(const Vector& out, const Vector& below, const Vector& above) const {
  Vector first(out.size());
  Vector second(out.size());
  evaluate(below, first);
  evaluate(above, second);
  return (first - out).cwiseAbs().binaryExpr((second - out).cwiseAbs(), [](double a, double b) {
    return a < b || std::isnan(b) ? b : a;
  });
}

Vector Operation::by_unresolved(const Vector& in, const Vector& out, const Vector& errors) const {
  Vector partials(in.size());
  differentiate(in, out, partials);
  const Vector unresolved = (errors.array() < 4 * kEpsilon * in.array().abs()).select(errors, 0);
  return gather_into_outputs(unresolved, partials.cwiseAbs(), out.size());
}

void Operation::smooth(const Vector& in, double /*smoothing*/, Vector& out, Vector& partials) const {
  evaluate(in, out);
  differentiate(in, out, partials);
}

void SupportFunction::smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const {
  partials = project(in / smoothing);
  out[0] = partials.dot(in - smoothing / 2 * partials);
}

}  // namespace minorant
