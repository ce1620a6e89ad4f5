#include "optimum/barrier.hpp"

#include <algorithm>
#include <cmath>

namespace minorant::reference {

using Kind = Envelope::Kind;

Barrier::Barrier(const Envelope& envelope, double weight)
    : kind_(envelope.kind()),
      limits_(envelope.limits()),
      second_slope_(kind_ == Kind::kPos ? 0 : -1),
      weight_(weight),
      width_(envelope.is_constraint() ? envelope.width : 0),
      pieces_(envelope.outputs(),
              kind_ == Kind::kMaximum ? envelope.multipliers.size() / envelope.outputs() : 2),
      derivatives_(pieces_.rows(), pieces_.cols()) {}

void Barrier::evaluate(const Vector& in, Vector& out, Vector& partials) {
  std::copy(in.begin(), in.end(), pieces_.data());
  if (kind_ != Kind::kMaximum) pieces_.col(1) = second_slope_ * in;
  if (kind_ == Kind::kLimits) {
    solve_sides(out);
  } else {
    solve_maxima(out);
  }
  partials = by_argument(derivatives_);
}

// y is the positive root of width·y² − z·y = μ.
void Barrier::solve_sides(Vector& out) {
  out.setZero();
  derivatives_.setZero();
  for (Index i = 0; i < pieces_.rows(); ++i) {
    for (const Index side : {0, 1}) {
      const double z = pieces_(i, side) - (side == 0 ? limits_.high[i] : -limits_.low[i]);
      if (z == -kInfinity) continue;
      const double root = std::sqrt(z * z + 4 * width_ * weight_);
      const double y = z > 0 ? (z + root) / (2 * width_) : 2 * weight_ / (root - z);
      derivatives_(i, side) = y;
      out[i] += y * (z - width_ * y / 2) + weight_ * std::log(y);
    }
  }
}

// Newton's method finds the t = top + μ·lift at which Σy = 1. It rises monotonically, as 1/Σy is concave.
void Barrier::solve_maxima(Vector& out) {
  constexpr int kMostLifts = 40;
  const auto count = static_cast<double>(pieces_.cols());
  for (Index i = 0; i < pieces_.rows(); ++i) {
    const double top = pieces_.row(i).maxCoeff();
    auto y = derivatives_.row(i);
    double lift = 1;
    for (int k = 0; k < kMostLifts; ++k) {
      y = (lift + (top - pieces_.row(i)) / weight_).inverse();
      const double sum = y.sum();
      if (!(sum > 1 + 1e-12)) break;
      lift += (sum - 1) * sum / y.square().sum();
    }
    double logarithms = 0;
    for (const double share : y) logarithms += std::log(count * share);
    out[i] = top + weight_ * (lift - count + logarithms);
  }
}

Curvature Barrier::curvature() {
  if (estimates_.size() == 0) estimates_ = derivatives_;
  // The two sides of an equation add up to a quadratic penalty, whose curvature needs no estimate.
  for (Index i = 0; i < limits_.low.size(); ++i) {
    if (limits_.low[i] == limits_.high[i]) estimates_.row(i) = derivatives_.row(i);
  }
  first_pieces_ = pieces_;
  first_derivatives_ = derivatives_;
  stiffness_ = (width_ + weight_ / (derivatives_ * estimates_)).inverse();
  const Vector total = stiffness_.rowwise().sum();
  if (kind_ == Kind::kLimits) return {total};
  if (kind_ == Kind::kMaximum)
    return {by_argument(stiffness_), {{by_argument(stiffness_), -total.cwiseInverse()}}};
  const double jump = 1 - second_slope_;
  return {jump * jump * stiffness_.col(0) * stiffness_.col(1) / total.array()};
}

void Barrier::follow_step(double share) {
  constexpr double kLeastKept = 0.1;
  constexpr double kMostRatio = 1e3;
  // A step that had to be cut short predicts badly.
  const double trust = std::sqrt(share);
  const bool is_kink = kind_ != Kind::kLimits;
  for (Index i = 0; i < pieces_.rows(); ++i) {
    const auto rise = (pieces_.row(i) - first_pieces_.row(i)) / share;
    const double rise_of_top = is_kink ? (stiffness_.row(i) * rise).sum() / stiffness_.row(i).sum() : 0;
    for (Index j = 0; j < pieces_.cols(); ++j) {
      const double predicted = first_derivatives_(i, j) + stiffness_(i, j) * (rise[j] - rise_of_top);
      estimates_(i, j) =
          std::clamp(std::max(std::lerp(estimates_(i, j), predicted, trust), kLeastKept * estimates_(i, j)),
                     derivatives_(i, j) / kMostRatio, derivatives_(i, j) * kMostRatio);
    }
    if (is_kink) estimates_.row(i) /= estimates_.row(i).sum();
  }
}

void Barrier::narrow(double factor) {
  weight_ *= factor;
  width_ *= factor;
}

Vector Barrier::multipliers() const { return estimates_.size() > 0 ? by_argument(estimates_) : Vector(); }

Vector Barrier::by_argument(const Table& of_pieces) const {
  if (kind_ == Kind::kMaximum) return Eigen::Map<const Vector>(of_pieces.data(), of_pieces.size());
  return of_pieces.col(0) + second_slope_ * of_pieces.col(1);
}

}  // namespace minorant::reference
