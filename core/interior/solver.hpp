// A primal–dual interior-point method with Mehrotra's corrector. It starts anywhere inside the walls, and
// ends with a polish that takes the optimality conditions to rounding.
#pragma once

#include "interior/newton.hpp"

namespace minorant::interior {

class Solver {
 public:
  // The program must outlive this.
  explicit Solver(const Program& program, double most_work = kMostFactorWork) : newton_(program, most_work) {}

  // Goes back to the program's start. Its objective's numbers may have changed.
  void restart() { steps_ = -1; }
  // False once it has ended.
  bool step();
  void solve();

  const Point& point() const { return point_; }
  // The point satisfies the optimality conditions to rounding.
  bool is_exact() const { return is_exact_; }
  // How much of the first gap is left, or of the first residuals if that is more.
  double remainder() const { return remainder_; }
  Newton& newton() { return newton_; }

 private:
  bool begin();
  Point direction(double& reduction);
  double move(const Point& step);

  Newton newton_;
  Point point_;
  Point previous_;
  Vector dual_;
  Vector primal_;
  int steps_ = -1;
  int short_steps_ = 0;
  double first_gap_ = 0;
  double residual_share_ = 1;
  double remainder_ = 1;
  double polish_below_ = 0;
  bool is_exact_ = false;
};

// first_point.cpp. A length for each unknown, over which the slacks change by about their own size; and one
// for each row. The Lagrangian is linearised at the start.
struct Units {
  Vector unknowns;
  Vector rows;
};
Units natural_units(Newton& newton);
// Near the central path of a program with other constants. False if the start is outside the domain.
bool choose_first_point(Newton& newton, Point& point);

// polish.cpp. From two successive points of the method. Gives the
// greatest relative residual that is left.
double polish(Newton& newton, const Point& earlier, Point& point);
inline constexpr double kExactResidual = 256 * kEpsilon;

}  // namespace minorant::interior
