// What every stage of the search shares: the problem, the bracket so far, and the work spent.
#pragma once

#include <memory>

#include "interior/dual_bound.hpp"
#include "optimum/reference.hpp"

namespace minorant::reference {

using interior::LowerBound;

class Bracket {
 public:
  Bracket(const Objective& objective, const Set& set, const Vector& start,
          const Constraints* constraints = nullptr);

  const Objective& objective() const { return objective_; }
  const Set& set() const { return set_; }
  bool has_constraints() const { return constraints_ != nullptr && !constraints_->all.empty(); }
  const Constraints& constraints() const { return *constraints_; }
  const Vector& start() const { return start_; }
  const Optimum& optimum() const { return optimum_; }

  // Proved, or assumed and not contradicted so far.
  bool is_convex() const { return convex_; }
  // These two owe nothing to what the author assumed. An unknown μ is 0.
  bool is_proved_convex() const { return proved_convex_; }
  double mu() const { return mu_; }

  // The oracles, with their work counted.
  double value(const Vector& x);
  double evaluate(const Vector& x, Vector& g);
  void project(Vector& x);
  void minimise_linear(const Vector& g, Vector& s);
  // For a certificate, which needs an exact oracle: of the set's enclosure.
  void project_on_enclosure(Vector& x);
  void spend(double multiplications) { spent_ += multiplications; }
  double spent() const { return spent_; }
  double projection_cost() const { return projection_cost_; }

  // Keeps a feasible point if it is the best. Values cannot tell points within √ε of x* apart, so a
  // solver that is still refining its point may win with a value that is higher by `rounding`.
  // A value that is low by rounding alone does not count.
  void offer(const Vector& x, double value, double rounding = 0);
  void raise(const LowerBound& bound);
  void declare_unbounded();
  void set_multipliers(Multipliers multipliers) { optimum_.multipliers = std::move(multipliers); }
  void declare_attained() { optimum_.attained = true; }

  // On ill-conditioned data a slope that is lost in rounding may still lead a long way down.
  void distrust_flat_slopes() { trusts_flat_slopes_ = false; }
  bool trusts_flat_slopes() const { return trusts_flat_slopes_; }
  // For variables that have been shifted: how far away the origin of the first ones is.
  void set_distance_of_origin(double distance) { distance_of_origin_ = distance; }
  double distance_of_origin() const { return distance_of_origin_; }
  // The size beside which an error in f is judged.
  double scale() const { return scale_of_value(optimum_.upper, start_value_); }

  // upper − lower; infinite without a certificate.
  double gap() const;
  // The gap is at most this fraction of |f*|, or is only rounding.
  bool is_within(double relative) const;

 private:
  void publish_lower();

  const Objective& objective_;
  const Set& set_;
  const Constraints* constraints_;
  Vector start_;
  std::unique_ptr<Oracle> oracle_;
  double evaluation_cost_;
  double projection_cost_;
  bool convex_;
  bool proved_convex_ = false;
  bool trusts_flat_slopes_ = true;
  double distance_of_origin_ = 0;
  double mu_ = 0;
  double start_value_;
  // How much f changes near the start, by its slope.
  double start_variation_ = 0;
  Optimum optimum_;
  double upper_rounding_ = 0;
  LowerBound lower_;
  double spent_ = 0;
};

// The multiplications that one evaluation is worth, with the overhead of its nodes.
double evaluation_cost(const Graph& graph);

}  // namespace minorant::reference
