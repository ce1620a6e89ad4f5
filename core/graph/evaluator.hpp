// Values and derivatives of a graph, in buffers that are allocated once.
#pragma once

#include <memory>
#include <vector>

#include "graph/graph.hpp"

namespace minorant {

class Evaluator {
 public:
  // The graph must outlive the evaluator.
  explicit Evaluator(const Graph& graph);
  ~Evaluator();

  Vector& input(NodeId id = 0);

  // Computes every node from the inputs, and gives the result.
  const Vector& forward();

  // After forward(): the subgradient of a scalar result in input 0, by reverse mode.
  void backward(Vector& gradient);

  // Both passes, with every maximum, absolute value and norm smoothed.
  double smoothed(double smoothing, Vector& gradient);

  // After forward().
  const Vector& value(NodeId id) const;
  const Vector& argument(NodeId id) const;

  // After forward(): the Jacobians, in input 0, of the arguments of these nodes, by forward mode.
  std::vector<SparseMatrix> argument_jacobians(const std::vector<NodeId>& ids);

 private:
  struct State;

  void fix_adjoints();
  void evaluate_argument(NodeId id);
  void pull_back(Vector& gradient);

  const Graph& graph_;
  std::vector<State> states_;
};

// The Jacobians of arguments that are affine in x, which need no point.
std::vector<SparseMatrix> affine_jacobians(const Graph& graph, const std::vector<NodeId>& ids);

}  // namespace minorant
