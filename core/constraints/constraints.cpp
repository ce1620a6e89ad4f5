#include "constraints/constraints.hpp"

#include "common/norms.hpp"
#include "common/square.hpp"
#include "graph/rounding.hpp"

namespace minorant {

bool Constraints::has_kinks_in(Index row) const {
  std::set<NodeId> sources;
  for (const Term& term : graph.nodes.back().argument.terms) {
    if (row >= term.first_row && row < term.first_row + term.map.rows())
      graph.add_sources(graph[term.source].argument, sources);
  }
  return std::any_of(sources.begin(), sources.end(),
                     [&](NodeId id) { return graph[id].operation && graph[id].operation->has_epigraph(); });
}

void Constraints::symmetrise(Vector& x) const {
  for (Index j = 0; j < dimension(); ++j) {
    if (x[j] != x[twins[j]]) x[j] = x[twins[j]] = x[j] / 2 + x[twins[j]] / 2;
  }
}

Violations::Violations(const Constraints& constraints)
    : constraints_(constraints),
      at_(constraints.graph, Products::kFresh),
      jacobians_(constraints.graph, &at_) {}

template <typename Visit>
void Violations::for_each_violation(const Vector& x, const Visit& visit) {
  if (constraints_.all.empty()) return;
  at_.input() = x;
  at_.forward();
  Index first = 0;
  Vector weights;
  for (const Constraint& constraint : constraints_.all) {
    const Vector& values = at_.value(constraint.node);
    for (Index i = 0; i < values.size(); i += constraint.width, first += constraint.width) {
      double violation = constraint.cone == ConeKind::kZero ? std::abs(values[i]) : values[i];
      if (constraint.set) {
        Vector nearest = weights = values.segment(i, constraint.width);
        constraint.set->project(nearest);
        weights -= nearest;
        violation = p_norm(weights, 2);
        weights /= violation;
      } else if (constraint.cone == ConeKind::kSemidefinite) {
        const Index n = order_of(constraint.width);
        const Eigenpairs pairs = eigenpairs_of(symmetric_part(values.segment(i, constraint.width), n));
        violation = pairs.values[n - 1];
        weights = entries_of(pairs.with_values(Vector::Unit(n, n - 1)));
      } else if (!(violation <= 0)) {
        weights.setConstant(1, values[i] > 0 ? 1 : -1);
      }
      if (!(violation <= 0)) visit(first, std::isnan(violation) ? kInfinity : violation, weights);
    }
  }
}

double Violations::greatest(const Vector& x) {
  double greatest = 0;
  for_each_violation(
      x, [&](Index, double violation, const Vector&) { greatest = std::max(greatest, violation); });
  return greatest;
}

bool Violations::hold(const Vector& x) {
  constexpr double kRoundings = 8;
  bool all_hold = true;
  for (Index j = 0; j < x.size(); ++j) all_hold = all_hold && x[j] == x[constraints_.twins[j]];
  Vector errors;
  for_each_violation(x, [&](Index first, double violation, const Vector& weights) {
    if (!all_hold) return;
    if (errors.size() == 0) errors = argument_errors(at_, constraints_.graph.root());
    const double rounding = kRoundings * p_norm(errors.segment(first, weights.size()), 2);
    all_hold = violation <= rounding && rounding < kInfinity;
  });
  return all_hold;
}

const SparseMatrix& Violations::gradients() {
  at_.differentiate();
  jacobians_.update({constraints_.graph.root()});
  return jacobians_.of_argument(constraints_.graph.root());
}

Vector Violations::longest_correction(const Vector& x) {
  Vector longest = Vector::Zero(x.size());
  double greatest = 0;
  const SparseMatrix* rows = nullptr;
  Vector gradient(x.size());
  for_each_violation(x, [&](Index first, double violation, const Vector& weights) {
    if (rows == nullptr) rows = &gradients();
    const SparseRow own(*rows, first);
    if (weights.size() == 1 &&
        violation <= greatest * Eigen::Map<const Vector>(own.values, own.size()).norm())
      return;
    gradient.setZero();
    for (Index k = 0; k < weights.size(); ++k) SparseRow(*rows, first + k).add_to(gradient, weights[k]);
    const double length = p_norm(gradient, 2);
    if (!(violation > greatest * length && length > 0)) return;
    greatest = violation / length;
    longest = -greatest / length * gradient;
  });
  return longest;
}

}  // namespace minorant
