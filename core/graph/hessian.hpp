// H = Σ JᵀCJ over nodes, with J the Jacobian of a node's argument and C a curvature. It is applied to
// vectors, or listed as outer products, but never formed.
#pragma once

#include <list>

#include "graph/chain_rule.hpp"
#include "graph/jacobians.hpp"

namespace minorant {

// weight·left·rightᵀ
struct Outer {
  double weight = 0;
  SparseRow left;
  SparseRow right;
};

class Hessian {
 public:
  // A constant matrix, to be added up from nodes whose arguments are affine in x.
  explicit Hessian(const Graph& graph) : graph_(graph), jacobians_(graph) {}
  // That of an evaluator's result, as of the last call of follow().
  explicit Hessian(const Evaluator& at) : graph_(at.graph()), at_(&at), jacobians_(graph_, at_) {}

  void add(NodeId id, Curvature curvature);
  // After Evaluator::bend(): takes each node's curvature, weighted by its adjoint.
  void follow();

  struct Block {
    NodeId node;
    Curvature curvature;
  };
  const std::vector<Block>& blocks() const { return blocks_; }
  // Every block takes its argument from x itself.
  bool is_shallow() const { return between_.empty(); }
  Index size() const { return graph_[0].size; }

  void apply(const Vector& in, Vector& out, Signs signs = Signs::kKept);
  // The multiplications in one application.
  double cost() const;

  // A list that is symmetric as a whole, valid until the next call; null if the Jacobians would take more
  // additions than allowed.
  const std::vector<Outer>* terms(double allowed_additions = kInfinity);
  // After terms().
  const Jacobians& jacobians() const { return jacobians_; }

 private:
  void list_terms(const Block& block);

  const Graph& graph_;
  const Evaluator* at_ = nullptr;
  std::vector<Block> blocks_;
  // The nodes between x and the blocks.
  std::set<NodeId> between_;
  Jacobians jacobians_;
  std::list<SparseMatrix> directions_;
  std::vector<Outer> terms_;
};

}  // namespace minorant
