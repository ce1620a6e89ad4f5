// Solves L·d = r for the Laplacian of a graph, by conjugate gradients. The open arcs have weight 1.
// Just enough closed arcs are added, with a small weight, to join the parts that those leave: a part
// then moves with its neighbour unless it has an imbalance of its own.
#pragma once

#include "common/conjugate_gradients.hpp"
#include "sets/network/network.hpp"

namespace minorant {

class LaplacianSolver {
 public:
  explicit LaplacianSolver(Index nodes);

  // Where r averages at most `rounding` over a part, that is taken to be 0.
  void solve(const std::vector<Arc>& open, const std::vector<Arc>& closed, double bridge_weight,
             const Vector& r, double rounding, Vector& d);

 private:
  int root_of(int node);
  bool join(const Arc& arc);
  void span(const std::vector<Arc>& open, const std::vector<Arc>& closed);
  void factor(double bridge_weight);
  void remove_rounding(Vector& r, double rounding);
  void precondition(const Vector& r, Vector& z) const;

  Eigen::VectorXi roots_;
  Eigen::VectorXi parts_;  // each node's root under the open arcs alone
  std::vector<Arc> bridges_;
  // The preconditioner is a spanning forest, which makes it exact where the open arcs have no cycle.
  Eigen::VectorXi degrees_;
  Eigen::VectorXi parents_;
  std::vector<int> leaves_first_;
  Vector surplus_;  // of the diagonal over the forest's own
  Vector shares_;
  Vector inverse_pivots_;
  Vector sizes_;
  Vector sums_;
  Vector balanced_;
  ConjugateGradients solver_;
};

}  // namespace minorant
