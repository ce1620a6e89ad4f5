// Forward-mode differentiation of whole nodes.
#include <map>

#include "graph/affine_rows.hpp"
#include "graph/evaluator.hpp"
#include "graph/sparse_rows.hpp"

namespace minorant {
namespace {

void add_scaled_row(const SparseMatrix& matrix, Index row, double weight, SparseRows& out) {
  for (SparseMatrix::InnerIterator entry(matrix, row); entry; ++entry)
    out.add(entry.col(), weight * entry.value());
}

SparseMatrix chain_affine(const Affine& affine, const std::map<NodeId, SparseMatrix>& of_node,
                          Index dimension) {
  SparseRows out(affine.size(), dimension);
  AffineRows rows(affine);
  for (Index row = 0; row < affine.size(); ++row) {
    rows.for_each(row, [&](NodeId source, Index entry, double weight) {
      if (source == 0) {
        out.add(entry, weight);
      } else {
        add_scaled_row(of_node.at(source), entry, weight, out);
      }
    });
    out.end_row();
  }
  return out.finish();
}

SparseMatrix chain_operation(const SparseMatrix& of_argument, const Vector& partials, Index outputs) {
  SparseRows out(outputs, of_argument.cols());
  for (Index i = 0; i < outputs; ++i) {
    for (Index j = i; j < partials.size(); j += outputs) {
      if (partials[j] != 0) add_scaled_row(of_argument, j, partials[j], out);
    }
    out.end_row();
  }
  return out.finish();
}

// `partials_of(id)` is asked only for operations that lie between x and the nodes wanted.
template <typename PartialsOf>
std::vector<SparseMatrix> chain(const Graph& graph, const std::vector<NodeId>& ids,
                                const PartialsOf& partials_of) {
  // Each node that is needed, and whether a later one needs its value.
  std::map<NodeId, bool> needed;
  for (const NodeId id : ids) needed.emplace(id, false);
  for (auto node = needed.rbegin(); node != needed.rend(); ++node) {
    for (const Term& term : graph[node->first].argument.terms) needed[term.source] = true;
  }
  std::map<NodeId, SparseMatrix> of_argument;
  std::map<NodeId, SparseMatrix> of_value;
  for (const auto& [id, feeds] : needed) {
    const Node& node = graph[id];
    const SparseMatrix& jacobian = of_argument[id] = chain_affine(node.argument, of_value, graph[0].size);
    if (id < graph.inputs) {
      of_value[id].resize(node.size, graph[0].size);
    } else if (feeds) {
      of_value[id] = node.operation ? chain_operation(jacobian, partials_of(id), node.size) : jacobian;
    }
  }
  std::vector<SparseMatrix> jacobians;
  jacobians.reserve(ids.size());
  for (const NodeId id : ids) jacobians.push_back(of_argument[id]);
  return jacobians;
}

}  // namespace

std::vector<SparseMatrix> Evaluator::argument_jacobians(const std::vector<NodeId>& ids) {
  return chain(graph_, ids, [&](NodeId id) {
    Vector partials(argument(id).size());
    graph_[id].operation->differentiate(argument(id), value(id), partials);
    return partials;
  });
}

std::vector<SparseMatrix> affine_jacobians(const Graph& graph, const std::vector<NodeId>& ids) {
  return chain(graph, ids, [](NodeId /*id*/) { return Vector(); });
}

}  // namespace minorant
