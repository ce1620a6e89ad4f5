#include "optimum/tape.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace minorant::reference {
namespace {

// Next to a singularity the curvature holds over no distance at all, and would excuse any slope as rounding.
constexpr double kMostDisturbance = 1e3;

std::size_t source_of(const Term& term) { return static_cast<std::size_t>(term.source); }

// Argument j belongs to output j mod m; this counts that without dividing.
Index next_output(Index i, const Layer& layer) { return i + 1 == layer.out.size() ? 0 : i + 1; }

// out += |M|·in, or |M|ᵀ·in.
void add_absolute_product(const LinearMap& map, bool transposed, const ConstVectorRef& in, VectorRef out) {
  const Matrix* dense = map.dense();
  const double scale = std::abs(map.scale());
  for (Index row = 0; row < map.rows(); ++row) {
    if (dense == nullptr) {
      map.for_each_in_row(row, [&](Index col, double entry) {
        out[transposed ? col : row] += std::abs(entry) * in[transposed ? row : col];
      });
    } else if (transposed) {
      out += scale * in[row] * dense->row(row).cwiseAbs().transpose();
    } else {
      out[row] += scale * dense->row(row).cwiseAbs().dot(in);
    }
  }
}

// Linearises a kink by its multipliers y wherever that keeps the rules of composition: the kink must
// enter f positively, and y must have the sign of an argument that is not affine. Gives the amount
// by which the result then lies below f.
double adopt_multipliers(Layer& layer) {
  const Vector& y = layer.envelope->multipliers;
  const OperationKind kind = layer.node.operation->kind();
  const bool sign_matters =
      layer.node.argument_degree > 1 && (kind == OperationKind::kAbs || kind == OperationKind::kNorm);
  const Index outputs = layer.out.size();
  double shortfall = 0;
  for (Index i = 0; i < outputs; ++i) {
    bool allowed = layer.adjoint[i] > 0;
    for (Index j = i; sign_matters && j < y.size(); j += outputs) {
      allowed = allowed && (y[j] == 0 || y[j] * layer.in[j] > 0);
    }
    if (!allowed) continue;
    double linear = 0;
    for (Index j = i; j < y.size(); j += outputs) {
      layer.partials[j] = y[j];
      linear += y[j] * layer.in[j];
    }
    shortfall += layer.adjoint[i] * (layer.out[i] - linear);
  }
  return shortfall;
}

}  // namespace

Tape::Tape(const Graph& graph) : objective_layers_(graph.nodes.size()) {
  for (const Node& node : graph.nodes) append(node, std::nullopt);
  layers.back().is_summed = true;
}

NodeId Tape::append(Node node, std::optional<Envelope> envelope) {
  Layer& layer = layers.emplace_back();
  layer.out = layer.adjoint = Vector::Zero(node.size);
  layer.partials = Vector::Ones(node.argument.size());
  layer.is_summed = envelope && envelope->is_constraint();
  layer.node = std::move(node);
  layer.envelope = std::move(envelope);
  return static_cast<NodeId>(layers.size()) - 1;
}

bool Tape::is_idle(const Layer& layer) const {
  const auto index = static_cast<std::size_t>(&layer - layers.data());
  return index == 0 || (!is_relaxed_ && index >= objective_layers_);
}

double Tape::total() const {
  double sum = 0;
  for (const Layer& layer : layers) {
    if (layer.is_summed && !is_idle(layer)) sum += layer.out.sum();
  }
  return sum;
}

double Tape::relaxed(const Vector& x, Vector& g) {
  is_relaxed_ = true;
  forward(x);
  backward(g, false);
  return total();
}

double Tape::linearised(const Vector& x, Vector& g, bool by_multipliers) {
  is_relaxed_ = false;
  forward(x);
  return total() - backward(g, by_multipliers);
}

void Tape::forward(const Vector& x) {
  layers[0].out = x;
  for (Layer& layer : layers) {
    if (is_idle(layer)) continue;
    layer.in = layer.node.argument.offset;
    for (const Term& term : layer.node.argument.terms) {
      term.map.add_product(layers[source_of(term)].out, layer.in.segment(term.first_row, term.map.rows()));
    }
    if (layer.clamps_base && is_relaxed_) layer.in = layer.in.cwiseMax(0);
    if (layer.barrier && is_relaxed_) {
      layer.barrier->evaluate(layer.in, layer.out, layer.partials);
    } else if (layer.envelope && is_relaxed_) {
      layer.envelope->evaluate(layer.in, layer.out, layer.partials);
    } else if (layer.node.operation) {
      layer.node.operation->evaluate(layer.in, layer.out);
      layer.node.operation->differentiate(layer.in, layer.out, layer.partials);
    } else {
      layer.out = layer.in;
    }
  }
}

double Tape::backward(Vector& g, bool by_multipliers) {
  for (Layer& layer : layers) layer.adjoint.fill(layer.is_summed ? 1 : 0);
  double shortfall = 0;
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    if (is_idle(*layer)) continue;
    if (by_multipliers && layer->envelope) shortfall += adopt_multipliers(*layer);
    pulled_.resize(layer->in.size());
    for (Index first = 0; first < pulled_.size(); first += layer->adjoint.size()) {
      for (Index i = 0; i < layer->adjoint.size(); ++i) {
        // A branch that is not taken may be undefined.
        pulled_[first + i] = layer->adjoint[i] == 0 ? 0 : layer->adjoint[i] * layer->partials[first + i];
      }
    }
    for (const Term& term : layer->node.argument.terms) {
      term.map.add_transposed_product(pulled_.segment(term.first_row, term.map.rows()),
                                      layers[source_of(term)].adjoint);
    }
  }
  g = layers[0].adjoint;
  return shortfall;
}

void Tape::bend() {
  for (Layer& layer : layers) {
    if (is_idle(layer) || layer.is_linear()) continue;
    if (!layer.envelope || !is_relaxed_) {
      layer.curvature = curvature_of(*layer.node.operation, layer.in, layer.out, layer.partials);
    } else {
      layer.curvature =
          layer.barrier ? layer.barrier->curvature() : layer.envelope->curvature(layer.in, layer.partials);
    }
  }
  if (is_relaxed_) weigh_by_estimates();
}

void Tape::measure() {
  measure_values();
  measure_slope();
}

// On the central path, the curvature inside a kink or a constraint counts by the estimated multipliers.
void Tape::weigh_by_estimates() {
  std::vector<std::pair<Layer*, Vector>> replaced;
  for (Layer& layer : layers) {
    if (!layer.barrier || layer.node.argument_degree <= 1) continue;
    replaced.emplace_back(&layer, std::exchange(layer.partials, layer.barrier->multipliers()));
  }
  if (replaced.empty()) return;
  Vector g;
  backward(g, false);
  for (auto& [layer, partials] : replaced) layer->partials.swap(partials);
}

// The forward pass with every term taken positive.
void Tape::measure_values() {
  std::vector<Vector> sizes(layers.size());
  value_size_ = 0;
  for (std::size_t id = 0; id < layers.size(); ++id) {
    Layer& layer = layers[id];
    sizes[id] = layer.out.cwiseAbs();
    if (is_idle(layer)) continue;
    layer.in_size = layer.node.argument.offset.cwiseAbs();
    for (const Term& term : layer.node.argument.terms) {
      add_absolute_product(term.map, false, sizes[source_of(term)],
                           layer.in_size.segment(term.first_row, term.map.rows()));
    }
    for (Index j = 0, i = 0; j < layer.in.size(); ++j, i = next_output(i, layer)) {
      if (layer.partials[j] != 0) sizes[id][i] += std::abs(layer.partials[j]) * layer.in_size[j];
    }
    if (layer.is_summed) value_size_ += sizes[id].sum();
  }
}

// The same for the backward pass, where the rounding of an argument also disturbs the partials.
void Tape::measure_slope() {
  std::vector<Vector> sizes;
  for (const Layer& layer : layers) sizes.emplace_back(Vector::Zero(layer.out.size()));
  for (std::size_t id = layers.size(); id-- > 0;) {
    const Layer& layer = layers[id];
    if (is_idle(layer)) continue;
    const Index outputs = layer.out.size();
    pulled_.resize(layer.in.size());
    for (Index j = 0, i = 0; j < pulled_.size(); ++j, i = next_output(i, layer)) {
      const double partial = std::abs(layer.partials[j]);
      // Multipliers lie between −1 and 1, and are known to ε of that.
      double disturbed = layer.envelope && !layer.envelope->is_constraint() && partial != 0 ? 1 : partial;
      if (layer.curvature.is_product) disturbed += layer.in_size[(j + outputs) % pulled_.size()];
      if (!layer.is_linear()) {
        const double bent = std::abs(layer.curvature.diagonal[j]) * layer.in_size[j];
        disturbed += layer.curvature.is_singular ? std::min(bent, kMostDisturbance * (1 + partial)) : bent;
      }
      const double size = sizes[id][i] * partial + std::abs(layer.adjoint[i]) * disturbed;
      pulled_[j] = std::isnan(size) ? 0 : size;
    }
    for (const Term& term : layer.node.argument.terms) {
      add_absolute_product(term.map, true, pulled_.segment(term.first_row, term.map.rows()),
                           sizes[source_of(term)]);
    }
  }
  slope_size_ = std::move(sizes[0]);
}

}  // namespace minorant::reference
