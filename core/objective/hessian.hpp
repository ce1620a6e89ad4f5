// A constant matrix H = Σ JᵀDJ, where each J is the Jacobian of a node's affine argument and each D
// is diagonal, or pairs the two halves of a product. It is applied, never formed.
#pragma once

#include <map>
#include <optional>

#include "graph/graph.hpp"
#include "graph/interval.hpp"

namespace minorant {

class Hessian {
 public:
  explicit Hessian(const Graph& graph) : graph_(graph) {}

  // `weights` has one entry for each of the node's arguments.
  void add_diagonal(NodeId node, Vector weights);
  // Σ weights[i]·uᵢvᵢ, for the factors u and v of a product node.
  void add_product(NodeId node, const Vector& weights);

  bool empty() const { return blocks_.empty(); }
  bool operator==(const Hessian& other) const { return blocks_ == other.blocks_; }
  // The multiplications in one application.
  double cost() const;

  void apply(const Vector& in, Vector& out);

  // Bounds on hᵀHh over ‖h‖_p = 1, for p = 1 or 2.
  struct Extent {
    Interval ends;
    bool exact = false;
  };
  Extent extent(double p, bool only_greatest = false);

 private:
  struct Block {
    NodeId node;
    Vector weights;
    bool crossed;

    bool operator==(const Block&) const = default;
    Index partner(Index i) const { return crossed ? (i + weights.size() / 2) % weights.size() : i; }
  };

  void add(Block block);
  template <bool absolute>
  void multiply(const Vector& in, Vector& out);
  bool is_sum_of_squares() const;
  Extent euclidean_extent(bool only_greatest);
  bool hides_negative_eigenvalue();

  // hessian_entries.cpp
  std::optional<std::vector<SparseMatrix>> jacobians() const;
  Vector diagonal(const std::vector<SparseMatrix>& jacobians) const;
  std::optional<double> largest_entry() const;

  const Graph& graph_;
  std::vector<Block> blocks_;
  // The affine nodes between x and the blocks, with room for a value.
  std::map<NodeId, Vector> between_;
};

}  // namespace minorant
