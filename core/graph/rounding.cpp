#include "graph/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "graph/chain_rule.hpp"

namespace minorant {
namespace {

// Next to a singularity the curvature holds over no distance at all, and would excuse any slope as rounding.
constexpr double kMostDisturbance = 1e3;

void measure_values(const Evaluator& at, Sizes& sizes) {
  const Graph& graph = at.graph();
  std::vector<Vector> values(graph.nodes.size());
  const auto value_of = [&](NodeId id) -> const Vector& { return values[id]; };
  for (NodeId id = 0; id <= graph.root(); ++id) {
    values[id] = at.value(id).cwiseAbs();
    if (id < graph.inputs) continue;
    Vector& argument = sizes.arguments[id] = graph[id].argument.offset.cwiseAbs();
    push_forward(graph[id].argument, value_of, argument, Signs::kDropped);
    values[id] += at.is_linear(id)
                      ? argument
                      : gather_into_outputs(at.partials(id).cwiseAbs(), argument, graph[id].size);
  }
  sizes.value = values.back().sum();
}

// The size of what a node passes back to its arguments. The rounding of an argument disturbs the partials.
Vector pulled_size(const Evaluator& at, NodeId id, const Vector& adjoint_size, const Vector& argument_size,
                   bool has_multipliers) {
  const Vector& adjoint = at.adjoint(id);
  if (at.is_linear(id)) return adjoint_size + adjoint.cwiseAbs();
  const Vector& partials = at.partials(id);
  const Curvature& curvature = at.curvature(id);
  const Index outputs = adjoint.size();
  const Vector coupled = curvature.spectral ? curvature.spectral->absolute().times(argument_size) : Vector();
  Vector pulled(partials.size());
  for (Index j = 0, i = 0; j < pulled.size(); ++j, i = i + 1 == outputs ? 0 : i + 1) {
    const double partial = std::abs(partials[j]);
    double disturbed = has_multipliers && partial != 0 ? 1 : partial;
    if (curvature.crossed.size() > 0)
      disturbed += std::abs(curvature.crossed[i]) * argument_size[j == i ? j + outputs : i];
    const double bent =
        std::abs(curvature.diagonal[j]) * argument_size[j] + (curvature.spectral ? coupled[j] : 0);
    disturbed += curvature.is_singular ? std::min(bent, kMostDisturbance * (1 + partial)) : bent;
    pulled[j] = adjoint_size[i] * partial + std::abs(adjoint[i]) * disturbed;
  }
  return pulled;
}

}  // namespace

// An infinite argument may be any number too large to hold, so 1/∞ is still near 0. An underflow costs the
// least normal number.
Vector output_errors(const Operation& operation, const Vector& in, const Vector& out, Vector errors,
                     double own) {
  constexpr double kOverflowed = 1e300;
  Vector held = in;
  for (Index j = 0; j < in.size(); ++j) {
    if (!std::isinf(in[j])) continue;
    held[j] = std::copysign(kOverflowed, in[j]);
    errors[j] = 0;
  }
  Vector moved = operation.uncertainty(held, out, errors);
  for (Index i = 0; i < out.size(); ++i) {
    if (own > 0) moved[i] += own * std::abs(out[i]) + std::numeric_limits<double>::min();
    if (std::isnan(moved[i])) moved[i] = kInfinity;
  }
  return moved;
}

// The rounding of a sum of k terms grows about as √k.
Vector argument_errors(const Evaluator& at, NodeId id) {
  const Graph& graph = at.graph();
  std::map<NodeId, Vector> errors;
  const auto of_argument = [&](NodeId node) {
    const Affine& argument = graph[node].argument;
    const double rounding =
        kEpsilon * (1 + std::sqrt(argument.cost() / static_cast<double>(argument.size())) / 2);
    Vector sum = rounding * argument.offset.cwiseAbs();
    push_forward(
        argument,
        [&](NodeId source) -> Vector {
          if (source < graph.inputs) return rounding * at.value(source).cwiseAbs();
          return rounding * at.value(source).cwiseAbs() + errors[source];
        },
        sum, Signs::kDropped);
    return Vector(sum.unaryExpr([](double error) { return std::isnan(error) ? kInfinity : error; }));
  };
  std::set<NodeId> sources;
  graph.add_sources(graph[id].argument, sources);
  for (const NodeId node : sources) {
    const Operation* operation = graph[node].operation.get();
    errors[node] = operation == nullptr ? of_argument(node)
                                        : output_errors(*operation, at.argument(node), at.value(node),
                                                        of_argument(node), kEpsilon);
  }
  return of_argument(id);
}

Sizes measure_sizes(const Evaluator& at, const std::function<bool(NodeId)>& has_multipliers) {
  const Graph& graph = at.graph();
  Sizes sizes;
  sizes.arguments.resize(graph.nodes.size());
  measure_values(at, sizes);
  std::vector<Vector> adjoints;
  for (const Node& node : graph.nodes) adjoints.emplace_back(Vector::Zero(node.size));
  const auto adjoint_of = [&](NodeId id) -> Vector& { return adjoints[id]; };
  for (NodeId id = graph.root(); id >= graph.inputs; --id) {
    Vector pulled = pulled_size(at, id, adjoints[id], sizes.arguments[id], has_multipliers(id));
    for (double& size : pulled) size = std::isnan(size) ? 0 : size;
    pull_back(graph[id].argument, pulled, adjoint_of, Signs::kDropped);
  }
  sizes.slope = std::move(adjoints[0]);
  return sizes;
}

}  // namespace minorant
