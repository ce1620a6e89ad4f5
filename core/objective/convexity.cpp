#include "objective/convexity.hpp"

#include <array>

#include "common/random.hpp"
#include "graph/affine_rows.hpp"
#include "graph/rounding.hpp"

namespace minorant {
namespace {

bool project_if_cheap(const Set& set, Vector& point) {
  constexpr double kDearest = 1e7;
  try {
    if (set.inner_solve_cost() <= kDearest) set.project(point);
    return set.inner_solve_cost() <= kDearest;
  } catch (const Error&) {
    return false;
  }
}

// Looks along chords, long and short, between feasible points at several distances from the middle of the
// set. A chord counts only if f is above it by more than the rounding at its three points.
bool finds_chord_below_graph(const Graph& graph, const Set& set, Oracle& oracle) {
  constexpr std::array kScales{1.0, 3.0, 0.3, 10.0, 100.0, 0.01};
  constexpr std::array kUnits{1.0, 1e-4, 1e4, 1e-8, 1e8, 1e-12, 1e12};
  const bool small = graph.cost() < 1e5 && set.dimension() <= 100;
  const Vector centre = set.default_start();
  Evaluator fresh(graph, Products::kFresh);
  const auto bounds_at = [&](const Vector& x) {
    fresh.input() = x;
    const double value = fresh.forward()[0];
    const double error = 4 * argument_errors(fresh, graph.root())[0];
    return std::isfinite(value) ? Interval{value - error, value + error} : Interval::whole();
  };
  Random random(1);
  for (std::size_t unit = 0; unit < (small ? kUnits.size() : 1); ++unit) {
    std::vector<Vector> points;
    for (std::size_t i = 0; i < (small && unit == 0 ? 8 : 1) * kScales.size(); ++i) {
      Vector point = centre + kUnits[unit] * kScales[i % kScales.size()] * random.normal(set.dimension());
      if (!project_if_cheap(set, point)) continue;
      if (std::isfinite(oracle.value(point))) points.push_back(std::move(point));
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vector& from = points[i];
      const double at_from = oracle.value(from);
      for (const std::size_t gap : {std::size_t{1}, kScales.size()}) {
        for (const double length : {1.0, 0.2}) {
          const Vector to = from + length * (points[(i + gap) % points.size()] - from);
          const Vector middle = (from + to) / 2;
          if (!(oracle.value(middle) > (at_from + oracle.value(to)) / 2)) continue;
          if (bounds_at(middle).low > (bounds_at(from).high + bounds_at(to).high) / 2) return true;
        }
      }
    }
  }
  return false;
}

}  // namespace

// Follows a term that may curve downward, for as long as that is the doing of its argument.
Message blame(const Graph& graph, const Analysis& analysis, Message reason, Index row) {
  NodeId culprit = graph.root();
  while (row >= 0) {
    AffineRows rows(graph[culprit].argument);
    const Atoms atoms = atoms_of(graph, rows.terms_at(row), row);
    row = -1;
    Index output = -1;
    for (auto atom = atoms.begin(); atom != atoms.end() && output < 0; ++atom) {
      for (Index i = 0; i < atom->second.size() && output < 0; ++i) {
        if ((atom->second[i] * analysis.value(atom->first, i).curvature).low >= 0) continue;
        culprit = atom->first;
        output = i;
      }
    }
    const Node& node = graph[culprit];
    for (Index j = output; output >= 0 && j < node.argument.size() && row < 0; j += node.size) {
      const Facts& argument = analysis.argument(culprit, j);
      if (!argument.convex() && !argument.concave()) row = j;
    }
  }
  return std::move(reason).in(graph[culprit].field).at(graph[culprit].span);
}

Convexity judge_convexity(const Graph& graph, const Analysis& analysis, const Set& set, Oracle& oracle,
                          const Assumptions& assumed) {
  const Facts& f = analysis.result();
  if (assumed.convex == false)
    return {false, message("assumed-not-convex", "The problem says that f is not convex.")};
  if (f.convex() && graph.nodes.back().degree == 2) {
    return {true, message("convex-quadratic", "f is convex: it is a quadratic with no negative eigenvalue.")};
  }
  if (f.convex()) return {true, message("convex-by-rules", "f is convex, by the rules of composition.")};
  if (analysis.curvature_is_exact() && set.has_interior()) {
    return {false,
            blame(graph, analysis,
                  message("negative-eigenvalue", "f is not convex: its Hessian has the eigenvalue {value}.",
                          {{"value", f.curvature.low}}))};
  }
  if (finds_chord_below_graph(graph, set, oracle)) {
    return {false,
            blame(graph, analysis,
                  message("chord-below-graph",
                          "f is not convex: between two points of the set it rises above its chord."))};
  }
  if (assumed.convex || assumed.mu) return {true, message("assumed-convex", "f is assumed to be convex.")};
  return {std::nullopt,
          blame(graph, analysis,
                message("convexity-unknown", "The rules of composition cannot show that f is convex."))};
}

}  // namespace minorant
