// Term by term, x² + xy + y² is not convex and ‖Ax − b‖² has no μ. Taken together, the operations on
// affine arguments have a Hessian between two constant matrices ΣJᵀDJ, whose eigenvalues settle both.
#include "common/conjugate_gradients.hpp"
#include "graph/evaluator.hpp"
#include "graph/rounding.hpp"
#include "objective/analysis.hpp"
#include "objective/hessian_bounds.hpp"

namespace minorant {

Atoms atoms_of(const Graph& graph, std::span<const Term* const> terms, Index row) {
  Atoms weights;
  const auto weights_of = [&](NodeId id) -> Vector& {
    Vector& found = weights[id];
    if (found.size() == 0) found.setZero(graph[id].size);
    return found;
  };
  for (const Term* term : terms) {
    if (graph[term->source].degree < 2) continue;
    Vector& sum = weights_of(term->source);
    term->map.for_each_in_row(row - term->first_row,
                              [&](Index entry, double weight) { sum[entry] += weight; });
  }
  for (auto node = weights.rbegin(); node != weights.rend(); ++node) {
    if (graph[node->first].operation) continue;
    const Vector& pulled = node->second;
    for (const Term& term : graph[node->first].argument.terms) {
      if (graph[term.source].degree < 2) continue;
      term.map.add_transposed_product(pulled.segment(term.first_row, term.map.rows()),
                                      weights_of(term.source));
    }
  }
  std::erase_if(weights, [&](const auto& node) { return !graph[node.first].operation; });
  return weights;
}

// lower ≼ ∇²u ≼ upper, but for the sides on which it is unbounded.
struct Analysis::Sandwich {
  Hessian lower;
  Hessian upper;
  Interval unbounded = {};
  bool is_one_matrix = true;
  // Some node couples coordinates, so that eigenvalues can say more than the Facts.
  bool couples = false;
};

void Analysis::add_bending(NodeId id, const Vector& weights, Sandwich& sandwich) {
  const Node& node = graph_[id];
  const bool is_product = node.operation->kind() == OperationKind::kProduct;
  Curvature low{.diagonal = Vector::Zero(node.argument.size()), .crossed = is_product ? weights : Vector()};
  Curvature high = low;
  for (Index i = 0; i < node.size; ++i) {
    if (weights[i] == 0) continue;
    if (value(id, i).coordinate == Facts::kManyCoordinates) sandwich.couples = true;
    if (is_product) continue;
    const Interval bend = weights[i] * node.operation->bending(arguments_of(id, i));
    if (!(bend.low > -kInfinity)) sandwich.unbounded.low = -kInfinity;
    if (!(bend.high < kInfinity)) sandwich.unbounded.high = kInfinity;
    for (Index j = i; j < node.argument.size(); j += node.size) {
      low.diagonal[j] = std::isfinite(bend.low) ? bend.low : 0;
      high.diagonal[j] = std::isfinite(bend.high) ? bend.high : 0;
    }
  }
  if (low.diagonal != high.diagonal) sandwich.is_one_matrix = false;
  if (!low.diagonal.isZero(0) || !low.crossed.isZero(0)) sandwich.lower.add(id, std::move(low));
  if (!high.diagonal.isZero(0) || !high.crossed.isZero(0)) sandwich.upper.add(id, std::move(high));
}

void Analysis::sharpen(NodeId id, std::span<const Term* const> terms, Index row, Facts& facts) {
  Sandwich sandwich{Hessian(graph_), Hessian(graph_)};
  auto& [lower, upper, unbounded, is_one_matrix, couples] = sandwich;
  for (const auto& [atom, weights] : atoms_of(graph_, terms, row)) {
    work_left_ -= 16 * static_cast<double>(graph_[atom].argument.size() + 16);
    if (graph_[atom].argument_degree == 1) {
      add_bending(atom, weights, sandwich);
      continue;
    }
    for (Index i = 0; i < weights.size(); ++i) sum_.add(weights[i], value(atom, i));
  }
  const Interval rest = sum_.take(true).curvature + unbounded;
  if (couples && facts.coordinate == Facts::kManyCoordinates) {
    work_left_ -= 16 * (upper.cost() + lower.cost()) + 1000;
    const bool same = is_one_matrix && rest.low > -kInfinity;
    HessianBounds below{Interval::whole()};
    if (rest.low > -kInfinity) below = bound_hessian(lower, p_);
    HessianBounds above = below;
    if (!same && rest.high < kInfinity) above = bound_hessian(upper, p_, true);
    facts.curvature = tighter(facts.curvature, rest + Interval{below.ends.low, above.ends.high});
    exact_ = exact_ && below.exact;
  }
  const Node& node = graph_[id];
  const bool under_power = node.operation && node.operation->kind() == OperationKind::kPower;
  if (under_power && node.argument_degree == 2 && facts.convex()) bound_below(id, row, upper, facts);
}

// The least value of a convex quadratic over the whole space, by conjugate gradients. It tells that
// √(x² + xy + y²) is a norm, and that squaring xᵀAx keeps it convex.
void Analysis::bound_below(NodeId id, Index row, Hessian& hessian, Facts& facts) {
  if (!evaluator_) evaluator_ = std::make_unique<Evaluator>(graph_, Products::kFresh);
  evaluator_->input().setZero();
  evaluator_->forward();
  evaluator_->differentiate();
  work_left_ -= 4 * graph_.cost();
  const double at_zero = evaluator_->argument(id)[row];
  const Vector gradient = argument_jacobian(graph_, id, evaluator_.get()).row(row).transpose();
  const double most_steps =
      std::min(2 * static_cast<double>(gradient.size()) + 21, (work_left_ + 1e8) / hessian.cost());
  ConjugateGradients solver;
  Vector minimiser;
  const bool found =
      solver.solve([&](const Vector& in, Vector& out) { hessian.apply(in, out); },
                   [](const Vector& in, Vector& out) { out = in; }, -gradient, 1e-26, most_steps, minimiser);
  work_left_ -= solver.steps * hessian.cost();
  if (!found) return;
  double least = at_zero - solver.drop;
  // Far from the origin that difference cancels, but the value at the minimiser need not.
  if (std::abs(least) < 1e-6 * solver.drop) {
    evaluator_->input() = minimiser;
    evaluator_->forward();
    least = evaluator_->argument(id)[row];
    const double rounding = 2 * argument_errors(*evaluator_, id)[row];
    const double unfinished = 1e-22 * solver.drop;
    least = least < -rounding ? least - rounding - unfinished : std::max(least - rounding - unfinished, 0.0);
  }
  facts.range.low = std::max(facts.range.low, least);
  facts.is_squared_norm = least >= 0;
}

}  // namespace minorant
