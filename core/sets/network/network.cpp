#include "sets/network/network.hpp"

#include "sets/linear_constraints.hpp"

namespace minorant {

std::unique_ptr<LinearConstraints> Network::constraints() const {
  SparseRows ends(size(), nodes());
  for (const Arc& arc : arcs) {
    ends.add(arc.tail, 1);
    ends.add(arc.head, -1);
    ends.end_row();
  }
  return std::make_unique<LinearConstraints>(
      LinearConstraints{ends.finish().transpose(), {supply, supply}, {Vector::Zero(size()), capacity}});
}

}  // namespace minorant
