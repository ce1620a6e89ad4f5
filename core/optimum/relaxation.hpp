// The augmented Lagrangian of the problem: a smooth function of x in which each kink of f, and
// optionally each constraint, is replaced by its envelope. Minimising it and then moving the
// multipliers to the envelopes' derivatives is the method of multipliers. It converges without the
// widths going to 0, and in finitely many rounds on a piecewise-affine problem.
#pragma once

#include "optimum/certificate.hpp"
#include "optimum/tape.hpp"

namespace minorant::reference {

// How far the envelopes' derivatives are from the multipliers.
struct Mismatch {
  // The largest distance of an argument from where its multiplier says it is, relative to its size.
  double relative = 0;
  // What that is worth in the value.
  double value = 0;
};

class Relaxation {
 public:
  // Whether the set can be written as constraints.
  static bool can_penalise(const Set& set);

  // The first widths suit the point x.
  Relaxation(Bracket& bracket, const Vector& x, bool penalise_set);

  bool has_multipliers() const { return !envelopes_.empty(); }
  double evaluate(const Vector& x, Vector& g);

  // After evaluate(): the tape with its curvatures, and with the sizes of its terms as well.
  const Tape& bend();
  const Tape& measure();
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
  void add_constraint(Affine argument, Bounds limits);
  void add_linear_constraints(const LinearConstraints& constraints);
  void add_ball(const NormBall& ball);
  void choose_widths(const Vector& x);

  Bracket& bracket_;
  Tape tape_;
  std::vector<std::size_t> envelopes_;
  double cost_;
  // A barrier on a constraint starts with at least this weight.
  double constraint_weight_ = 0;
  double narrowing_ = 1;
};

}  // namespace minorant::reference
