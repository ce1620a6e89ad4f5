#include "interior/barrier_path.hpp"

#include "common/line_search.hpp"

namespace minorant::interior {

bool BarrierPath::meets_equations(const Vector& sizes) const {
  const auto holds = [&](Index i) { return std::abs(newton_.lagrangian.slacks()[i]) <= 1e-13 * sizes[i]; };
  return std::all_of(newton_.cones.equations.begin(), newton_.cones.equations.end(), holds);
}

bool BarrierPath::is_inside(const Vector& z) {
  Lagrangian& lagrangian = newton_.lagrangian;
  if (!lagrangian.evaluate(z)) return false;
  const Cones& cones = newton_.cones;
  const Vector sizes = cones.sizes(lagrangian.sizes(Vector::Zero(newton_.program.rows())).slacks);
  return meets_equations(sizes) &&
         cones.barrier(lagrangian.slacks() - 1e-9 * sizes.cwiseProduct(cones.unit())) < kInfinity;
}

double BarrierPath::merit(const Vector& z, double t) {
  Lagrangian& lagrangian = newton_.lagrangian;
  return lagrangian.evaluate(z) ? t * lagrangian.objective() + newton_.cones.barrier(lagrangian.slacks())
                                : kInfinity;
}

// These are the primal–dual equations with y = s⁻¹/t.
std::optional<BarrierStep> BarrierPath::step(const Vector& z, double t) {
  Lagrangian& lagrangian = newton_.lagrangian;
  const double here = merit(z, t);
  Point at{z, lagrangian.slacks(), newton_.cones.inverse(lagrangian.slacks()) / t};
  for (const Index i : newton_.cones.equations) {
    at.s[i] = 0;
    at.y[i] = multipliers_[i];
  }
  if (!(here < kInfinity) || !newton_.factor(at)) return std::nullopt;
  const Vector none = Vector::Zero(at.s.size());
  const Point change = newton_.solve(lagrangian.slope(at.y), lagrangian.slacks() - at.s, none);
  const double squared = t * (change.z.dot(lagrangian.times_hessian(change.z)) - change.s.dot(change.y));
  if (!change.z.allFinite() || !change.y.allFinite()) return std::nullopt;
  multipliers_ = at.y + change.y;
  const TermSizes sizes = lagrangian.sizes(newton_.cones.sizes(multipliers_));
  const Vector moved = change.z.array().abs() + 0.1 * z.lpNorm<Eigen::Infinity>();
  const Vector reach = sizes.slacks + times(lagrangian.jacobian(), moved, Signs::kDropped);
  BarrierStep step{change.z, std::sqrt(std::abs(squared)), 0, lagrangian.objective(),
                   4 * kEpsilon * sizes.value};
  // At a huge t the equations lose their digits, and a step could gain by leaving the set.
  step.length = backtrack(1, 0.5, 1e-40, [&](double length) {
    return merit(z + length * change.z, t) <=
               here - 0.1 * length * std::max(squared, 0.0) + t * step.rounding &&
           meets_equations(2 * reach);
  });
  return step;
}

}  // namespace minorant::interior
