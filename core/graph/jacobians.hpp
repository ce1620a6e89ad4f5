// Forward-mode differentiation of whole nodes, in input 0.
#pragma once

#include <map>

#include "graph/evaluator.hpp"

namespace minorant {

class Jacobians {
 public:
  // Without an evaluator, only arguments that are affine in x may be asked for.
  explicit Jacobians(const Graph& graph, const Evaluator* at = nullptr) : graph_(graph), at_(at) {}

  // Differentiates the arguments of these nodes, with the evaluator's present partials; an affine one only
  // the first time. False if that would take more additions than allowed.
  bool update(const std::vector<NodeId>& ids, double allowed = kInfinity);
  const SparseMatrix& of_argument(NodeId id) const { return of_argument_.at(id); }
  // Row i is the sum of the rows of output i's arguments, each times its factor.
  SparseMatrix combine(NodeId id, const Vector& factors);

  // All the work so far.
  double additions() const { return additions_; }

 private:
  bool differentiate_argument(NodeId id, double most_additions);

  const Graph& graph_;
  const Evaluator* at_;
  std::map<NodeId, SparseMatrix> of_argument_;
  std::map<NodeId, SparseMatrix> of_value_;  // of the nodes that are not linear
  double additions_ = 0;
};

SparseMatrix argument_jacobian(const Graph& graph, NodeId id, const Evaluator* at = nullptr);

}  // namespace minorant
