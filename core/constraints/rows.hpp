// One entry of an expanded graph, and the convex quadratic that it may be.
#pragma once

#include <optional>

#include "common/square.hpp"
#include "graph/expansion.hpp"

namespace minorant {

struct Row {
  // By ascending column, so those of x come first.
  std::vector<std::pair<Index, double>> terms;
  double constant = 0;

  // How many of the terms are in the first so many columns.
  std::size_t count_before(Index column) const;
};

// Of a node's argument.
Row row_of(Expansion& expansion, NodeId id, Index entry);
// a + weight·b
Row combined(const Row& a, double weight, const Row& b);

// The operation of a term's column, and the arguments of that output.
const Operation& operation_at(const Expansion& expansion, Index column);
std::vector<Row> arguments_at(Expansion& expansion, Index column);

// least + (x − centre)ᵀQ(x − centre) in some coordinates, where Q is FᵀF, or else diagonal.
struct Quadratic {
  std::vector<Index> coordinates;
  Vector centre;
  double least = 0;
  Vector diagonal;
  Square factor;
};

// A row with products and squares of affine functions, plus the squares of further affine ones. Nothing
// unless that has a least value, and few enough coordinates or a diagonal Q.
std::optional<Quadratic> as_quadratic(Expansion& expansion, const Row& row,
                                      const std::vector<Row>& squared = {});

}  // namespace minorant
