#include "interior/dual_bound.hpp"

namespace minorant::interior {
namespace {

constexpr double kBoundRounding = 4 * kEpsilon;
// A slope has vanished once its terms cancel to this fraction of their size.
constexpr double kSlopeCancelled = 512 * kEpsilon;

LowerBound bound_at(Newton& newton, const Vector& z, const Vector& y, const Bounds& box,
                    Index first_trusted) {
  Lagrangian& lagrangian = newton.lagrangian;
  if (!lagrangian.evaluate(z)) return {};
  const TermSizes sizes = lagrangian.sizes(newton.cones.sizes(y));
  const Vector slope = lagrangian.slope(y);
  LowerBound bound{lagrangian.objective() - y.dot(lagrangian.slacks()), kBoundRounding * sizes.value};
  for (Index j = 0; j < z.size(); ++j) {
    const double way = std::abs((slope[j] > 0 ? box.low[j] : box.high[j]) - z[j]);
    if (j >= first_trusted && std::abs(slope[j]) <= kSlopeCancelled * sizes.slope[j]) {
      bound.allowance += std::abs(slope[j]) * std::min(way, 4 * std::abs(z[j]));
    } else {
      bound.value -= std::abs(slope[j]) * way;
      bound.allowance += kBoundRounding * sizes.slope[j] * way;
    }
  }
  bound.value -= bound.allowance;
  return std::isfinite(bound.value) ? bound : LowerBound();
}

// For all the unknowns, with what the rows of one entry say.
Bounds narrowed_by_bounds(const Newton& newton, const Bounds& given) {
  const Program& program = newton.program;
  Bounds box = no_bounds(program.size());
  box.low.head(given.low.size()) = given.low;
  box.high.head(given.low.size()) = given.high;
  for (const std::vector<Index>* rows : {&newton.cones.signs, &newton.cones.equations}) {
    for (const Index i : *rows) {
      const SparseRow row(program.matrix, i);
      if (i < program.curved_rows() || row.size() != 1) continue;
      const Index j = row.columns[0];
      const double limit = -program.offset[i] / row.values[0];
      if (row.values[0] > 0 || rows == &newton.cones.equations) box.low[j] = std::max(box.low[j], limit);
      if (row.values[0] < 0 || rows == &newton.cones.equations) box.high[j] = std::min(box.high[j], limit);
    }
  }
  return box;
}

// Multipliers whose terms are lost in the rounding of the value, and of some slope.
Vector without_noise(Newton& newton, const Vector& y) {
  const Vector y_sizes = newton.cones.sizes(y);
  const TermSizes sizes = newton.lagrangian.sizes(y_sizes);
  const SparseMatrix& jacobian = newton.lagrangian.jacobian();
  Vector is_lost = Vector::Zero(y.size());
  for (Index i = 0; i < y.size(); ++i) {
    for (SparseMatrix::InnerIterator entry(jacobian, i); entry; ++entry) {
      if (std::abs(entry.value()) * y_sizes[i] < kSlopeCancelled * sizes.slope[entry.col()]) is_lost[i] = 1;
    }
    if (sizes.slacks[i] > 0 && y_sizes[i] * sizes.slacks[i] < 1e-3 * kEpsilon * sizes.value) is_lost[i] = 1;
  }
  // A block goes whole, so that y stays in the cone.
  return (newton.cones.sizes(is_lost).array() > 0).select(0, y);
}

}  // namespace

// A number that tends to 0 never has its slope cancelled until it is 0.
LowerBound dual_bound(Newton& newton, const Point& point, const Bounds& given, bool trusts_flat_slopes) {
  const Bounds box = narrowed_by_bounds(newton, given);
  const LowerBound plain = bound_at(newton, point.z, point.y, box, trusts_flat_slopes ? 0 : given.low.size());
  if (plain.value > -kInfinity || !newton.lagrangian.evaluate(point.z)) return plain;
  const Vector y = without_noise(newton, point.y);
  const double negligible = 1e-13 * point.z.lpNorm<Eigen::Infinity>();
  const Vector z = (point.z.array().abs() < negligible).select(0, point.z);
  return bound_at(newton, z, y, box, trusts_flat_slopes ? 0 : given.low.size());
}

}  // namespace minorant::interior
