// Near the end of the path each eigenvalue of v = y − ρs has the sign that it will keep, so its positive part
// is y and its negative part is ρs, with s∘y = 0 exactly. Newton's equations at a central point with the same
// v and a tiny μ then restore the other conditions, and hardly disturb that one. The two steps take turns.
#include "interior/solver.hpp"

namespace minorant::interior {
namespace {

constexpr int kMostTurns = 30;
constexpr int kMostPolishFactors = 4;
// The tiny μ is this share of the path's. But no slack is below this share of its terms, since Newton's
// equations lose as many digits as that has.
constexpr double kHardening = 1e-4;
constexpr double kLeastSlack = 1e-11;

// With a μ, the point is central, and the greater eigenvalue of y and ρs is at least what it is on the path.
// ρ is the ratio at the earlier point: since then, the one that goes to 0 has shrunk.
Point split(const Cones& cones, const Point& earlier, Point point, double mu, const Vector& slack_sizes) {
  double rho = 1;
  double product = 0;
  const auto prepare = [&](double ratio, Index row, double y_size) {
    rho = ratio;
    product = mu > 0 ? std::max(kHardening * mu, kLeastSlack * y_size * slack_sizes[row]) : 0;
  };
  const auto part = [&](double v, bool is_greater) {
    const double greater = std::max(std::abs(v), std::sqrt(rho) * std::sqrt(mu));
    return is_greater ? greater : product > 0 ? rho * (product / greater) : 0;
  };
  const auto y_part = [&](double v) { return part(v, v > 0); };
  const auto s_part = [&](double v) { return part(v, !(v > 0)) / rho; };
  for (const Index i : cones.signs) {
    prepare(earlier.y[i] / earlier.s[i], i, point.y[i]);
    const double v = point.y[i] - rho * point.s[i];
    point.y[i] = y_part(v);
    point.s[i] = s_part(v);
  }
  for (const auto& block : cones.blocks) {
    const Vector unit = part_of(cones.unit(), *block);
    prepare(unit.dot(part_of(earlier.y, *block)) / unit.dot(part_of(earlier.s, *block)), block->first,
            part_of(point.y, *block).maxCoeff());
    const Vector v = part_of(point.y, *block) - rho * part_of(point.s, *block);
    point.y.segment(block->first, block->size) = block->mapped(v, y_part);
    point.s.segment(block->first, block->size) = block->mapped(v, s_part);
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

double polish(Newton& newton, const Point& earlier, Point& point, double remainder, int extra_turns) {
  Lagrangian& lagrangian = newton.lagrangian;
  const Cones& cones = newton.cones;
  if (!lagrangian.evaluate(earlier.z)) return kInfinity;
  // The sizes are those before the polish, since some terms go to 0 in it.
  TermSizes sizes = lagrangian.sizes(cones.sizes(earlier.y));
  // A row whose terms are all 0 still catches the rounding of the other unknowns.
  const Vector noise = Vector::Constant(point.z.size(), kEpsilon * earlier.z.lpNorm<Eigen::Infinity>());
  sizes.slacks =
      cones.sizes(sizes.slacks + earlier.s.cwiseAbs() + times(lagrangian.jacobian(), noise, Signs::kDropped));
  const double mu = point.s.dot(point.y) / std::max(cones.degree(), 1.0);
  const Vector none = Vector::Zero(point.s.size());
  Vector dual;
  Vector primal;
  const auto error_at = [&](const Point& at) {
    if (!lagrangian.evaluate(at.z)) return kInfinity;
    dual = lagrangian.slope(at.y);
    primal = lagrangian.slacks() - at.s;
    return std::max(greatest_ratio(dual, sizes.slope), greatest_ratio(primal, sizes.slacks));
  };
  // Where the polish fails, the point on the path may still be close.
  const double unpolished = std::max(
      {error_at(point), std::min(point.s.dot(point.y) / sizes.value, 1e3 * remainder), 2 * kExactResidual});
  Point trial = point;
  double least = kInfinity;
  double last = kInfinity;
  for (int turn = 0, factors = 0; turn < kMostTurns; ++turn) {
    trial = split(cones, earlier, std::move(trial), 0, sizes.slacks);
    const double error = error_at(trial);
    if (error == kInfinity) break;
    if (error < std::min(least, unpolished) || (extra_turns > 0 && error <= 16 * kEpsilon)) point = trial;
    least = std::min(least, error);
    const bool is_slow = !(error < 0.1 * std::exchange(last, error));
    const bool is_done = least <= 2 * kEpsilon || (is_slow && least <= kExactResidual);
    if (is_done ? extra_turns-- <= 0 : is_slow && factors == kMostPolishFactors) break;
    const bool is_stale = turn == 0 || (is_slow && !is_done);
    factors += static_cast<int>(is_stale);
    if (is_stale && !newton.factor(split(cones, earlier, trial, mu, sizes.slacks))) break;
    const Point step = newton.solve(dual, primal, none);
    trial.z += step.z;
    trial.z = (trial.z.array().abs() < kEpsilon * earlier.z.array().abs()).select(0, trial.z);
    trial.s += step.s;
    trial.y += step.y;
  }
  return std::fmin(least, unpolished);
}

}  // namespace minorant::interior
