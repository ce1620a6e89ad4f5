#include "graph/expansion.hpp"

#include "graph/affine_rows.hpp"

namespace minorant {

Expansion::Expansion(const Graph& graph) : graph_(graph), first_columns_{0} {
  for (NodeId id = 0; id <= graph.root(); ++id)
    first_columns_.push_back(first_columns_.back() + (id == 0 || graph[id].operation ? graph[id].size : 0));
}

const Expansion::Rows& Expansion::argument(NodeId id) {
  if (const auto known = arguments_.find(id); known != arguments_.end()) return known->second;
  const Affine& affine = graph_[id].argument;
  SparseRows weights(affine.size(), columns());
  Vector constants = affine.offset;
  AffineRows rows(affine);
  for (Index row = 0; row < affine.size(); ++row) {
    for (const Term* term : rows.terms_at(row)) {
      const bool is_linear = term->source != 0 && !graph_[term->source].operation;
      const Rows* inner = is_linear ? &argument(term->source) : nullptr;
      term->map.for_each_in_row(row - term->first_row, [&](Index entry, double weight) {
        if (inner == nullptr) return weights.add(first_columns_[term->source] + entry, weight);
        weights.add({inner->weights, entry}, weight);
        constants[row] += weight * inner->constants[entry];
      });
    }
    weights.end_row();
  }
  Rows& found = arguments_[id];
  found.weights = weights.finish();
  found.constants = std::move(constants);
  return found;
}

Expansion::Output Expansion::output(Index column) const {
  const auto after = std::upper_bound(first_columns_.begin(), first_columns_.end(), column);
  return {static_cast<NodeId>(after - first_columns_.begin() - 1), column - after[-1]};
}

}  // namespace minorant
