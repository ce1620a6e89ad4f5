#include "graph/evaluator.hpp"

#include <algorithm>

#include "graph/term_products.hpp"

namespace minorant {
namespace {

// The chain rule through an operation. A zero adjoint wins over any partial, so that the branch
// not taken by `if` or `max` may be undefined.
void scale_by_adjoint(const Vector& adjoint, Vector& partials) {
  const Index outputs = adjoint.size();
  if (outputs == 1) {
    if (adjoint[0] == 0) partials.setZero();
    if (adjoint[0] != 1) partials *= adjoint[0];
    return;
  }
  for (Index block = 0; block < partials.size(); block += outputs) {
    double* entries = &partials[block];
    for (Index i = 0; i < outputs; ++i) {
      const double product = entries[i] * adjoint[i];
      entries[i] = adjoint[i] == 0 ? 0 : product;
    }
  }
}

}  // namespace

struct Evaluator::State {
  Vector argument;  // unused for a node without an operation
  Vector value;
  Vector partials;
  Vector adjoint;
  std::vector<TermProducts> products;
  // The result is linear in some nodes. What they pass down is the same at every point: it is the
  // whole adjoint of a node that has no other users, and `fixed_adjoint` of one that has.
  bool adjoint_varies = false;
  Vector fixed_adjoint;
  double uniform_adjoint = 0;  // if it is fixed, and the same in every entry
};

Evaluator::Evaluator(const Graph& graph) : graph_(graph), states_(graph.nodes.size()) {
  for (NodeId id = 0; id <= graph.root(); ++id) {
    const Node& node = graph[id];
    State& state = states_[id];
    state.value.setZero(node.size);
    state.adjoint.setZero(node.size);
    if (node.operation) {
      state.argument.setZero(node.argument.size());
      state.partials.setZero(node.argument.size());
    }
    for (const Term& term : node.argument.terms) state.products.emplace_back(term.map);
  }
  if (graph[graph.root()].size == 1) fix_adjoints();
}

void Evaluator::fix_adjoints() {
  states_.back().adjoint[0] = 1;
  states_[0].adjoint_varies = true;
  for (NodeId id = graph_.root(); id >= 0; --id) {
    State& state = states_[id];
    if (state.adjoint_varies) {
      state.fixed_adjoint = state.adjoint;
    } else if (state.adjoint.size() > 0 && (state.adjoint.array() == state.adjoint[0]).all()) {
      state.uniform_adjoint = state.adjoint[0];
    }
    const bool passes_fixed = !state.adjoint_varies && !graph_[id].operation;
    for (const Term& term : graph_[id].argument.terms) {
      State& source = states_[term.source];
      if (passes_fixed) {
        term.map.add_transposed_product(1, state.adjoint.data() + term.first_row, source.adjoint.data());
      } else {
        source.adjoint_varies = true;
      }
    }
  }
}

Evaluator::~Evaluator() = default;

Vector& Evaluator::input(NodeId id) { return states_[id].value; }

const Vector& Evaluator::value(NodeId id) const { return states_[id].value; }

const Vector& Evaluator::argument(NodeId id) const {
  return graph_[id].operation ? states_[id].argument : states_[id].value;
}

void Evaluator::evaluate_argument(NodeId id) {
  const Node& node = graph_[id];
  State& state = states_[id];
  Vector& sum = node.operation ? state.argument : state.value;
  const std::vector<Term>& terms = node.argument.terms;
  // A first term that covers every row brings the offset with it, which saves a pass.
  const bool covers = !terms.empty() && terms[0].map.rows() == sum.size();
  if (!covers) sum = node.argument.offset;
  for (std::size_t t = 0; t < terms.size(); ++t) {
    double* out = sum.data() + terms[t].first_row;
    const double* base = t == 0 && covers ? node.argument.offset.data() : out;
    state.products[t].multiply(states_[terms[t].source].value.data(), base, out);
  }
}

const Vector& Evaluator::forward() {
  for (NodeId id = graph_.inputs; id <= graph_.root(); ++id) {
    evaluate_argument(id);
    if (const auto& operation = graph_[id].operation)
      operation->evaluate(states_[id].argument, states_[id].value);
  }
  return states_.back().value;
}

void Evaluator::backward(Vector& gradient) {
  for (NodeId id = graph_.inputs; id < graph_.root(); ++id) {
    State& state = states_[id];
    if (const auto& operation = graph_[id].operation)
      operation->differentiate(state.argument, state.value, state.partials);
  }
  pull_back(gradient);
}

double Evaluator::smoothed(double smoothing, Vector& gradient) {
  for (NodeId id = graph_.inputs; id <= graph_.root(); ++id) {
    evaluate_argument(id);
    State& state = states_[id];
    if (const auto& operation = graph_[id].operation)
      operation->smooth(state.argument, smoothing, state.value, state.partials);
  }
  pull_back(gradient);
  return states_.back().value[0];
}

void Evaluator::pull_back(Vector& gradient) {
  gradient = states_[0].fixed_adjoint;
  for (NodeId id = 1; id < graph_.root(); ++id) {
    if (states_[id].adjoint_varies) states_[id].adjoint = states_[id].fixed_adjoint;
  }
  for (NodeId id = graph_.root() - 1; id >= graph_.inputs; --id) {
    const Node& node = graph_[id];
    State& state = states_[id];
    if (!node.operation && !state.adjoint_varies) continue;
    const bool is_uniform = state.uniform_adjoint != 0;
    if (node.operation && !is_uniform) scale_by_adjoint(state.adjoint, state.partials);
    const Vector& pulled = node.operation ? state.partials : state.adjoint;
    for (std::size_t t = 0; t < state.products.size(); ++t) {
      const Term& term = node.argument.terms[t];
      Vector& target = term.source == 0 ? gradient : states_[term.source].adjoint;
      state.products[t].add_transposed(is_uniform ? state.uniform_adjoint : 1, pulled.data() + term.first_row,
                                       target.data());
    }
  }
}

}  // namespace minorant
