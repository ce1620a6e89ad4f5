#include "optimum/envelope.hpp"

#include <utility>

#include "sets/kernels.hpp"

namespace minorant::reference {
namespace {

// Row i holds the arguments of output i.
Eigen::Map<Eigen::MatrixXd> by_output(Vector& blocks, Index outputs) {
  return {blocks.data(), outputs, blocks.size() / outputs};
}

Eigen::Map<const Eigen::MatrixXd> by_output(const Vector& blocks, Index outputs) {
  return {blocks.data(), outputs, blocks.size() / outputs};
}

}  // namespace

Envelope::Envelope(Kind kind, Index arguments, Index outputs)
    : multipliers(Vector::Zero(arguments)), kind_(kind), outputs_(outputs) {
  if (kind == Kind::kMaximum) multipliers.fill(static_cast<double>(outputs) / static_cast<double>(arguments));
}

Envelope::Envelope(Bounds limits) : Envelope(Kind::kLimits, limits.low.size(), limits.low.size()) {
  limits_ = std::move(limits);
}

Envelope Envelope::norms(Index arguments, Index outputs) {
  return {arguments == outputs ? Kind::kAbs : Kind::kNorm, arguments, outputs};
}

std::optional<Envelope> Envelope::of(const Operation& operation, Index arguments, Index outputs) {
  const OperationKind kind = operation.kind();
  if (kind == OperationKind::kAbs) return norms(arguments, outputs);
  if (kind == OperationKind::kPos) return Envelope(Kind::kPos, arguments, outputs);
  if (kind == OperationKind::kMaximum) return Envelope(Kind::kMaximum, arguments, outputs);
  if (kind == OperationKind::kNorm && operation.parameter() == 2) return norms(arguments, outputs);
  if (kind != OperationKind::kSupport) return std::nullopt;
  Envelope envelope(Kind::kSupport, arguments, outputs);
  envelope.support_ = static_cast<const SupportFunction*>(&operation);
  envelope.multipliers = envelope.support_->project(envelope.multipliers);
  return envelope;
}

void Envelope::evaluate(const Vector& in, Vector& out, Vector& partials) const {
  if (kind_ == Kind::kLimits) {
    partials = (multipliers + (in - limits_.high) / width).cwiseMax(0) +
               (multipliers + (in - limits_.low) / width).cwiseMin(0);
    out = width / 2 * (partials - multipliers).cwiseProduct(partials + multipliers);
    return;
  }
  if (kind_ == Kind::kAbs || kind_ == Kind::kPos) {
    partials = (multipliers + in / width).cwiseMax(kind_ == Kind::kAbs ? -1 : 0).cwiseMin(1);
    out = partials.cwiseProduct(in) - width / 2 * (partials - multipliers).cwiseAbs2();
    return;
  }
  if (kind_ == Kind::kSupport) {
    partials = support_->project(multipliers + in / width);
    out[0] = partials.dot(in) - width / 2 * (partials - multipliers).squaredNorm();
    return;
  }
  Vector y;
  Vector scratch(in.size() / outputs_);
  for (Index i = 0; i < outputs_; ++i) {
    const auto z = by_output(in, outputs_).row(i).transpose().array();
    const auto centre = by_output(multipliers, outputs_).row(i).transpose();
    const double top = kind_ == Kind::kMaximum ? z.maxCoeff() : 0;
    y = centre.array() + (z - top) / width;
    if (kind_ == Kind::kMaximum) {
      project_on_simplex(y, 1, scratch);
    } else {
      y /= std::max(1.0, y.norm());
    }
    out[i] = top + (y.array() * (z - top)).sum() - width / 2 * (y - centre).squaredNorm();
    by_output(partials, outputs_).row(i) = y.transpose();
  }
}

Curvature Envelope::curvature(const Vector& in, const Vector& partials) const {
  const auto y = partials.array();
  switch (kind_) {
    case Kind::kAbs:
      return {(y.abs() < 1).cast<double>() / width};
    case Kind::kPos:
      return {(y > 0 && y < 1).cast<double>() / width};
    case Kind::kLimits:
      return {(y != 0 || limits_.low.array() == limits_.high.array()).cast<double>() / width};
    case Kind::kSupport:
      return support_->derivative_of_projection(multipliers + in / width)
          .weighted(Vector::Constant(1, 1 / width));
    default:
      break;
  }
  Curvature result{Vector(in.size()), {{partials, Vector(outputs_)}}};
  auto& [direction, weight] = result.rank_ones[0];
  if (kind_ == Kind::kMaximum) direction = (y > 0).cast<double>();
  for (Index i = 0; i < outputs_; ++i) {
    auto diagonal = by_output(result.diagonal, outputs_).row(i);
    if (kind_ == Kind::kMaximum) {
      const auto active = by_output(direction, outputs_).row(i);
      const double stiffness = active.sum() > 1 ? 1 / width : 0;
      diagonal = stiffness * active;
      weight[i] = -stiffness / active.sum();
    } else {
      const double length =
          (width * by_output(multipliers, outputs_) + by_output(in, outputs_)).row(i).norm();
      diagonal.fill(1 / std::max(length, width));
      weight[i] = length > width ? -1 / length : 0;
    }
  }
  return result;
}

double Envelope::spread(const Vector& in) const {
  const auto z = by_output(in, outputs_);
  if (kind_ == Kind::kMaximum) return z.rowwise().maxCoeff().mean() - in.mean();
  return kind_ == Kind::kNorm || kind_ == Kind::kSupport ? z.rowwise().norm().mean() : in.cwiseAbs().mean();
}

}  // namespace minorant::reference
