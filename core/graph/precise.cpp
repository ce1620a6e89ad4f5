#include "graph/precise.hpp"

#include <cmath>
#include <utility>

#include "graph/chain_rule.hpp"
#include "graph/rounding.hpp"

namespace minorant {
namespace {

// Each number is high + low, to within its error.
struct Pairs {
  Vector high;
  Vector low;
  Vector error;
};

// a·b less its rounded value, by Dekker's splitting: WebAssembly has no fused multiply-add.
double lost_in_product(double a, double b) {
  const auto upper_half = [](double number) {
    const double shifted = (0x1p27 + 1) * number;
    return shifted - (shifted - number);
  };
  const double a1 = upper_half(a);
  const double b1 = upper_half(b);
  const double lost = (a1 * b1 - a * b) + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
  return std::isfinite(lost) ? lost : 0;
}

// Knuth's two-sum.
void add_to_pair(double term, double& high, double& low) {
  const double sum = high + term;
  const double taken = sum - high;
  if (std::isfinite(sum)) low += (high - (sum - taken)) + (term - taken);
  high = sum;
}

void add_product_to_pair(double weight, double term_high, double term_low, double& high, double& low) {
  add_to_pair(weight * term_high, high, low);
  low += lost_in_product(weight, term_high) + weight * term_low;
}

Pairs precise_argument(const Affine& argument, const std::vector<Pairs>& values) {
  Pairs sum{argument.offset, Vector::Zero(argument.size()), Vector::Zero(argument.size())};
  for (const Term& term : argument.terms) {
    const Pairs& source = values[term.source];
    const LinearMap entries = term.map.unscaled();
    for (Index row = 0; row < entries.rows(); ++row) {
      double high = 0;
      double low = 0;
      entries.for_each_in_row(row, [&](Index col, double entry) {
        add_product_to_pair(entry, source.high[col], source.low[col], high, low);
      });
      add_product_to_pair(term.map.scale(), high, low, sum.high[term.first_row + row],
                          sum.low[term.first_row + row]);
    }
  }
  for (Index j = 0; j < argument.size(); ++j)
    add_to_pair(std::exchange(sum.low[j], 0), sum.high[j], sum.low[j]);
  push_forward(
      argument,
      [&](NodeId id) -> Vector {
        return values[id].error + 4 * kEpsilon * kEpsilon * values[id].high.cwiseAbs();
      },
      sum.error, Signs::kDropped);
  return sum;
}

Pairs precise_operation(const Node& node, const Pairs& in) {
  const Operation& operation = *node.operation;
  const OperationKind kind = operation.kind();
  Pairs out{Vector(node.size), Vector::Zero(node.size), {}};
  operation.evaluate(in.high, out.high);
  const bool multiplies =
      kind == OperationKind::kProduct || (kind == OperationKind::kPower && operation.parameter() == 2);
  if (!multiplies && !operation.only_selects()) {
    out.error = output_errors(operation, in.high, out.high, in.error + in.low.cwiseAbs(), kEpsilon);
    return out;
  }
  Vector partials(in.high.size());
  operation.differentiate(in.high, out.high, partials);
  out.low = gather_into_outputs(partials, in.low, node.size);
  for (Index i = 0; multiplies && i < node.size; ++i)
    out.low[i] += lost_in_product(in.high[i], in.high[in.high.size() - node.size + i]);
  out.error = output_errors(operation, in.high, out.high, in.error, 0);
  return out;
}

}  // namespace

PreciseValue precise_value(const Evaluator& at) {
  const Graph& graph = at.graph();
  std::vector<Pairs> values;
  for (NodeId id = 0; id <= graph.root(); ++id) {
    const Node& node = graph[id];
    if (id < graph.inputs) {
      values.push_back({at.value(id), Vector::Zero(node.size), Vector::Zero(node.size)});
      continue;
    }
    Pairs in = precise_argument(node.argument, values);
    const std::optional<Edge> edge = node.operation ? node.operation->edge() : std::nullopt;
    for (Index j = 0; edge && j < node.arguments_with(*edge); ++j) {
      // What was read as on the edge stays there, unless it is in fact inside the domain.
      const bool is_outside = !edge->jumps && in.high[j] < edge->at && at.argument(id)[j] >= edge->at;
      if (!is_outside && !(edge->jumps && at.argument(id)[j] == edge->at)) continue;
      in.high[j] = edge->at;
      in.low[j] = 0;
    }
    values.push_back(node.operation ? precise_operation(node, in) : std::move(in));
  }
  return {values.back().high[0], values.back().error[0]};
}

}  // namespace minorant
