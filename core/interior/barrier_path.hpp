// The central path of a program by Newton's method on t·f + φ, where φ is the barrier of its cone. Every
// point is strictly inside.
#pragma once

#include "interior/newton.hpp"

namespace minorant::interior {

struct BarrierStep {
  Vector direction;
  // Newton's decrement: the length of the direction in the Hessian's norm.
  double decrement = 0;
  // How much of it Armijo's rule allows; 0 if none.
  double length = 0;
  // Of the program, at the point that the step is from; and how well that is known.
  double objective = 0;
  double rounding = 0;
};

class BarrierPath {
 public:
  // The program must outlive this.
  explicit BarrierPath(const Program& program)
      : newton_(program), multipliers_(Vector::Zero(program.rows())) {}

  // On the path, f is at most this many times 1/t above f*.
  double degree() const { return newton_.cones.degree(); }
  // Its equations hold to rounding, and its other slacks are more than that.
  bool is_inside(const Vector& z);
  // Nothing if Newton's equations cannot be solved.
  std::optional<BarrierStep> step(const Vector& z, double t);

 private:
  bool meets_equations(const Vector& sizes) const;
  double merit(const Vector& z, double t);

  Newton newton_;
  // Those of the equations are carried over, which keeps the right side of the next step small.
  Vector multipliers_;
};

}  // namespace minorant::interior
