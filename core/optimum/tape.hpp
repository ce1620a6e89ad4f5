// The formula's graph once more, with what the plotted methods never need: replaceable kinks,
// adjoints, second derivatives, and the sizes that tell how large the rounding is.
#pragma once

#include <optional>
#include <vector>

#include "graph/graph.hpp"
#include "optimum/barrier.hpp"

namespace minorant::reference {

struct Layer {
  Node node;
  std::optional<Envelope> envelope;
  // Stands in for the envelope on the central path.
  std::optional<Barrier> barrier;
  // Its outputs are added to the result.
  bool is_summed = false;
  // A power whose base is never negative on the set; a negative base counts as 0.
  bool clamps_base = false;

  Vector in;
  Vector out;
  Vector partials;
  Vector adjoint;
  Curvature curvature;
  Vector in_size;

  bool is_linear() const { return !node.operation && !envelope; }
};

// Layer 0 is x.
class Tape {
 public:
  explicit Tape(const Graph& graph);

  NodeId append(Node node, std::optional<Envelope> envelope);

  // The result with each kink replaced by its envelope and each constraint by its penalty.
  double relaxed(const Vector& x, Vector& g);

  // The value at x and the slope of an affine minorant of f. Where `by_multipliers`, a kink is
  // linearised by its multipliers, which makes this a convex combination of minorants.
  double linearised(const Vector& x, Vector& g, bool by_multipliers);

  // After either: fills in the curvatures, and then the two sizes.
  void bend();
  void measure();
  double value_size() const { return value_size_; }
  const Vector& slope_size() const { return slope_size_; }

  std::vector<Layer> layers;

 private:
  void forward(const Vector& x);
  double backward(Vector& g, bool by_multipliers);
  void measure_values();
  void measure_slope();
  void weigh_by_estimates();
  bool is_idle(const Layer& layer) const;
  double total() const;

  std::size_t objective_layers_;
  bool is_relaxed_ = true;
  double value_size_ = 0;
  Vector slope_size_;
  Vector pulled_;
};

}  // namespace minorant::reference
