#include "interior/barrier_path.hpp"

#include "common/line_search.hpp"

namespace minorant::interior {

bool BarrierPath::is_inside(const Vector& z) {
  Lagrangian& lagrangian = newton_.lagrangian;
  if (!lagrangian.evaluate(z)) return false;
  const Cones& cones = newton_.cones;
  const Vector sizes = cones.sizes(lagrangian.sizes(Vector::Zero(newton_.program.rows())).slacks);
  const auto holds = [&](Index i) { return std::abs(lagrangian.slacks()[i]) <= 1e-12 * sizes[i]; };
  return std::all_of(cones.equations.begin(), cones.equations.end(), holds) &&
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
  for (const Index i : newton_.cones.equations) at.s[i] = 0;
  if (!(here < kInfinity) || !newton_.factor(at)) return std::nullopt;
  const Point change =
      newton_.solve(lagrangian.slope(at.y), lagrangian.slacks() - at.s, Vector::Zero(at.s.size()));
  const double squared = t * (change.z.dot(lagrangian.times_hessian(change.z)) - change.s.dot(change.y));
  if (!change.z.allFinite()) return std::nullopt;
  BarrierStep step{change.z, std::sqrt(std::abs(squared)), 0, lagrangian.objective(),
                   4 * kEpsilon * lagrangian.sizes(newton_.cones.sizes(at.y + change.y)).value};
  step.length = backtrack(1, 0.5, 1e-18, [&](double length) {
    return merit(z + length * change.z, t) <=
           here - 0.1 * length * std::max(squared, 0.0) + t * step.rounding;
  });
  return step;
}

}  // namespace minorant::interior
