// Flows on a directed graph: 0 ≤ x ≤ capacity, and at each node, outflow − inflow = supply.
#pragma once

#include <memory>
#include <vector>

#include "sets/linear_constraints.hpp"

namespace minorant {

struct Arc {
  int tail = 0;
  int head = 0;
};

struct Network {
  Index nodes() const { return supply.size(); }
  Index size() const { return capacity.size(); }

  std::unique_ptr<LinearConstraints> constraints() const {
    SparseRows ends(size(), nodes());
    for (const Arc& arc : arcs) {
      ends.add(arc.tail, 1);
      ends.add(arc.head, -1);
      ends.end_row();
    }
    return std::make_unique<LinearConstraints>(
        LinearConstraints{ends.finish().transpose(), {supply, supply}, {Vector::Zero(size()), capacity}});
  }

  std::vector<Arc> arcs;
  Vector capacity;  // may be infinite
  Vector supply;
};

// A cheapest flow, and its proof: cost + potential[tail] − potential[head] is not negative on an arc
// with room left, and not positive on an arc in use.
struct CheapestFlow {
  Vector flow;
  Vector potential;
};

}  // namespace minorant
