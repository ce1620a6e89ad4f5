#include "interior/solver.hpp"

#include "common/line_search.hpp"

namespace minorant::interior {
namespace {

constexpr int kMostSolverSteps = 120;
constexpr int kMostShortSteps = 6;
constexpr int kMostIdlePolishes = 2;
constexpr double kToBoundary = 0.99;
// For curved programs: the share of a slack that one step may lose to curvature; the least gap, in Newton's
// decrement; the most by which the gap grows to that; and the least damping, in gaps over the squares of the
// natural lengths.
constexpr double kMostLoss = 0.9;
constexpr double kCurvatureShare = 0.1;
constexpr double kMostRise = 3;
constexpr double kLeastDamping = 1e-4;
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
  steps_ = short_steps_ = idle_polishes_ = 0;
  residual_share_ = remainder_ = 1;
  polish_below_ = kFirstPolish;
  only_centres_ = false;
  error_ = kInfinity;
  damping_ = kLeastDamping;
  newton_.damping.setZero();
  if (!choose_first_point(newton_, point_, lengths_)) return false;
  first_gap_ = point_.s.dot(point_.y);
  return true;
}

bool Solver::step() {
  if (steps_ < 0) return begin();
  Lagrangian& lagrangian = newton_.lagrangian;
  if (!lagrangian.is_quadratic())
    newton_.damping = damping_ * point_.s.dot(point_.y) / std::max(newton_.cones.degree(), 1.0) *
                      lengths_.cwiseAbs2().cwiseInverse();
  if (++steps_ > kMostSolverSteps || !lagrangian.evaluate(point_.z) || !newton_.factor(point_)) return end();
  dual_ = lagrangian.slope(point_.y);
  primal_ = lagrangian.slacks() - point_.s;
  previous_ = point_;
  double reduction = 1;
  const double length = move(direction(reduction));
  short_steps_ = length < 0.01 ? short_steps_ + 1 : 0;
  residual_share_ *= 1 - length * reduction;
  remainder_ = std::max(residual_share_, first_gap_ > 0 ? point_.s.dot(point_.y) / first_gap_ : 0);
  const bool is_last = length == 0 || short_steps_ > kMostShortSteps || remainder_ < kLastRemainder;
  if ((remainder_ > polish_below_ || only_centres_) && !is_last) return true;
  polish_below_ = remainder_ / 10;
  newton_.damping.setZero();
  Point polished = point_;
  const double error = polish(newton_, previous_, polished, remainder_, extra_turns_);
  idle_polishes_ = error < error_ / 2 || remainder_ > kEpsilon ? 0 : idle_polishes_ + 1;
  if (error < error_) {
    best_ = std::move(polished);
    error_ = error;
  }
  return is_exact() || is_last || idle_polishes_ > kMostIdlePolishes ? end() : true;
}

// The last steps may have been lost in rounding.
bool Solver::end() {
  if (error_ < kInfinity) point_ = std::move(best_);
  return false;
}

// The step for μ = 0 shows how far the gap can fall, and what the linearisation leaves out. Residuals that
// fall no faster than the gap keep z and y bounded where the program, or its dual, has no interior.
Point Solver::direction(double& reduction) {
  const Cones& cones = newton_.cones;
  Lagrangian& lagrangian = newton_.lagrangian;
  Vector pull = -point_.y;
  for (const Index i : cones.equations) pull[i] = 0;
  if (cones.degree() == 0) return newton_.solve(dual_, primal_, pull);
  const double gap = point_.s.dot(point_.y);
  double share = 1;
  if (!only_centres_) {
    const Point bold = newton_.solve(dual_, primal_, pull);
    const double reach = std::min(1.0, longest_step(bold));
    share = std::max(std::pow(1 - reach, 3), 1e-4);
    // The gap must not run ahead of Newton's method on the curved functions, and may have to go back.
    if (!lagrangian.is_quadratic())
      share = std::max(
          share, std::min(kCurvatureShare * bold.z.dot(newton_.times_hessian(bold.z)) / gap, kMostRise));
    reduction = remainder_ > kFirstPolish ? std::max(1 - share, 0.5) : 1;
    pull -= (reach < 0.1 ? reach : 1) * newton_.second_order_term(bold);
  }
  pull += share * gap / cones.degree() * cones.inverse(point_.s);
  return newton_.solve(reduction * dual_, reduction * primal_, pull);
}

double Solver::longest_step(const Point& step) const {
  return std::min(newton_.cones.longest_step(point_.s, step.s), newton_.cones.longest_step(point_.y, step.y));
}

double Solver::move(Point step) {
  if (!step.z.allFinite() || !step.y.allFinite()) return 0;
  double length = std::min(1.0, kToBoundary * longest_step(step));
  if (!newton_.lagrangian.is_quadratic()) {
    const double straight = std::exchange(length, bend(step, length));
    // Far from its bend a function such as logsumexp is flat, and Newton's step knows nothing of it.
    damping_ = length < straight / 8 ? damping_ * std::min(straight / length, 1e3)
                                     : std::max(damping_ / 4, kLeastDamping);
  }
  point_.z += length * step.z;
  point_.s += length * step.s;
  point_.y += length * step.y;
  lengths_ = lengths_.cwiseMax((point_.z - newton_.program.start).cwiseAbs() / 10);
  return length;
}

// A curved slack loses what its tangent leaves out, so the residuals fall as planned and a feasible z stays
// so. If it cannot afford that, the step is aimed inward by as much. Then the step is cut until every slack
// can, and the Lagrangian bends along it about as its Hessian says.
double Solver::bend(Point& step, double length) {
  Lagrangian& lagrangian = newton_.lagrangian;
  const Index curved = newton_.program.curved_rows();
  const double value = lagrangian.objective();
  const Vector gradient = lagrangian.slope(Vector::Zero(step.y.size()));
  const Vector slacks = lagrangian.slacks().head(curved);
  const TermSizes sizes = lagrangian.sizes(point_.y.cwiseAbs());
  Vector lost;
  const auto reaches = [&](const Point& way, double t) {
    if (!lagrangian.evaluate(point_.z + t * way.z)) return false;
    lost = slacks + t * times(lagrangian.jacobian(), way.z).head(curved) - lagrangian.slacks().head(curved);
    lost = (lost - 4 * kEpsilon * sizes.slacks.head(curved)).cwiseMax(0);
    return true;
  };
  const auto allowed = [&](const Point& way, double longest, const Vector& inward) {
    const double curvature = std::abs(way.z.dot(lagrangian.times_hessian(way.z)));
    return backtrack(longest, 0.7, 1e-30, [&](double t) {
      const Vector affordable = kMostLoss * (point_.s + t * way.s).head(curved) + t * inward.head(curved);
      if (!reaches(way, t) || (lost - affordable).cwiseMax(0).sum() > 0) return false;
      const double bent =
          lagrangian.objective() - value - t * gradient.dot(way.z) + point_.y.head(curved).dot(lost);
      return bent <= 0.9 * t * curvature + t * point_.s.dot(point_.y) + 16 * kEpsilon * sizes.value;
    });
  };
  const Vector none = Vector::Zero(step.s.size());
  Vector inward = none;
  double best = allowed(step, length, none);
  for (const double aim : {length, std::sqrt(best * length)}) {
    if (best >= 0.9 * aim || curved == 0 || !reaches(step, aim)) continue;
    inward.head(curved) = lost / aim;
    Point way = newton_.solve(Vector::Zero(step.z.size()), -inward, none);
    way = {step.z + way.z, step.s + way.s, step.y + way.y};
    const double other =
        way.z.allFinite() ? allowed(way, std::min(aim, kToBoundary * longest_step(way)), inward) : 0;
    if (other <= best) continue;
    best = other;
    step = {way.z, way.s + inward, way.y};
    break;
  }
  if (best > 0 && reaches(step, best)) step.s.head(curved) -= lost / best;
  return best;
}

}  // namespace minorant::interior
