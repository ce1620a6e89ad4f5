#include "optimum/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "atoms/operations/operations.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant::reference {
namespace {

// An argument is known to ε of its size, so at this relative width a multiplier keeps six digits.
constexpr double kNarrowest = 1e-10;

std::optional<NormBall> simple_ball(const Set& set) {
  std::optional<NormBall> ball = set.norm_ball();
  return ball && ball->p < kInfinity ? ball : std::nullopt;
}

bool has_nonnegative_base(const Objective& objective, NodeId id) {
  const Node& node = objective.graph()[id];
  if (node.operation->kind() != OperationKind::kPower) return false;
  if (node.operation->parameter() <= 1 || node.operation->parameter() == 2) return false;
  for (Index entry = 0; entry < node.size; ++entry) {
    if (!objective.argument_is_nonnegative(id, entry)) return false;
  }
  return true;
}

Node node_of(Affine argument, Index outputs, int argument_degree) {
  Node node;
  node.argument = std::move(argument);
  node.size = outputs;
  node.argument_degree = argument_degree;
  return node;
}

Affine applied(LinearMap map, NodeId source) {
  const Index rows = map.rows();
  return {{Term{source, std::move(map), 0}}, Vector::Zero(rows)};
}

}  // namespace

bool Relaxation::can_penalise(const Set& set) {
  return set.is_whole_space() || simple_ball(set) || set.linear_constraints();
}

Relaxation::Relaxation(Bracket& bracket, const Vector& x, bool penalise_set)
    : bracket_(bracket),
      tape_(bracket.objective().graph()),
      cost_(evaluation_cost(bracket.objective().graph())) {
  const Objective& objective = bracket.objective();
  for (std::size_t id = 0; id < tape_.layers.size(); ++id) {
    Layer& layer = tape_.layers[id];
    if (!layer.node.operation) continue;
    layer.clamps_base = has_nonnegative_base(objective, static_cast<NodeId>(id));
    if (objective.is_smooth()) continue;
    layer.envelope = Envelope::of(*layer.node.operation, layer.node.argument.size(), layer.node.size);
  }
  if (penalise_set && !bracket.set().is_whole_space()) {
    if (const auto ball = simple_ball(bracket.set())) {
      add_ball(*ball);
    } else {
      add_linear_constraints(*bracket.set().linear_constraints());
    }
  }
  for (std::size_t id = 0; id < tape_.layers.size(); ++id) {
    if (tape_.layers[id].envelope) envelopes_.push_back(id);
  }
  if (has_multipliers()) choose_widths(x);
}

void Relaxation::add_constraint(Affine argument, Bounds limits) {
  const Index rows = argument.size();
  const Term& term = argument.terms.front();
  cost_ += 200 + 20 * static_cast<double>(rows) + 4 * static_cast<double>(term.map.entries());
  const int degree = term.source == 0 ? 1 : kBeyondQuadratic;
  tape_.append(node_of(std::move(argument), rows, degree), Envelope(std::move(limits)));
}

void Relaxation::add_linear_constraints(const LinearConstraints& constraints) {
  const Bounds& variables = constraints.variables;
  if (variables.low.maxCoeff() > -kInfinity || variables.high.minCoeff() < kInfinity) {
    add_constraint(applied(LinearMap::identity(variables.low.size()), 0), variables);
  }
  if (constraints.matrix.rows() == 0) return;
  SparseMatrix matrix = constraints.matrix;
  Bounds rows = constraints.rows;
  for (Index row = 0; row < matrix.rows(); ++row) {
    const double length = matrix.row(row).norm();
    if (length == 0) continue;
    matrix.row(row) /= length;
    rows.low[row] /= length;
    rows.high[row] /= length;
  }
  add_constraint(applied(LinearMap(std::move(matrix)), 0), std::move(rows));
}

void Relaxation::add_ball(const NormBall& ball) {
  const Index n = bracket_.set().dimension();
  const Index outputs = ball.p == 1 ? n : 1;
  Affine from_centre = applied(LinearMap::identity(n), 0);
  from_centre.offset = -ball.centre;
  Node node = node_of(std::move(from_centre), outputs, 1);
  std::optional<Envelope> envelope;
  if (ball.p == 1 || ball.p == 2) {
    envelope = Envelope::norms(n, outputs);
  } else {
    node.operation = norm_operation(ball.p);
    cost_ += 200 * static_cast<double>(n);
  }
  const NodeId lengths = tape_.append(std::move(node), std::move(envelope));
  cost_ += 200 + 20 * static_cast<double>(n);
  const double scale = 1 / std::sqrt(static_cast<double>(outputs));
  add_constraint(
      applied(LinearMap(std::make_shared<const Matrix>(Matrix::Constant(1, outputs, scale))), lengths),
      {Vector::Constant(1, -kInfinity), Vector::Constant(1, scale * ball.radius)});
}

// A kink starts as wide as its arguments are spread. A constraint starts so stiff that the slope of f
// pushes x out by a small part of a typical coordinate.
void Relaxation::choose_widths(const Vector& x) {
  const double slope = minorant(x).slope_size.maxCoeff();
  const double diameter = bracket_.set().diameter();
  const double extent =
      std::min(1 + x.lpNorm<Eigen::Infinity>(), diameter / std::sqrt(static_cast<double>(x.size())));
  for (const std::size_t id : envelopes_) {
    Layer& layer = tape_.layers[id];
    double width = extent / 10;
    if (layer.envelope->is_constraint()) {
      width = extent / (100 * slope);
      constraint_weight_ = std::isnormal(width) ? extent * slope / 10 : 1;
    } else if (layer.node.operation) {
      const double spread = layer.envelope->spread(layer.in);
      width = spread > 1e-6 * layer.in_size.mean() ? spread : layer.in_size.mean();
    }
    layer.envelope->width = std::isnormal(width) ? width : 1;
  }
}

double Relaxation::evaluate(const Vector& x, Vector& g) {
  bracket_.spend(cost_);
  return tape_.relaxed(x, g);
}

const Tape& Relaxation::bend() {
  bracket_.spend(cost_ / 2);
  tape_.bend();
  return tape_;
}

const Tape& Relaxation::measure() {
  bend();
  bracket_.spend(2 * cost_);
  tape_.measure();
  return tape_;
}

Mismatch Relaxation::mismatch() const {
  Mismatch total;
  for (const std::size_t id : envelopes_) {
    const Layer& layer = tape_.layers[id];
    const double width = layer.envelope->width;
    const double size = layer.in_size.maxCoeff() + width * layer.partials.lpNorm<Eigen::Infinity>();
    double largest = 0;
    for (Index j = 0; j < layer.in.size(); ++j) {
      const double change = std::abs(layer.partials[j] - layer.envelope->multipliers[j]);
      if (change == 0) continue;
      const double weight = std::abs(layer.adjoint[j < layer.out.size() ? j : j % layer.out.size()]);
      if (weight == 0) continue;
      largest = std::max(largest, change);
      total.value += weight * width * change * change;
    }
    if (largest > 0) total.relative = std::max(total.relative, width * largest / size);
  }
  return total;
}

void Relaxation::update_multipliers() {
  for (const std::size_t id : envelopes_) {
    Layer& layer = tape_.layers[id];
    if (layer.partials.allFinite()) layer.envelope->multipliers = layer.partials;
  }
}

bool Relaxation::scale_widths(double factor) {
  bool changed = false;
  for (const std::size_t id : envelopes_) {
    Layer& layer = tape_.layers[id];
    Envelope& envelope = *layer.envelope;
    const double multiplier = envelope.is_constraint() ? envelope.multipliers.lpNorm<Eigen::Infinity>() : 1;
    const double narrowest = multiplier > 0 ? kNarrowest * layer.in_size.mean() / multiplier : 0;
    const double width = std::max(factor * envelope.width, std::min(narrowest, envelope.width));
    if (!std::isnormal(width) || width == envelope.width) continue;
    envelope.width = width;
    changed = changed || multiplier > 0;
  }
  return changed;
}

// The path is central when every barrier has the same weight in f, so a kink's own is divided by how
// much the kink counts. The common weight is the least that smooths each over its width.
double Relaxation::raise_barriers() {
  const auto pieces_of = [](const Layer& layer) {
    return static_cast<double>(layer.envelope->multipliers.size()) / static_cast<double>(layer.out.size());
  };
  const auto importance_of = [](const Layer& layer) {
    return layer.envelope->is_constraint() ? 1 : layer.adjoint.cwiseAbs().mean();
  };
  double weight = constraint_weight_;
  for (const std::size_t id : envelopes_) {
    const Layer& layer = tape_.layers[id];
    if (layer.node.operation)
      weight = std::max(weight, importance_of(layer) * layer.envelope->width / pieces_of(layer));
  }
  double count = 0;
  for (const std::size_t id : envelopes_) {
    Layer& layer = tape_.layers[id];
    const Envelope& envelope = *layer.envelope;
    count += static_cast<double>(envelope.multipliers.size());
    if (envelope.kind() == Envelope::Kind::kNorm) continue;
    const double own = weight / importance_of(layer);
    layer.barrier.emplace(envelope, std::isnormal(own) ? own : envelope.width);
  }
  return count * weight;
}

void Relaxation::follow_step(double share) {
  for (Layer& layer : tape_.layers) {
    if (layer.barrier) layer.barrier->follow_step(share);
  }
}

void Relaxation::narrow_barriers(double factor) {
  narrowing_ *= factor;
  for (const std::size_t id : envelopes_) {
    Layer& layer = tape_.layers[id];
    layer.envelope->width *= factor;
    if (layer.barrier) layer.barrier->narrow(factor);
  }
}

void Relaxation::drop_barriers() {
  for (const std::size_t id : envelopes_) {
    Layer& layer = tape_.layers[id];
    const Vector multipliers = layer.barrier ? layer.barrier->multipliers() : layer.partials;
    if (multipliers.size() > 0 && multipliers.allFinite()) layer.envelope->multipliers = multipliers;
    layer.envelope->width /= narrowing_;
    layer.barrier.reset();
  }
}

Minorant Relaxation::minorant(const Vector& x) {
  Minorant result;
  result.point = x;
  bracket_.spend(cost_);
  result.value = tape_.linearised(x, result.slope, bracket_.is_proved_convex());
  measure();
  result.value_size = tape_.value_size();
  result.slope_size = tape_.slope_size();
  return result;
}

}  // namespace minorant::reference
