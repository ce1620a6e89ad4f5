// Term by term, x² + xy + y² is not convex and ‖Ax − b‖² has no μ. Taken together, the operations on
// affine arguments have a Hessian between two constant matrices ΣJᵀDJ, whose eigenvalues settle both.
#include "graph/evaluator.hpp"
#include "objective/analysis.hpp"
#include "objective/hessian.hpp"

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

// Gives whether the node couples coordinates, so that eigenvalues can say more than its Facts.
bool Analysis::add_bending(NodeId id, const Vector& weights, Hessian& lower, Hessian& upper,
                           Interval& unbounded) {
  const Node& node = graph_[id];
  const bool is_product = node.operation->kind() == OperationKind::kProduct;
  bool couples = false;
  Vector low = Vector::Zero(node.argument.size());
  Vector high = low;
  for (Index i = 0; i < node.size; ++i) {
    if (weights[i] == 0) continue;
    couples = couples || value(id, i).coordinate == Facts::kManyCoordinates;
    if (is_product) continue;
    const Interval bend = weights[i] * node.operation->bending(arguments_of(id, i));
    if (!(bend.low > -kInfinity)) unbounded.low = -kInfinity;
    if (!(bend.high < kInfinity)) unbounded.high = kInfinity;
    for (Index j = i; j < low.size(); j += node.size) {
      low[j] = std::isfinite(bend.low) ? bend.low : 0;
      high[j] = std::isfinite(bend.high) ? bend.high : 0;
    }
  }
  if (is_product) {
    lower.add_product(id, weights);
    upper.add_product(id, weights);
  } else {
    lower.add_diagonal(id, std::move(low));
    upper.add_diagonal(id, std::move(high));
  }
  return couples;
}

void Analysis::sharpen(NodeId id, std::span<const Term* const> terms, Index row, Facts& facts) {
  Hessian lower(graph_);
  Hessian upper(graph_);
  Interval unbounded;
  bool couples = false;
  for (const auto& [atom, weights] : atoms_of(graph_, terms, row)) {
    work_left_ -= 16 * static_cast<double>(graph_[atom].argument.size() + 16);
    if (graph_[atom].argument_degree == 1) {
      couples = add_bending(atom, weights, lower, upper, unbounded) || couples;
      continue;
    }
    for (Index i = 0; i < weights.size(); ++i) sum_.add(weights[i], value(atom, i));
  }
  const Interval rest = sum_.take(true).curvature + unbounded;
  if (couples && facts.coordinate == Facts::kManyCoordinates) {
    work_left_ -= 16 * (upper.cost() + lower.cost()) + 1000;
    const bool same = lower == upper && rest.low > -kInfinity;
    Hessian::Extent below{Interval::whole()};
    if (rest.low > -kInfinity) below = lower.extent(p_);
    Hessian::Extent above = below;
    if (!same && rest.high < kInfinity) above = upper.extent(p_, true);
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
  if (!at_origin_) {
    at_origin_ = std::make_unique<Evaluator>(graph_);
    at_origin_->forward();
  }
  work_left_ -= 4 * graph_.cost();
  const double at_zero = at_origin_->argument(id)[row];
  const Vector gradient = at_origin_->argument_jacobians({id})[0].row(row).transpose();
  Vector residual = -gradient;
  Vector direction = residual;
  Vector image;
  double drop = 0;
  for (Index step = 0; residual.norm() > 1e-13 * gradient.norm(); ++step) {
    hessian.apply(direction, image);
    work_left_ -= hessian.cost();
    const double squares = residual.squaredNorm();
    const double bend = direction.dot(image);
    if (!(bend > 0) || step > 2 * gradient.size() + 20 || work_left_ < -1e8) return;
    drop += squares * squares / (2 * bend);
    residual -= squares / bend * image;
    direction = residual + residual.squaredNorm() / squares * direction;
  }
  const double least = std::abs(at_zero - drop) <= 1e-13 * drop ? 0 : at_zero - drop;
  facts.range.low = std::max(facts.range.low, least);
  facts.is_squared_norm = least >= 0;
}

}  // namespace minorant
