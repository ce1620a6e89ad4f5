// The augmented Lagrangian of the problem: a smooth function of x in which each kink of f, and
// optionally each constraint, is replaced by its envelope. Minimising it and then moving the
// multipliers to the envelopes' derivatives is the method of multipliers. It converges without the
// widths going to 0, and in finitely many rounds on a piecewise-affine problem.
#pragma once

#include "graph/hessian.hpp"
#include "graph/rounding.hpp"
#include "optimum/certificate.hpp"
#include "optimum/relaxed_graph.hpp"

namespace minorant::reference {

// How far the envelopes' derivatives are from the multipliers.
struct Mismatch {
  // The largest distance of an argument from where its multiplier says it is, relative to its size.
  double relative = 0;
  // What that is worth in the value.
  double value = 0;
};

class Relaxation : RelaxedGraph {
 public:
  // The first widths suit the point x.
  Relaxation(Bracket& bracket, const Vector& x, bool penalise_set);

  bool has_multipliers() const { return !kinks.empty(); }
  double evaluate(const Vector& x, Vector& g);

  // After evaluate(): finds the curvatures, or those and the sizes that tell the rounding.
  void bend();
  void measure();
  const Sizes& sizes() const { return sizes_; }
  // After either. Null if its Jacobians are too large to keep.
  const std::vector<Outer>* hessian();
  // After hessian(): the squared length of each variable's column in the data, which is its natural unit.
  const Vector& column_scales() const { return column_scales_; }
  // The squared length of the data times x.
  double squared_data() const;

  // These go by the sizes last measured.
  Mismatch mismatch() const;
  void update_multipliers();
  // False if no width could change: none goes below what rounding allows.
  bool scale_widths(double factor);

  // Puts barriers in place of the envelopes, and gives the sum of their weights in the units of f.
  double raise_barriers();
  void follow_step(double share);
  void narrow_barriers(double factor);
  // Goes back to envelopes, at their first widths and with the barriers' multipliers.
  void drop_barriers();

  // The minorant of f that the multipliers give at a feasible point.
  Minorant minorant(const Vector& x);

 private:
  bool is_of_objective(const Kink& kink) const { return graph[kink.id].operation != nullptr; }
  // The operations on affine arguments.
  std::vector<NodeId> data_nodes() const;
  void choose_widths(const Vector& x);
  void measure_with(const Evaluator& at);

  Bracket& bracket_;
  Evaluator relaxed_;
  Evaluator plain_;
  Hessian hessian_;
  // The kinks that are not constraints.
  std::map<NodeId, const Kink*> smoothed_;
  Sizes sizes_;
  Vector column_scales_;
  double cost_;
  // A barrier on a constraint starts with at least this weight.
  double constraint_weight_ = 0;
  double narrowing_ = 1;
};

}  // namespace minorant::reference
