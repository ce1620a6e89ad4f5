#include "objective/subgradients.hpp"

#include <algorithm>

#include "common/random.hpp"
#include "objective/graph_oracle.hpp"
#include "sets/set.hpp"

namespace minorant {
namespace {

// After Evaluator::forward(): fills in g, and gives whether it is a subgradient.
bool chain_rule_holds(Evaluator& f, Vector& g) {
  bool holds = true;
  f.differentiate();
  f.backward(g, [&](NodeId id) {
    level_inner_root(f, id);
    const Operation* operation = f.graph()[id].operation.get();
    if (operation == nullptr) return;
    const bool jumps = operation->edge() && operation->edge()->jumps;
    const Vector& adjoint = f.adjoint(id);
    for (Index i = 0; i < adjoint.size() && holds; ++i) {
      const bool may_mislead = jumps ? adjoint[i] != 0 : adjoint[i] < 0;
      holds = !may_mislead || !operation->is_at_kink(f.argument(id), f.value(id), i);
    }
  });
  return holds;
}

class CarefulOracle final : public GraphOracle {
 public:
  CarefulOracle(const Graph& graph, const Set& set) : GraphOracle(graph), set_(set) {}

  double evaluate(const Vector& x, Vector& g) override {
    const double f = value(x);
    if (chain_rule_holds(evaluator_, g) || !std::isfinite(f)) return f;
    Vector nearby = x;
    move_off_kinks(evaluator_, set_, nearby, g);
    return f;
  }

 private:
  const Set& set_;
};

}  // namespace

bool is_inner_root(const Node& node) {
  if (!node.operation || node.argument_degree <= 1 || node.argument.size() > node.size) return false;
  const std::optional<Edge> edge = node.operation->edge();
  return edge && !edge->jumps;
}

void level_inner_root(Evaluator& f, NodeId id) {
  const Node& node = f.graph()[id];
  if (!is_inner_root(node)) return;
  const double edge = node.operation->edge()->at;
  Vector& partials = f.partials(id);
  for (Index i = 0; i < node.size; ++i) {
    if (f.argument(id)[i] == edge && f.adjoint(id)[i] > 0) partials[i] = std::min(partials[i], 0.0);
  }
}

bool move_off_kinks(Evaluator& f, const Set& set, Vector& x, Vector& g) {
  f.input() = x;
  f.forward();
  if (chain_rule_holds(f, g)) return true;
  // No two entries are alike, so that ties between coordinates break too.
  Random random(1);
  Vector upward(x.size());
  for (double& entry : upward) entry = random.uniform(1, 2);
  Vector inward = set.default_start() - x;
  if (!inward.isZero(0))
    inward = inward.cwiseProduct(upward.array().pow(0.01).matrix()) / inward.lpNorm<Eigen::Infinity>();
  const double extent = x.isZero(0) ? 1 : x.lpNorm<Eigen::Infinity>();
  Vector slope;
  for (const double length : {1e-13 * extent, 1e-9 * extent}) {
    for (const Vector& way : {upward, Vector(-upward), inward}) {
      f.input() = x + length * way;
      set.project(f.input());
      // A projection that moves the point further shows that x is not in the set.
      if ((f.input() - x).norm() > 2 * length * way.norm()) f.input() = x + length * way;
      if (!std::isfinite(f.forward()[0])) continue;
      const bool holds = chain_rule_holds(f, slope);
      if (!slope.allFinite()) continue;
      g = slope;
      if (!holds) continue;
      x = f.input();
      return true;
    }
  }
  return false;
}

std::unique_ptr<Oracle> make_careful_oracle(const Graph& graph, const Set& set) {
  return std::make_unique<CarefulOracle>(graph, set);
}

}  // namespace minorant
