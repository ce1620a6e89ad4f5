#include "study/run/convergence.hpp"

#include "graph/rounding.hpp"
#include "study/read/problem.hpp"

namespace minorant {
namespace {

// As the gradient of −exp(−x²) is at 30.
bool is_zero_by_underflow(const Graph& graph, const Iterate& here) {
  if (!here.g.isZero(0)) return false;
  Evaluator f(graph, Products::kFresh);
  f.input() = here.x;
  f.forward();
  for (NodeId id = graph.inputs; id < graph.root(); ++id) {
    const Operation* operation = graph[id].operation.get();
    if (operation == nullptr) continue;
    if (operation->kind() == OperationKind::kExp && f.value(id).minCoeff() == 0) return true;
    if (operation->kind() == OperationKind::kSigmoid &&
        (f.value(id).minCoeff() == 0 || f.value(id).maxCoeff() == 1))
      return true;
  }
  return false;
}

}  // namespace

Convergence::Convergence(const Objective& objective, const Set& set, double tolerance, Measured goal,
                         double start_value, bool may_undershoot)
    : objective_(objective),
      set_(set),
      is_convex_(objective.is_convex() == true),
      tolerance_(tolerance),
      optimal_value_(goal.value),
      may_undershoot_(may_undershoot) {
  // A convex f with no minimum is dealt with when the run ends.
  if (tolerance != Problem::kDefaultTolerance || (goal.value == -kInfinity && is_convex_)) return;
  const double rounding = goal.rounding < kInfinity ? 4 * goal.rounding : 0;
  near_ = goal.value == -kInfinity ? goal.value
                                   : goal.value + std::max(kProgress * (start_value - goal.value), rounding);
}

bool Convergence::confirms(const Iterate& here, double residual) const {
  if (is_near(here.value)) return true;
  if (!is_convex_ && (!(residual > tolerance_at(here.value)) || is_level(here)))
    return !is_zero_by_underflow(objective_.graph(), here);
  const double rounding = objective_.measure(here.x).rounding;
  return rounding < kInfinity && error_of(here.value) <= 4 * rounding;
}

// A gradient can be rounding in its norm and not in a small coordinate. Where a set or a kink takes part,
// the method's own test stands.
bool Convergence::is_level(const Iterate& here) const {
  if (!set_.is_whole_space() || !objective_.is_smooth()) return true;
  Evaluator f(objective_.graph(), Products::kFresh);
  f.input() = here.x;
  f.forward();
  f.differentiate();
  Vector g;
  f.backward(g);
  f.bend();
  const Vector sizes = measure_sizes(f, [](NodeId) { return false; }).slope;
  return (g.array().abs() <= (1e3 * kEpsilon * sizes).array().max(kProgress * first_residual_)).all();
}

}  // namespace minorant
