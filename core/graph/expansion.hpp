// The arguments of nodes written out, through every linear node: each entry is a constant plus a combination
// of the coordinates of x and of the outputs of operations.
#pragma once

#include <map>

#include "graph/graph.hpp"

namespace minorant {

class Expansion {
 public:
  // The graph must outlive this.
  explicit Expansion(const Graph& graph);

  // The columns begin with those of x.
  struct Rows {
    SparseMatrix weights;
    Vector constants;
  };
  const Rows& argument(NodeId id);

  struct Output {
    NodeId node;
    Index entry;
  };
  // Of a column after those of x.
  Output output(Index column) const;

  const Graph& graph() const { return graph_; }
  Index dimension() const { return graph_[0].size; }
  Index columns() const { return first_columns_.back(); }

 private:
  const Graph& graph_;
  std::vector<Index> first_columns_;
  std::map<NodeId, Rows> arguments_;
};

}  // namespace minorant
