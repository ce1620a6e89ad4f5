// A primal–dual interior-point method with Mehrotra's corrector. It starts anywhere inside the walls, and
// ends with a polish that takes the optimality conditions to rounding.
#pragma once

#include "interior/newton.hpp"

namespace minorant::interior {

// Beside the sizes of its terms.
inline constexpr double kExactResidual = 256 * kEpsilon;

class Solver {
 public:
  // The program must outlive this.
  explicit Solver(const Program& program, double most_work = kMostFactorWork) : newton_(program, most_work) {}

  // Goes back to the program's start. Its objective's numbers may have changed.
  void restart() { steps_ = -1; }
  // False once it has ended.
  bool step();
  void solve();
  // A certificate needs more than a point does: the terms that tend to 0 must be lost in rounding.
  void polish_for_certificate() { extra_turns_ = 4; }
  // The next steps keep the gap, and only bring the residuals to 0.
  void set_centring(bool only_centres) { only_centres_ = only_centres; }

  const Point& point() const { return point_; }
  // The one before it, which is still inside the walls.
  const Point& previous() const { return previous_; }
  // The point satisfies the optimality conditions to rounding.
  bool is_exact() const { return error_ <= kExactResidual; }
  // Once it has ended: it does so to this share of their terms.
  bool is_close(double share = 1e-9) const { return error_ <= share; }
  // How much of the first gap is left, or of the first residuals if that is more.
  double remainder() const { return remainder_; }
  Newton& newton() { return newton_; }

 private:
  bool begin();
  bool end();
  Point direction(double& reduction);
  double longest_step(const Point& step) const;
  double move(Point step);
  double bend(Point& step, double length);

  Newton newton_;
  Point point_;
  Point previous_;
  Vector lengths_;
  double damping_ = 0;
  Vector dual_;
  Vector primal_;
  int steps_ = -1;
  int short_steps_ = 0;
  int extra_turns_ = 0;
  double first_gap_ = 0;
  double residual_share_ = 1;
  double remainder_ = 1;
  double polish_below_ = 0;
  // The point with the least relative residual so far.
  Point best_;
  double error_ = kInfinity;
  int idle_polishes_ = 0;
  bool only_centres_ = false;
};

// first_point.cpp. A length for each unknown, over which the slacks change by about their own size; and one
// for each row. The Lagrangian is linearised at the start.
struct Units {
  Vector unknowns;
  Vector rows;
};
Units natural_units(Newton& newton);
// Near the central path of a program with other constants. False if the start is outside the domain.
bool choose_first_point(Newton& newton, Point& point, Vector& lengths);

// polish.cpp. From two successive points of the method. Gives the
// greatest relative residual that is left.
double polish(Newton& newton, const Point& earlier, Point& point, double remainder, int extra_turns);

}  // namespace minorant::interior
