#include "graph/jacobians.hpp"

#include "graph/affine_rows.hpp"

namespace minorant {

bool Jacobians::update(const std::vector<NodeId>& ids, double allowed) {
  const double most_additions = additions_ + allowed;
  std::set<NodeId> sources;
  for (const NodeId id : ids) graph_.add_sources(graph_[id].argument, sources);
  std::set<NodeId> needed = sources;
  needed.insert(ids.begin(), ids.end());
  for (const NodeId id : needed) {
    const bool is_known = graph_[id].argument_degree <= 1 && of_argument_.count(id) > 0;
    if (!is_known && !differentiate_argument(id, most_additions)) return false;
    if (at_ != nullptr && !at_->is_linear(id) && sources.count(id) > 0)
      combine(id, at_->partials(id)).swap(of_value_[id]);
  }
  return true;
}

bool Jacobians::differentiate_argument(NodeId id, double most_additions) {
  const Affine& argument = graph_[id].argument;
  SparseRows jacobian(argument.size(), graph_[0].size);
  AffineRows rows(argument);
  for (Index row = 0; row < argument.size(); ++row) {
    for (const Term* term : rows.terms_at(row)) {
      if (term->source == 0) {
        term->map.add_row(row - term->first_row, jacobian);
      } else if (term->source >= graph_.inputs) {
        const SparseMatrix& inner =
            (of_value_.count(term->source) > 0 ? of_value_ : of_argument_)[term->source];
        term->map.for_each_in_row(row - term->first_row, [&](Index entry, double weight) {
          jacobian.add({inner, entry}, weight);
        });
      }
    }
    jacobian.end_row();
    if (additions_ + jacobian.additions() > most_additions) return false;
  }
  additions_ += jacobian.additions();
  of_argument_[id] = jacobian.finish();
  return true;
}

SparseMatrix Jacobians::combine(NodeId id, const Vector& factors) {
  const SparseMatrix& arguments = of_argument(id);
  const Index outputs = graph_[id].size;
  SparseRows combined(outputs, arguments.cols());
  for (Index i = 0; i < outputs; ++i) {
    for (Index j = i; j < factors.size(); j += outputs) combined.add({arguments, j}, factors[j]);
    combined.end_row();
  }
  additions_ += combined.additions();
  return combined.finish();
}

SparseMatrix argument_jacobian(const Graph& graph, NodeId id, const Evaluator* at) {
  Jacobians jacobians(graph, at);
  jacobians.update({id});
  return jacobians.of_argument(id);
}

}  // namespace minorant
