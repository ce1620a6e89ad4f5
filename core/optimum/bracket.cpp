#include "optimum/bracket.hpp"

#include <algorithm>
#include <cmath>

#include "graph/graph.hpp"
#include "sets/hull_sum.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant::reference {
namespace {

// A feasible value this far below `lower`, relatively, is no rounding: it disproves convexity.
constexpr double kContradiction = 1e-9;

double derived_mu(const Objective& objective) {
  const auto& mu = objective.constants().mu;
  return mu ? mu->value : 0;
}

// A set does not say what its oracles cost, so this goes by the form of its description.
double estimate_projection_cost(const Set& set) {
  const auto n = static_cast<double>(set.dimension());
  if (set.inner_solve_cost() > 0) return set.inner_solve_cost();
  if (const auto ball = set.norm_ball()) return 100 + (ball->p == 1 || ball->p == 2 ? 20 : 3000) * n;
  if (const SignedHulls* sum = hulls_of(set)) {
    const auto points = static_cast<double>(sum->hulls.point_count());
    return 3000 + 1.5 * n * std::min(n, points) * (points + n);
  }
  const auto constraints = set.linear_constraints();
  if (!constraints) return 5000 + 15 * n * std::sqrt(n);  // a singular value decomposition
  const auto rows = static_cast<double>(constraints->matrix.rows());
  if (rows <= 1) return 100 + 20 * n;
  const auto entries = static_cast<double>(constraints->matrix.nonZeros());
  return 3000 + 4 * std::min(rows, n) * (entries + rows * std::min(rows, n));
}

}  // namespace

double evaluation_cost(const Graph& graph) {
  double overhead = 0;
  for (const Node& node : graph.nodes) {
    const auto arguments = static_cast<double>(node.argument.size());
    overhead += 200 + 16 * arguments +
                (node.operation ? node.operation->cost(node.argument.size()) : kArithmeticCost * arguments);
  }
  return 2 * graph.cost() + overhead;
}

Bracket::Bracket(const Objective& objective, const Set& set, const Vector& start,
                 const Constraints* constraints)
    : objective_(objective),
      set_(set),
      constraints_(constraints),
      start_(start),
      oracle_(objective.oracle()),
      evaluation_cost_(evaluation_cost(objective.graph())),
      projection_cost_(estimate_projection_cost(set)),
      convex_(objective.is_convex() == true),
      start_value_(value(start)) {
  optimum_.x = start;
  const Measured measured = objective.measure(start, kNegligibleError * std::abs(start_value_));
  if (measured.value < kInfinity) start_value_ = measured.value;
  optimum_.upper = start_value_;
  optimum_.rounding = measured.rounding;
  if (!convex_) return;
  Vector g;
  evaluate(start, g);
  start_variation_ = g.lpNorm<Eigen::Infinity>() * std::min(1.0, set.diameter());
  if (objective.assumed().convex || objective.assumed().mu) {
    const Objective derived(std::make_shared<const Graph>(objective.graph()), set);
    proved_convex_ = derived.is_convex() == true;
    mu_ = derived_mu(derived);
  } else {
    proved_convex_ = true;
    mu_ = derived_mu(objective);
  }
  const double lowest = objective.lowest_value();
  const double allowance = 4 * kEpsilon * std::abs(lowest);
  raise({lowest - allowance, allowance});
}

double Bracket::value(const Vector& x) {
  spend(evaluation_cost_ / 2);
  return oracle_->value(x);
}

double Bracket::evaluate(const Vector& x, Vector& g) {
  spend(evaluation_cost_);
  g.resize(x.size());
  return oracle_->evaluate(x, g);
}

void Bracket::project(Vector& x) {
  const Vector given = x;
  set_.project(x);
  // A point of the set is soon recognised.
  spend(x == given ? projection_cost_ / 8 : projection_cost_);
}

void Bracket::project_on_enclosure(Vector& x) {
  &set_.enclosure() == &set_ ? project(x) : set_.enclosure().project(x);
}

void Bracket::minimise_linear(const Vector& g, Vector& s) {
  spend(projection_cost_);
  s.resize(g.size());
  set_.minimise_linear(g, s);
}

void Bracket::offer(const Vector& x, double value, double rounding) {
  const double size = scale_of_value(value, start_value_);
  const double to_beat = optimum_.upper + std::min(rounding, 1e-13 * size);
  if (!std::isfinite(value) || !(value < to_beat + std::max(rounding, optimum_.rounding)) || !x.allFinite())
    return;
  spend(2 * evaluation_cost_);
  const Measured measured = x == optimum_.x ? Measured{optimum_.upper, optimum_.rounding}
                                            : objective_.measure(x, kNegligibleError * size);
  // Far out, a point that meets curved constraints to its rounding may gain by as much.
  const double doubt =
      set_.inner_solve_cost() > 0 ? 16 * std::max(measured.rounding - 2 * optimum_.rounding, 0.0) : 0;
  if (!(measured.value + doubt < to_beat)) return;
  optimum_.x = x;
  optimum_.upper = measured.value;
  optimum_.rounding = measured.rounding;
  upper_rounding_ = rounding;
  publish_lower();
}

void Bracket::raise(const LowerBound& bound) {
  if (!convex_ || !std::isfinite(bound.value) || bound.value <= lower_.value) return;
  lower_ = bound;
  publish_lower();
}

void Bracket::publish_lower() {
  const double excess = lower_.value - optimum_.upper;
  if (excess > kContradiction * scale() + lower_.allowance + optimum_.rounding) {
    lower_ = {};
    convex_ = false;
  }
  optimum_.lower.reset();
  if (lower_.value > -kInfinity) optimum_.lower = std::min(lower_.value, optimum_.upper);
}

void Bracket::declare_unbounded() {
  optimum_.unbounded = true;
  optimum_.lower.reset();
  lower_ = {};
  convex_ = false;
}

double Bracket::gap() const { return optimum_.upper - optimum_.lower.value_or(-kInfinity); }

bool Bracket::is_within(double relative) const {
  // When f* = 0 nothing is small relative to it, so a fraction of how much f varies stands in.
  const double descent = std::fmin(1.0, std::max(start_value_ - optimum_.upper, start_variation_));
  const double size = std::abs(optimum_.upper) + 1e-4 * descent;
  return gap() <=
         relative * size + std::min(4 * lower_.allowance + 64 * upper_rounding_, 1e-8 * (size + descent));
}

}  // namespace minorant::reference
