// A compiled formula. Whatever was typed, it becomes a list of nodes of one form,
//   node = operation(affine function of earlier nodes),
// with every data-only part already computed. Values are flat vectors.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "common/message.hpp"
#include "graph/linear_map.hpp"
#include "graph/operation.hpp"

namespace minorant {

using NodeId = int;

// Adds map·(value of source) to the rows from first_row on.
struct Term {
  NodeId source = 0;
  LinearMap map;
  Index first_row = 0;
};

// offset + the sum of the terms.
struct Affine {
  std::vector<Term> terms;
  Vector offset;

  Index size() const { return offset.size(); }
  // The number of stored entries in the terms.
  double cost() const;
};

struct Node {
  // Null for an input and for a node that is just its argument.
  std::shared_ptr<const Operation> operation;
  Affine argument;
  Index size = 0;
  // As a polynomial in the inputs: 1, 2, or kBeyondQuadratic. The argument's degree is 0 if it is constant.
  int degree = 1;
  int argument_degree = 1;
  // Where it was typed.
  std::string field;
  Span span;

  // How many of its first arguments have this edge.
  Index arguments_with(Edge edge) const { return edge.jumps ? size : argument.size(); }
};

inline constexpr int kBeyondQuadratic = 3;

// The first `inputs` nodes are given from outside: an objective has one, x. The last node is the
// result and has no operation. Every node that is not an input is used by the result.
struct Graph {
  std::vector<Node> nodes;
  int inputs = 1;

  NodeId root() const { return static_cast<NodeId>(nodes.size()) - 1; }
  const Node& operator[](NodeId id) const { return nodes[static_cast<std::size_t>(id)]; }
  // Roughly the multiplications in one evaluation.
  double cost() const;
  // Adds the nodes, other than inputs, on which an affine function depends. Those already there are
  // taken to have their own sources with them.
  void add_sources(const Affine& affine, std::set<NodeId>& sources) const;
  // The inputs, the nodes that `result` needs, and then `result` itself.
  Graph ending_in(Node result) const;
};

}  // namespace minorant
