#include "interior/solver.hpp"

#include <cstdio>

#include "common/line_search.hpp"

namespace minorant::interior {
namespace {

constexpr int kMostSolverSteps = 120;
constexpr int kMostShortSteps = 6;
constexpr double kToBoundary = 0.99;
// Shares of the first gap.
constexpr double kFirstPolish = 1e-6;
constexpr double kLastRemainder = 1e-40;

}  // namespace

void Solver::solve() {
  restart();
  while (step()) {
  }
}

bool Solver::begin() {
  steps_ = short_steps_ = 0;
  residual_share_ = remainder_ = 1;
  polish_below_ = kFirstPolish;
  is_exact_ = false;
  if (!choose_first_point(newton_, point_)) return false;
  first_gap_ = point_.s.dot(point_.y);
  return true;
}

bool Solver::step() {
  if (steps_ < 0) return begin();
  Lagrangian& lagrangian = newton_.lagrangian;
  if (++steps_ > kMostSolverSteps || !lagrangian.evaluate(point_.z) || !newton_.factor(point_)) return false;
  dual_ = lagrangian.slope(point_.y);
  primal_ = lagrangian.slacks() - point_.s;
  previous_ = point_;
  double reduction = 1;
  const double length = move(direction(reduction));
  short_steps_ = length < 0.01 ? short_steps_ + 1 : 0;
  residual_share_ *= 1 - length * reduction;
  remainder_ = std::max(residual_share_, first_gap_ > 0 ? point_.s.dot(point_.y) / first_gap_ : 0);
  const bool is_last = length == 0 || short_steps_ > kMostShortSteps || remainder_ < kLastRemainder;
  if (getenv("TRACE"))
    fprintf(stderr, "%3d f=%.12g gap=%.2e share=%.1e len=%.3g red=%.3g rd=%.1e rp=%.1e\n", steps_,
            lagrangian.objective(), point_.s.dot(point_.y), residual_share_, length, reduction, dual_.norm(),
            primal_.norm());
  if (remainder_ > polish_below_ && !is_last) return true;
  polish_below_ = remainder_ / 10;
  Point polished = point_;
  is_exact_ = polish(newton_, previous_, polished) <= kExactResidual;
  if (is_exact_) point_ = std::move(polished);
  return !is_exact_ && !is_last;
}

// The step for μ = 0 shows how far the gap can fall, and what the linearisation leaves out. Residuals that
// fall no faster than the gap keep z and y bounded where the program, or its dual, has no interior.
Point Solver::direction(double& reduction) {
  const Cones& cones = newton_.cones;
  Lagrangian& lagrangian = newton_.lagrangian;
  Vector pull = -point_.y;
  for (const Index i : cones.equations) pull[i] = 0;
  Point bold = newton_.solve(dual_, primal_, pull);
  if (cones.degree() == 0) return bold;
  const double gap = point_.s.dot(point_.y);
  const double reach =
      std::min({1.0, cones.longest_step(point_.s, bold.s), cones.longest_step(point_.y, bold.y)});
  double share = std::pow(1 - reach, 3);
  Vector bend = Vector::Zero(primal_.size());
  if (!lagrangian.is_quadratic()) {
    // The gap must not run ahead of Newton's method on the curved functions.
    const double curvature = bold.z.dot(lagrangian.times_hessian(bold.z));
    share = std::max(share, std::min(0.1 * curvature / gap, 0.9));
  }
  share = std::max(share, 1e-4);
  reduction = remainder_ > kFirstPolish ? 1 - share : 1;
  pull += share * gap / cones.degree() * cones.inverse(point_.s) -
          (reach < 0.1 ? reach : 1) * newton_.second_order_term(bold);
  return newton_.solve(reduction * dual_, reduction * primal_ + bend, pull);
}

// A step is cut until the Lagrangian bends along it about as its Hessian says.
double Solver::move(const Point& step) {
  const Cones& cones = newton_.cones;
  Lagrangian& lagrangian = newton_.lagrangian;
  double length = std::min(1.0, kToBoundary * std::min(cones.longest_step(point_.s, step.s),
                                                       cones.longest_step(point_.y, step.y)));
  if (!step.z.allFinite() || !step.y.allFinite()) return 0;
  if (!lagrangian.is_quadratic()) {
    const Index curved = newton_.program.curved_rows();
    const double value = lagrangian.objective();
    const double slope = lagrangian.slope(Vector::Zero(step.y.size())).dot(step.z);
    const Vector slacks = lagrangian.slacks().head(curved);
    const Vector rates = times(lagrangian.jacobian(), step.z).head(curved);
    const double curvature = std::abs(step.z.dot(lagrangian.times_hessian(step.z)));
    const double gap = point_.s.dot(point_.y);
    const double rounding = 16 * kEpsilon * lagrangian.sizes(point_.y.cwiseAbs()).value;
    length = backtrack(length, 0.5, 1e-30, [&](double t) {
      if (!lagrangian.evaluate(point_.z + t * step.z)) return false;
      const Vector lost = slacks + t * rates - lagrangian.slacks().head(curved);
      const Vector y = point_.y.head(curved).cwiseMax(point_.y.head(curved) + t * step.y.head(curved));
      const double bent = lagrangian.objective() - value - t * slope + y.dot(lost);
      return bent <= 0.9 * t * curvature + t * gap + rounding;
    });
  }
  point_.z += length * step.z;
  point_.s += length * step.s;
  point_.y += length * step.y;
  return length;
}

}  // namespace minorant::interior
