#include "atoms/framework/call.hpp"
#include "atoms/framework/conditions.hpp"
#include "atoms/matrices/matrix_norms.hpp"
#include "common/norms.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

// The ℓ_p norm, 1 < p < ∞.
class Norm final : public Operation {
 public:
  explicit Norm(double p) : p_(p) {}
  OperationKind kind() const override { return OperationKind::kNorm; }
  double parameter() const override { return p_; }
  double cost(Index arguments) const override {
    return (p_ == 2 ? kArithmeticCost : 12 * kTranscendentalCost) * static_cast<double>(arguments);
  }

  void evaluate(const Vector& in, Vector& out) const override {
    if (out.size() == 1) {
      out[0] = p_norm(in, p_);
      return;
    }
    using Strided = Eigen::Map<const Vector, 0, Eigen::InnerStride<>>;
    for (Index i = 0; i < out.size(); ++i) {
      out[i] = p_norm(Strided(&in[i], in.size() / out.size(), Eigen::InnerStride<>(out.size())), p_);
    }
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    for (Index i = 0; i < out.size(); ++i) {
      for (Index j = i; j < in.size(); j += out.size()) {
        const double share = out[i] == 0 ? 0 : in[j] / out[i];
        partials[j] = p_ == 2 ? share : std::copysign(std::pow(std::abs(share), p_ - 1), share);
      }
    }
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& out, Index output) const override {
    return out[output] == 0;
  }

  Vector uncertainty(const Vector& /*in*/, const Vector& out, const Vector& errors) const override {
    Vector moved(out.size());
    evaluate(errors, moved);
    return moved;
  }

  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override {
    Vector diagonal(in.size());
    for (Index j = 0; j < in.size(); ++j) {
      const double norm = out[j % out.size()];
      diagonal[j] = (p_ - 1) * std::pow(std::abs(in[j]) / norm, p_ - 2) / norm;
    }
    return {
        .diagonal = diagonal, .rank_ones = {{partials, (1 - p_) * out.cwiseInverse()}}, .is_singular = true};
  }

  // Huber's function of the norm.
  void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const override {
    Operation::smooth(in, smoothing, out, partials);
    for (Index i = 0; i < out.size(); ++i) {
      const double slope = std::min(out[i] / smoothing, 1.0);
      for (Index j = i; j < in.size(); j += out.size()) partials[j] *= slope;
      out[i] = slope * (out[i] - smoothing * slope / 2);
    }
  }

  bool has_epigraph() const override { return p_ == 2; }
  void bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const override {
    conditions.norms_at_most(argument, bounds);
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    Facts result;
    result.range = {least(arguments), norm_of(arguments, [](const Facts& u) { return u.range.magnitude(); })};
    const double slope = norm_of(arguments, [](const Facts& u) { return u.slope.magnitude(); });
    result.slope = Interval::around_zero(slope);
    result.curvature = {0, bound_product(bending(arguments).high, slope * slope)};
    result.kinks_only_at_zero = true;
    for (const Facts& u : arguments) {
      // The partial derivative has the sign of u and is at most 1.
      const Interval partial{u.range.low < 0 ? -1.0 : 0.0, u.range.high > 0 ? 1.0 : 0.0};
      result.curvature = result.curvature + partial * u.curvature;
      result.kinks_only_at_zero = result.kinks_only_at_zero && u.smooth;
    }
    result.smooth = result.kinks_only_at_zero && result.range.low > 0;
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    return std::pow(static_cast<double>(arguments.size()), std::max(1 / p_ - 0.5, 0.0));
  }

  // For p ≥ 2, hᵀ∇²φ h ≤ (p − 1)‖h‖_p²/φ.
  Interval bending(std::span<const Facts> arguments) const override {
    return {0, p_ < 2 ? kInfinity : (p_ - 1) / least(arguments)};
  }

 private:
  double norm_of(std::span<const Facts> arguments, double (*part)(const Facts&)) const {
    Vector parts(arguments.size());
    for (Index j = 0; j < parts.size(); ++j) parts[j] = part(arguments[j]);
    return p_norm(parts, p_);
  }

  double least(std::span<const Facts> arguments) const {
    return norm_of(arguments, [](const Facts& u) { return std::abs(u.range.mignitude()); });
  }

  double p_;
};

Value build_norm(Builder& builder, Arguments& arguments) {
  const double p = arguments.size() == 2 ? number_argument(arguments, 1, true) : 2;
  Value& value = arguments[0];
  if (p < 1) throw Error(message("norm-order", "A norm needs p ≥ 1, not {p}.", {{"p", p}}));
  if (arguments.size() == 2 && value.shape.is_matrix()) {
    if (p == 2) return spectral_norm(builder, std::move(value));
    throw Error(message(
        "matrix-norm",
        "norm(M, p) of a matrix can be read in two ways. Write norm(vec(M), p) for its entries, or norm(M) for the Frobenius norm."));
  }
  if (p > 1 && p < kInfinity && !value.shape.is_scalar())
    return reduce(builder, norm_operation(p), std::move(value));
  Value sizes = apply_to_entries(builder, abs_operation(), std::move(value));
  return p == 1 ? sum_blocks(builder, sizes) : reduce(builder, maximum_operation(), std::move(sizes));
}

}  // namespace

OperationPtr norm_operation(double p) { return std::make_shared<Norm>(p); }

Function norm_function() {
  return {"norm(e), norm(e, p)", {1, 2}, {R"(\left\|#1\right\|)", R"({\left\|#1\right\|_{#2}})"}, build_norm};
}

}  // namespace minorant
