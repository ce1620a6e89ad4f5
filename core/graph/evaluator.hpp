// Values and derivatives of a graph, in buffers that are allocated once.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "graph/graph.hpp"

namespace minorant {

// What a node computes in place of its operation, such as a smoothed kink or a penalty.
class StandIn {
 public:
  virtual ~StandIn() = default;
  virtual void evaluate(const Vector& in, Vector& out, Vector& partials) = 0;
  virtual Curvature curvature(const Vector& in, const Vector& partials) = 0;
};

// A running product is quicker, but its rounding depends on the points before, which a certificate
// cannot allow for.
enum class Products : std::uint8_t { kRunning, kFresh };

class Evaluator {
 public:
  // The graph and the stand-ins must outlive the evaluator.
  explicit Evaluator(const Graph& graph, Products products = Products::kRunning,
                     const std::map<NodeId, StandIn*>& stand_ins = {});
  ~Evaluator();

  const Graph& graph() const { return graph_; }
  // The node is just its argument, and has no partials and no curvature.
  bool is_linear(NodeId id) const;
  Vector& input(NodeId id = 0);

  // Each pass needs those above it. This one computes every node from the inputs, and gives the result.
  const Vector& forward();
  // Finds the partials of every node.
  void differentiate();
  // The subgradient of a scalar result in input 0, by reverse mode. `revise` may change a node's partials
  // once its adjoint is known.
  void backward(Vector& gradient, const std::function<void(NodeId)>& revise = {});
  // Finds the curvature of every node.
  void bend();

  // The first three passes, with every maximum, absolute value and norm smoothed.
  double smoothed(double smoothing, Vector& gradient);

  const Vector& value(NodeId id) const;
  const Vector& argument(NodeId id) const;
  Vector& partials(NodeId id);
  const Vector& partials(NodeId id) const;
  // The derivatives of the result in the node's value.
  const Vector& adjoint(NodeId id) const;
  const Curvature& curvature(NodeId id) const;

 private:
  struct State;

  void fix_adjoints();
  void evaluate_argument(NodeId id);
  void snap_to_edge(NodeId id);

  const Graph& graph_;
  std::vector<State> states_;
};

}  // namespace minorant
