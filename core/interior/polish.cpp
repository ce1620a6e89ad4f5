// Near the end of the path each eigenvalue of v = y − ρs has the sign that it will keep, so its positive part
// is y and its negative part is ρs, with s∘y = 0 exactly. Newton's equations at a central point with the same
// v and a tiny μ then restore the other conditions, and hardly disturb that one. The two steps take turns.
#include <cstdio>

#include "interior/solver.hpp"

namespace minorant::interior {
namespace {

constexpr int kMostTurns = 30;
constexpr int kMostPolishFactors = 4;
// The tiny μ is this share of the path's, unless the equations would then lose all their digits.
constexpr double kHardening = 1e-4;
constexpr double kLeastRelativeGap = 1e-12;

// The eigenvalues of s∘y are `product`, and the greater of those of y and ρs is at least √(ρ·least). ρ is the
// ratio at the earlier point: since then, the one that goes to 0 has shrunk.
Point split(const Cones& cones, const Point& earlier, Point point, double product, double least) {
  const auto part = [&](double v, double rho) {
    const double greater = std::max(std::abs(v), std::sqrt(rho) * std::sqrt(least));
    return v > 0 ? greater : product > 0 ? rho * (product / greater) : 0;
  };
  const auto nonzero = [](double v) { return v != 0 ? v : -std::numeric_limits<double>::min(); };
  for (const Index i : cones.signs) {
    const double rho = earlier.y[i] / earlier.s[i];
    const double v = nonzero(point.y[i] - rho * point.s[i]);
    point.y[i] = part(v, rho);
    point.s[i] = part(-v, rho) / rho;
  }
  for (const auto& block : cones.blocks) {
    const Vector unit = part_of(cones.unit(), *block);
    const double rho = unit.dot(part_of(earlier.y, *block)) / unit.dot(part_of(earlier.s, *block));
    const Vector v = part_of(point.y, *block) - rho * part_of(point.s, *block);
    point.y.segment(block->first, block->size) =
        block->mapped(v, [&](double value) { return part(nonzero(value), rho); });
    point.s.segment(block->first, block->size) =
        block->mapped(v, [&](double value) { return part(-nonzero(value), rho) / rho; });
  }
  return point;
}

double greatest_ratio(const Vector& residual, const Vector& sizes) {
  double greatest = 0;
  for (Index i = 0; i < residual.size(); ++i) {
    if (!(std::abs(residual[i]) <= greatest * sizes[i])) greatest = std::abs(residual[i]) / sizes[i];
  }
  return std::isnan(greatest) ? kInfinity : greatest;
}

}  // namespace

double polish(Newton& newton, const Point& earlier, Point& point) {
  Lagrangian& lagrangian = newton.lagrangian;
  const Cones& cones = newton.cones;
  if (!lagrangian.evaluate(earlier.z)) return kInfinity;
  // The sizes are those before the polish, since some terms go to 0 in it.
  TermSizes sizes = lagrangian.sizes(cones.sizes(earlier.y));
  sizes.slacks = cones.sizes(sizes.slacks + earlier.s.cwiseAbs());
  const double degree = std::max(cones.degree(), 1.0);
  const double tiny = std::max(kHardening * point.s.dot(point.y),
                               kLeastRelativeGap * earlier.s.cwiseAbs().dot(cones.sizes(earlier.y))) /
                      degree;
  const Vector none = Vector::Zero(point.s.size());
  Point trial = point;
  double least = kInfinity;
  double last = kInfinity;
  for (int turn = 0, factors = 0; turn < kMostTurns; ++turn) {
    trial = split(cones, earlier, std::move(trial), 0, 0);
    if (!lagrangian.evaluate(trial.z)) break;
    const Vector dual = lagrangian.slope(trial.y);
    const Vector primal = lagrangian.slacks() - trial.s;
    const double error = std::max(greatest_ratio(dual, sizes.slope), greatest_ratio(primal, sizes.slacks));
    if (getenv("TRACE"))
      fprintf(stderr, "      polish %d %.1e %.1e\n", factors, greatest_ratio(dual, sizes.slope),
              greatest_ratio(primal, sizes.slacks));
    if (error < least) point = trial;
    least = std::min(least, error);
    const bool is_slow = !(error < 0.1 * std::exchange(last, error));
    if (least <= 2 * kEpsilon || (is_slow && (least <= kExactResidual || factors == kMostPolishFactors)))
      break;
    if ((is_slow || turn == 0) &&
        (++factors, !newton.factor(split(cones, earlier, trial, tiny, tiny / kHardening))))
      break;
    const Point step = newton.solve(dual, primal, none);
    trial.z += step.z;
    trial.s += step.s;
    trial.y += step.y;
  }
  return least;
}

}  // namespace minorant::interior
