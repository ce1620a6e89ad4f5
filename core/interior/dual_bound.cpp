#include "interior/dual_bound.hpp"

namespace minorant::interior {
namespace {

constexpr double kBoundRounding = 4 * kEpsilon;
// A slope has vanished once its terms cancel to this fraction of their size.
constexpr double kSlopeCancelled = 512 * kEpsilon;

LowerBound bound_at(Newton& newton, const Vector& z, const Vector& y, const Bounds& box,
                    bool trusts_flat_slopes) {
  Lagrangian& lagrangian = newton.lagrangian;
  if (!lagrangian.evaluate(z)) return {};
  const TermSizes sizes = lagrangian.sizes(newton.cones.sizes(y));
  const Vector slope = lagrangian.slope(y);
  LowerBound bound{lagrangian.objective() - y.dot(lagrangian.slacks()), kBoundRounding * sizes.value};
  for (Index j = 0; j < z.size(); ++j) {
    const bool is_boxed = j < box.low.size();
    const double way = is_boxed ? std::abs((slope[j] > 0 ? box.low[j] : box.high[j]) - z[j]) : kInfinity;
    const bool is_flat =
        (trusts_flat_slopes || !is_boxed) && std::abs(slope[j]) <= kSlopeCancelled * sizes.slope[j];
    if (is_flat) {
      bound.allowance += std::abs(slope[j]) * std::min(way, 4 * std::abs(z[j]));
    } else {
      bound.value -= std::abs(slope[j]) * way;
      bound.allowance += kBoundRounding * sizes.slope[j] * way;
    }
  }
  bound.value -= bound.allowance;
  return std::isfinite(bound.value) ? bound : LowerBound();
}

// What is lost in the rounding of some sum that it is in.
Vector without_noise(const SparseMatrix& matrix, bool of_rows, Vector v, const Vector& sums) {
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (SparseMatrix::InnerIterator entry(matrix, i); entry; ++entry) {
      double& number = v[of_rows ? i : entry.col()];
      if (std::abs(entry.value() * number) < kSlopeCancelled * sums[of_rows ? entry.col() : i]) number = 0;
    }
  }
  return v;
}

}  // namespace

// A number that tends to 0 never has its slope cancelled until it is 0.
LowerBound dual_bound(Newton& newton, const Point& point, const Bounds& box, bool trusts_flat_slopes) {
  const LowerBound plain = bound_at(newton, point.z, point.y, box, trusts_flat_slopes);
  if (plain.value > -kInfinity || !newton.lagrangian.evaluate(point.z)) return plain;
  const TermSizes sizes = newton.lagrangian.sizes(newton.cones.sizes(point.y));
  const SparseMatrix& jacobian = newton.lagrangian.jacobian();
  Vector y = without_noise(jacobian, true, point.y, sizes.slope);
  for (const auto& block : newton.cones.blocks) {
    if (part_of(y, *block)[0] != 0 || !part_of(y, *block).isZero(0))
      y.segment(block->first, block->size) = part_of(point.y, *block);
  }
  const double negligible = 1e-13 * point.z.lpNorm<Eigen::Infinity>();
  const Vector z = (point.z.array().abs() < negligible).select(0, point.z);
  return bound_at(newton, z, y, box, trusts_flat_slopes);
}

}  // namespace minorant::interior
