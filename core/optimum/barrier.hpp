// A kink or a constraint under a logarithmic barrier of weight μ. A kink is a maximum of pieces z_j, and
// becomes
//   min over t of t − μ Σ ln s_j,   s_j = t − z_j.
// Each side z_j ≤ 0 of a constraint has the slack s_j = width·y_j − z_j, so that the set needs no interior.
// The derivative in z_j is y_j = μ/s_j. The curvature is taken from separate estimates of those multipliers,
// which makes Newton's method the primal–dual one: it then keeps up with a μ that shrinks at every step.
#pragma once

#include "optimum/envelope.hpp"

namespace minorant::reference {

class Barrier {
 public:
  // Of any envelope but that of a Euclidean norm.
  Barrier(const Envelope& envelope, double weight);

  void evaluate(const Vector& in, Vector& out, Vector& partials);
  // At the last evaluation, from which a Newton step then starts.
  Curvature curvature();
  // The last evaluation was this share of the way along that step: moves the estimates.
  void follow_step(double share);
  void narrow(double factor);

  // The estimates, as an envelope has them; empty before the first step.
  Vector multipliers() const;

 private:
  // A row for each output, and a column for each of its pieces.
  using Table = Eigen::ArrayXXd;

  void solve_sides(Vector& out);
  void solve_maxima(Vector& out);
  Vector by_argument(const Table& of_pieces) const;

  Envelope::Kind kind_;
  Bounds limits_;
  // The second piece is this multiple of the argument, unless the kink is a maximum.
  double second_slope_;
  double weight_;
  double width_;

  Table pieces_;
  Table derivatives_;
  Table estimates_;
  // Where the Newton step started.
  Table first_pieces_;
  Table first_derivatives_;
  Table stiffness_;
};

}  // namespace minorant::reference
