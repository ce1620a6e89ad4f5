#include "graph/evaluator.hpp"

#include <algorithm>

#include "graph/chain_rule.hpp"
#include "graph/rounding.hpp"
#include "graph/term_products.hpp"

namespace minorant {

struct Evaluator::State {
  StandIn* stand_in = nullptr;
  bool is_linear = true;
  std::optional<Edge> edge;
  std::vector<double> gains;  // with an edge: each term's greatest row sum, in size
  Vector argument;            // unused for a linear node
  Vector value;
  Vector partials;
  Vector adjoint;
  Vector pulled;  // the adjoint of the argument
  Curvature curvature;
  std::vector<TermProducts> products;
  // The result is linear in some nodes. What they pass down is the same at every point: it is the
  // whole adjoint of a node that has no other users, and `fixed_adjoint` of one that has.
  bool adjoint_varies = false;
  Vector fixed_adjoint;
  double uniform_adjoint = 0;  // if it is fixed, and the same in every entry
};

Evaluator::Evaluator(const Graph& graph, Products products, const std::map<NodeId, StandIn*>& stand_ins)
    : graph_(graph), states_(graph.nodes.size()) {
  for (const auto& [id, stand_in] : stand_ins) states_[id].stand_in = stand_in;
  for (NodeId id = 0; id <= graph.root(); ++id) {
    const Node& node = graph[id];
    State& state = states_[id];
    state.value.setZero(node.size);
    state.adjoint.setZero(node.size);
    state.is_linear = !node.operation && state.stand_in == nullptr;
    if (node.operation) state.edge = node.operation->edge();
    for (std::size_t t = 0; state.edge && t < node.argument.terms.size(); ++t) {
      const LinearMap& map = node.argument.terms[t].map;
      Vector sums = Vector::Zero(map.rows());
      map.add_absolute_product(false, Vector::Ones(map.cols()), sums);
      state.gains.push_back(sums.maxCoeff());
    }
    if (!state.is_linear) {
      state.argument.setZero(node.argument.size());
      state.partials.setZero(node.argument.size());
    }
    for (const Term& term : node.argument.terms)
      state.products.emplace_back(term.map, products == Products::kRunning);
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
    const bool passes_fixed = !state.adjoint_varies && state.is_linear;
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

bool Evaluator::is_linear(NodeId id) const { return states_[id].is_linear; }
Vector& Evaluator::input(NodeId id) { return states_[id].value; }
const Vector& Evaluator::value(NodeId id) const { return states_[id].value; }
const Vector& Evaluator::argument(NodeId id) const {
  return is_linear(id) ? value(id) : states_[id].argument;
}
Vector& Evaluator::partials(NodeId id) { return states_[id].partials; }
const Vector& Evaluator::partials(NodeId id) const { return states_[id].partials; }
const Vector& Evaluator::adjoint(NodeId id) const { return states_[id].adjoint; }
const Curvature& Evaluator::curvature(NodeId id) const { return states_[id].curvature; }

void Evaluator::evaluate_argument(NodeId id) {
  const Node& node = graph_[id];
  State& state = states_[id];
  Vector& sum = state.is_linear ? state.value : state.argument;
  const std::vector<Term>& terms = node.argument.terms;
  // A first term that covers every row brings the offset with it, which saves a pass.
  const bool covers = !terms.empty() && terms[0].map.rows() == sum.size();
  if (!covers) sum = node.argument.offset;
  for (std::size_t t = 0; t < terms.size(); ++t) {
    double* out = sum.data() + terms[t].first_row;
    const double* base = t == 0 && covers ? node.argument.offset.data() : out;
    state.products[t].multiply(states_[terms[t].source].value.data(), base, out);
  }
  if (state.edge) snap_to_edge(id);
}

// An iterate meets a constraint such as x + y ≤ 1 only to rounding. (1 − x − y)^1.5 must survive that, and
// if(x + y > 1, …) must not flicker. So an argument within its rounding of an edge is on the edge.
void Evaluator::snap_to_edge(NodeId id) {
  constexpr double kRoundings = 32;
  // What a long run can drift from a face of the set, as a share of the largest coordinate, and in all.
  constexpr double kDrift = 1e-12;
  const Edge edge = *states_[id].edge;
  auto in = states_[id].argument.head(graph_[id].arguments_with(edge));
  if (!edge.jumps && !(in.array() < edge.at).any()) return;
  const Affine& argument = graph_[id].argument;
  double size = argument.offset.head(in.size()).lpNorm<Eigen::Infinity>();
  for (std::size_t t = 0; t < argument.terms.size(); ++t)
    size += states_[id].gains[t] * value(argument.terms[t].source).lpNorm<Eigen::Infinity>();
  const auto is_close = [&](double u) { return u != edge.at && std::abs(u - edge.at) < 1e-9 * size; };
  if (edge.jumps && std::none_of(in.begin(), in.end(), is_close)) return;
  const Vector reach =
      (kRoundings * argument_errors(*this, id)).cwiseMax(edge.jumps ? 0 : kDrift * std::min(size, 1.0));
  for (Index j = 0; j < in.size(); ++j) {
    const bool is_near = std::abs(in[j] - edge.at) <= reach[j] && reach[j] < kInfinity;
    if (is_near && (edge.jumps || in[j] < edge.at)) in[j] = edge.at;
  }
}

const Vector& Evaluator::forward() {
  for (NodeId id = graph_.inputs; id <= graph_.root(); ++id) {
    evaluate_argument(id);
    State& state = states_[id];
    if (state.stand_in != nullptr) {
      state.stand_in->evaluate(state.argument, state.value, state.partials);
    } else if (!state.is_linear) {
      graph_[id].operation->evaluate(state.argument, state.value);
    }
  }
  return states_.back().value;
}

void Evaluator::differentiate() {
  for (NodeId id = graph_.inputs; id < graph_.root(); ++id) {
    State& state = states_[id];
    if (!state.is_linear && state.stand_in == nullptr)
      graph_[id].operation->differentiate(state.argument, state.value, state.partials);
  }
}

void Evaluator::bend() {
  for (NodeId id = graph_.inputs; id < graph_.root(); ++id) {
    State& state = states_[id];
    if (state.stand_in != nullptr) {
      state.curvature = state.stand_in->curvature(state.argument, state.partials);
    } else if (!state.is_linear) {
      state.curvature = graph_[id].operation->curvature(state.argument, state.value, state.partials);
      state.curvature.drop_infinities();
    }
  }
}

double Evaluator::smoothed(double smoothing, Vector& gradient) {
  for (NodeId id = graph_.inputs; id <= graph_.root(); ++id) {
    evaluate_argument(id);
    State& state = states_[id];
    if (const auto& operation = graph_[id].operation)
      operation->smooth(state.argument, smoothing, state.value, state.partials);
  }
  backward(gradient);
  return states_.back().value[0];
}

void Evaluator::backward(Vector& gradient, const std::function<void(NodeId)>& revise) {
  gradient = states_[0].fixed_adjoint;
  for (NodeId id = 1; id < graph_.root(); ++id) {
    if (states_[id].adjoint_varies) states_[id].adjoint = states_[id].fixed_adjoint;
  }
  for (NodeId id = graph_.root() - 1; id >= graph_.inputs; --id) {
    const Node& node = graph_[id];
    State& state = states_[id];
    if (state.is_linear && !state.adjoint_varies) continue;
    if (revise) revise(id);
    const bool is_uniform = state.uniform_adjoint != 0;
    if (!state.is_linear && !is_uniform) spread_over_arguments(state.adjoint, state.partials, state.pulled);
    const Vector& pulled = state.is_linear ? state.adjoint : is_uniform ? state.partials : state.pulled;
    for (std::size_t t = 0; t < state.products.size(); ++t) {
      const Term& term = node.argument.terms[t];
      Vector& target = term.source == 0 ? gradient : states_[term.source].adjoint;
      state.products[t].add_transposed(is_uniform ? state.uniform_adjoint : 1, pulled.data() + term.first_row,
                                       target.data());
    }
  }
}

}  // namespace minorant
