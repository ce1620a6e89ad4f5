#include "objective/constants.hpp"

#include "common/norms.hpp"

namespace minorant {
namespace {

constexpr double kMostVertexWork = 1e8;

std::optional<Constant> if_finite(double value, bool exact) {
  if (!std::isfinite(value)) return std::nullopt;
  return Constant{value + 0.0, exact ? Basis::kExact : Basis::kBound};
}

// ‖∇f(x)‖ ≤ ‖∇f(c)‖ + L‖x − c‖, from a point c in the middle of a bounded set, or of its enclosure.
double slope_from_smoothness(const Set& given, Oracle& oracle, double smoothness, double p) {
  const Set& set = given.enclosure();
  const Bounds box = set.bounding_box();
  Vector centre = (box.low + box.high) / 2;
  set.project(centre);
  const auto n = static_cast<double>(set.dimension());
  const double to_norm = p == 1 ? std::sqrt(n) : 1;
  double reach =
      std::min(to_norm * set.diameter(), p_norm((box.high - centre).cwiseMax(centre - box.low), p));
  if (const auto ball = set.norm_ball())
    reach = std::min(reach, ball->radius * std::pow(n, std::max(1 / p - 1 / ball->p, 0.0)));
  if (const auto total = set.simplex_total()) reach = std::min(reach, *total * (p == 1 ? 2 : 1));
  Vector g(set.dimension());
  if (!std::isfinite(oracle.evaluate(centre, g))) return kInfinity;
  return p_norm(g, dual_exponent(p)) + smoothness * reach;
}

// The gradient of a quadratic is affine, so its norm is greatest at a vertex.
double slope_at_vertices(Index dimension, double total, Oracle& oracle, double p) {
  Vector vertex = Vector::Zero(dimension);
  Vector g(dimension);
  double steepest = 0;
  for (Index i = 0; i < dimension; ++i) {
    vertex[i] = total;
    oracle.evaluate(vertex, g);
    steepest = std::max(steepest, p_norm(g, dual_exponent(p)));
    vertex[i] = 0;
  }
  return steepest;
}

}  // namespace

Constants derive_constants(const Graph& graph, const Analysis& analysis, const Set& set, Oracle& oracle,
                           double p) {
  const Facts& f = analysis.result();
  const int degree = graph.nodes.back().degree;
  Constants found;
  found.diam = if_finite(set.diameter(), set.diameter_is_exact());
  if (f.smooth) found.L = if_finite(f.curvature.magnitude(), analysis.curvature_is_exact());
  if (f.convex()) found.mu = if_finite(f.curvature.low, analysis.curvature_is_exact());
  const auto total = set.simplex_total();
  if (degree <= 1) {
    Vector g(set.dimension());
    oracle.evaluate(Vector::Zero(set.dimension()), g);
    found.G = if_finite(p_norm(g, dual_exponent(p)), true);
  } else if (degree == 2 && total && static_cast<double>(set.dimension()) * graph.cost() <= kMostVertexWork) {
    found.G = if_finite(slope_at_vertices(set.dimension(), *total, oracle, p), true);
  } else {
    const double smooth_slope =
        found.L && set.bounded() ? slope_from_smoothness(set, oracle, found.L->value, p) : kInfinity;
    found.G = if_finite(std::min(f.slope.magnitude(), smooth_slope), false);
  }
  return found;
}

// ‖h‖₂ ≤ ‖h‖_p, so a Euclidean L or G holds for every p ≤ 2. Between p = 1 and 2 they are
// log-convex in 1/p, by the Riesz–Thorin theorem and by Hölder's inequality.
Constants interpolate_constants(const Constants& one, const Constants& two, double p, Index dimension) {
  const double share = 2 / p - 1;
  const auto between = [&](const std::optional<Constant>& a,
                           const std::optional<Constant>& b) -> std::optional<Constant> {
    if (a && p == 1 && (!b || a->value <= b->value * (1 + 1e-12))) return a;
    if (!b) return std::nullopt;
    const double least = a ? std::min(a->value, b->value) : b->value;
    return Constant{std::pow(least, share) * std::pow(b->value, 1 - share), Basis::kBound};
  };
  Constants found{between(one.L, two.L), std::nullopt, between(one.G, two.G), std::nullopt, two.diam};
  if (two.mu)
    found.mu = Constant{two.mu->value / std::pow(static_cast<double>(dimension), share), Basis::kBound};
  return found;
}

}  // namespace minorant
