#include "optimum/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "objective/subgradients.hpp"

namespace minorant::reference {
namespace {

// An argument is known to ε of its size, so at this relative width a multiplier keeps six digits.
constexpr double kNarrowest = 1e-10;
// For the Jacobians of one Hessian. This also limits the memory, to about 12 bytes for each.
constexpr double kMostAdditions = 6e6;

std::map<NodeId, StandIn*> stand_ins_of(std::vector<Kink>& kinks) {
  std::map<NodeId, StandIn*> stand_ins;
  for (Kink& kink : kinks) stand_ins[kink.id] = &kink;
  return stand_ins;
}

// Linearises a kink by its multipliers y wherever that keeps the rules of composition: the kink must
// enter f positively, and y must have the sign of an argument that is not affine. Gives the amount
// by which the result then lies below f.
double adopt_multipliers(const Kink& kink, Evaluator& f) {
  const Vector& y = kink.envelope.multipliers;
  const Node& node = f.graph()[kink.id];
  const Vector& in = f.argument(kink.id);
  const Vector& adjoint = f.adjoint(kink.id);
  Vector& partials = f.partials(kink.id);
  const Envelope::Kind kind = kink.envelope.kind();
  const bool sign_matters =
      node.argument_degree > 1 && (kind == Envelope::Kind::kAbs || kind == Envelope::Kind::kNorm);
  double shortfall = 0;
  for (Index i = 0; i < node.size; ++i) {
    bool allowed = adjoint[i] > 0;
    for (Index j = i; sign_matters && j < y.size(); j += node.size)
      allowed = allowed && (y[j] == 0 || y[j] * in[j] > 0);
    if (!allowed) continue;
    double linear = 0;
    for (Index j = i; j < y.size(); j += node.size) {
      partials[j] = y[j];
      linear += y[j] * in[j];
    }
    shortfall += adjoint[i] * (f.value(kink.id)[i] - linear);
  }
  return shortfall;
}

// Inside the domain {z ≥ 0}, f ≥ f + ⟨y, z⟩ for the wall's multipliers y ≤ 0. Gives what that takes from f.
double lean_on_wall(NodeId id, const Kink& wall, Evaluator& f) {
  if (f.graph()[id].argument_degree > 1) return 0;
  double shortfall = 0;
  for (Index i = 0; i < wall.envelope.outputs(); ++i) {
    if (!(f.adjoint(id)[i] > 0)) continue;
    f.partials(id)[i] += wall.envelope.multipliers[i] / f.adjoint(id)[i];
    shortfall -= wall.envelope.multipliers[i] * f.argument(id)[i];
  }
  return shortfall;
}

// Near its zero, the slope of a root is only as good as the digits that its argument has left.
bool has_shaky_root(const Evaluator& f) {
  for (NodeId id = f.graph().inputs; id < f.graph().root(); ++id) {
    if (!is_inner_root(f.graph()[id]) || f.graph()[id].operation->parameter() >= 1) continue;
    const Vector errors = argument_errors(f, id);
    for (Index i = 0; i < errors.size(); ++i) {
      if (f.adjoint(id)[i] > 0 && f.partials(id)[i] > 0 && errors[i] > 1e-12 * f.argument(id)[i]) return true;
    }
  }
  return false;
}

}  // namespace

Relaxation::Relaxation(Bracket& bracket, const Vector& x, bool penalise_set)
    : RelaxedGraph(relax(bracket.objective(), penalise_set ? &bracket.set() : nullptr)),
      bracket_(bracket),
      relaxed_(graph, Products::kFresh, stand_ins_of(kinks)),
      plain_(bracket.objective().graph(), Products::kFresh),
      hessian_(relaxed_),
      cost_(evaluation_cost(graph)) {
  for (const Kink& kink : kinks) {
    if (!kink.envelope.is_constraint()) smoothed_.emplace(kink.id, &kink);
  }
  if (has_multipliers()) choose_widths(x);
}

// A kink starts as wide as its arguments are spread. A constraint starts so stiff that the slope of f
// pushes x out by a small part of a typical coordinate.
void Relaxation::choose_widths(const Vector& x) {
  const double slope = minorant(x).slope_size.maxCoeff();
  const double diameter = bracket_.set().diameter();
  const double extent =
      std::min(1 + x.lpNorm<Eigen::Infinity>(), diameter / std::sqrt(static_cast<double>(x.size())));
  for (Kink& kink : kinks) {
    double width = extent / 10;
    if (kink.envelope.is_constraint()) {
      width = extent / (100 * slope);
      constraint_weight_ = std::isnormal(width) ? extent * slope / 10 : 1;
    } else if (is_of_objective(kink)) {
      const double spread = kink.envelope.spread(plain_.argument(kink.id));
      const double size = sizes_.arguments[kink.id].mean();
      width = spread > 1e-6 * size ? spread : size;
    }
    kink.envelope.width = std::isnormal(width) ? width : 1;
  }
}

double Relaxation::evaluate(const Vector& x, Vector& g) {
  bracket_.spend(cost_);
  relaxed_.input() = x;
  const double value = relaxed_.forward()[0];
  relaxed_.differentiate();
  relaxed_.backward(g);
  return value;
}

// On the central path, the curvature inside a kink or a constraint counts by the estimated multipliers.
void Relaxation::bend() {
  bracket_.spend(cost_ / 2);
  relaxed_.bend();
  std::map<NodeId, Vector> replaced;
  for (const Kink& kink : kinks) {
    if (kink.barrier && graph[kink.id].argument_degree > 1)
      replaced[kink.id] = std::exchange(relaxed_.partials(kink.id), kink.barrier->multipliers());
  }
  Vector g;
  if (!replaced.empty()) relaxed_.backward(g);
  for (auto& [id, partials] : replaced) relaxed_.partials(id).swap(partials);
}

void Relaxation::measure() {
  bend();
  measure_with(relaxed_);
}

void Relaxation::measure_with(const Evaluator& at) {
  bracket_.spend(2 * cost_);
  sizes_ = measure_sizes(at, [this](NodeId id) { return smoothed_.count(id) > 0; });
}

const std::vector<Outer>* Relaxation::hessian() {
  const double before = hessian_.jacobians().additions();
  hessian_.follow();
  const std::vector<Outer>* terms = hessian_.terms(kMostAdditions);
  if (terms == nullptr) return nullptr;
  bracket_.spend(10 * (hessian_.jacobians().additions() - before));
  if (column_scales_.size() > 0) return terms;
  column_scales_ = Vector::Zero(hessian_.size());
  for (const NodeId id : data_nodes()) {
    const SparseMatrix& rows = hessian_.jacobians().of_argument(id);
    for (Index j = 0; j < rows.rows(); ++j) SparseRow(rows, j).add_products_to(column_scales_, 1, {rows, j});
  }
  column_scales_ = column_scales_.unaryExpr([](double scale) { return std::isnormal(scale) ? scale : 1; });
  return terms;
}

std::vector<NodeId> Relaxation::data_nodes() const {
  std::vector<NodeId> ids;
  for (NodeId id = graph.inputs; id < graph.root(); ++id) {
    if (graph[id].operation && graph[id].argument_degree <= 1) ids.push_back(id);
  }
  return ids;
}

double Relaxation::squared_data() const {
  double sum = 0;
  for (const NodeId id : data_nodes()) sum += relaxed_.argument(id).squaredNorm();
  return sum;
}

Mismatch Relaxation::mismatch() const {
  Mismatch total;
  for (const Kink& kink : kinks) {
    const double width = kink.envelope.width;
    const Vector& partials = relaxed_.partials(kink.id);
    const Vector& adjoint = relaxed_.adjoint(kink.id);
    const double size = sizes_.arguments[kink.id].maxCoeff() + width * partials.lpNorm<Eigen::Infinity>();
    double largest = 0;
    for (Index j = 0; j < partials.size(); ++j) {
      const double change = std::abs(partials[j] - kink.envelope.multipliers[j]);
      if (change == 0) continue;
      const double weight = std::abs(adjoint[j < adjoint.size() ? j : j % adjoint.size()]);
      if (weight == 0) continue;
      largest = std::max(largest, change);
      total.value += weight * width * change * change;
    }
    if (largest > 0) total.relative = std::max(total.relative, width * largest / size);
  }
  return total;
}

void Relaxation::update_multipliers() {
  for (Kink& kink : kinks) {
    if (relaxed_.partials(kink.id).allFinite()) kink.envelope.multipliers = relaxed_.partials(kink.id);
  }
}

bool Relaxation::scale_widths(double factor) {
  bool changed = false;
  for (Kink& kink : kinks) {
    Envelope& envelope = kink.envelope;
    const double multiplier = envelope.is_constraint() ? envelope.multipliers.lpNorm<Eigen::Infinity>() : 1;
    const double narrowest = multiplier > 0 ? kNarrowest * sizes_.arguments[kink.id].mean() / multiplier : 0;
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
  const auto importance_of = [this](const Kink& kink) {
    if (kink.envelope.is_constraint()) return 1.0;
    return is_of_objective(kink) ? plain_.adjoint(kink.id).cwiseAbs().mean() : 0;
  };
  double weight = constraint_weight_;
  for (const Kink& kink : kinks) {
    const Envelope& envelope = kink.envelope;
    const double pieces =
        static_cast<double>(envelope.multipliers.size()) / static_cast<double>(envelope.outputs());
    if (is_of_objective(kink)) weight = std::max(weight, importance_of(kink) * envelope.width / pieces);
  }
  double count = 0;
  for (Kink& kink : kinks) {
    count += static_cast<double>(kink.envelope.multipliers.size());
    if (kink.envelope.kind() == Envelope::Kind::kNorm || kink.envelope.kind() == Envelope::Kind::kSupport)
      continue;
    const double own = weight / importance_of(kink);
    kink.barrier.emplace(kink.envelope, std::isnormal(own) ? own : kink.envelope.width);
  }
  return count * weight;
}

void Relaxation::follow_step(double share) {
  for (Kink& kink : kinks) {
    if (kink.barrier) kink.barrier->follow_step(share);
  }
}

void Relaxation::narrow_barriers(double factor) {
  narrowing_ *= factor;
  for (Kink& kink : kinks) {
    kink.envelope.width *= factor;
    if (kink.barrier) kink.barrier->narrow(factor);
  }
}

void Relaxation::drop_barriers() {
  for (Kink& kink : kinks) {
    const Vector multipliers = kink.barrier ? kink.barrier->multipliers() : relaxed_.partials(kink.id);
    if (multipliers.size() > 0 && multipliers.allFinite()) kink.envelope.multipliers = multipliers;
    kink.envelope.width /= narrowing_;
    kink.barrier.reset();
  }
}

Minorant Relaxation::minorant(const Vector& x) {
  bracket_.spend(1.5 * cost_);
  Minorant result;
  result.point = x;
  const bool is_tangent = bracket_.is_proved_convex() || !bracket_.is_convex() ||
                          move_off_kinks(plain_, bracket_.set(), result.point, result.slope);
  plain_.input() = result.point;
  result.value = plain_.forward()[0];
  plain_.differentiate();
  plain_.backward(result.slope, [&](NodeId id) {
    level_inner_root(plain_, id);
    if (!bracket_.is_proved_convex()) return;
    if (const auto kink = smoothed_.find(id); kink != smoothed_.end())
      result.value -= adopt_multipliers(*kink->second, plain_);
    if (const auto wall = walls.find(id); wall != walls.end())
      result.value -= lean_on_wall(id, kinks[wall->second], plain_);
  });
  if (!is_tangent || has_shaky_root(plain_)) result.value = kNone;
  plain_.bend();
  measure_with(plain_);
  result.value_size = sizes_.value;
  result.slope_size = sizes_.slope;
  return result;
}

}  // namespace minorant::reference
