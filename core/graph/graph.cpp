#include "graph/graph.hpp"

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

void Operation::smooth(const Vector& in, double /*smoothing*/, Vector& out, Vector& partials) const {
  evaluate(in, out);
  differentiate(in, out, partials);
}

}  // namespace minorant
