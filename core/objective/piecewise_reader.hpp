// Finds the sums, maxima and smooth leaves in an objective's graph.
#pragma once

#include "graph/graph.hpp"
#include "objective/piecewise.hpp"

namespace minorant {

// Leaf j is offsets[j] plus its summands, those from starts[j] up to starts[j + 1], plus its dense rows.
struct LeafRecipes {
  // coefficient × an entry of the value of a node, which is smooth there.
  struct Summand {
    NodeId source = 0;
    int entry = 0;
    double coefficient = 0;
  };

  // factor × ⟨a row of the graph's data, x⟩. A fit has one for each observation.
  struct DenseRow {
    Index leaf = 0;
    const double* entries = nullptr;
    double factor = 0;
  };

  std::vector<DenseRow> dense_rows;
  std::vector<double> offsets;
  std::vector<Summand> summands;
  std::vector<std::size_t> starts = {0};

  std::span<const Summand> of(Index leaf) const {
    return {summands.data() + starts[leaf], starts[leaf + 1] - starts[leaf]};
  }
};

struct PiecewiseReading {
  PiecewiseForm form;
  LeafRecipes leaves;
};

// Throws an Error that points to a part outside the calculus.
PiecewiseReading read_piecewise(const Objective& objective);

}  // namespace minorant
