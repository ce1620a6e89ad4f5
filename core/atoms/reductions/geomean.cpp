#include "atoms/framework/call.hpp"
#include "atoms/reductions/monomial.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

// Stands for the infinite slope where a factor is 0, as that of √u does.
constexpr double kSlopeAtZero = 1e100;

// Π uₖ^eₖ, with eₖ = aₖq.
class Monomial final : public OnFactors {
 public:
  explicit Monomial(Exponents of_mean)
      : OnFactors(std::move(of_mean)), degree_(exponents().degree()), e_(exponents().inner.size()) {
    for (Index k = 0; k < e_.size(); ++k) e_[k] = exponents().inner[k] * exponents().outer;
  }

  OperationKind kind() const override { return OperationKind::kMonomial; }
  std::optional<Edge> edge() const override { return Edge{0}; }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0; i < out.size(); ++i) {
      const Strided u = factors_for(in, i);
      const double sign = sign_of(u);
      out[i] = sign > 0 ? of_sizes(u) : sign == 0 ? 0 : kNone;
    }
  }

  // At the origin e itself is a supergradient of a mean, by the inequality of the means.
  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    for (Index i = 0; i < out.size(); ++i) {
      const Strided u = factors_for(in, i);
      const double at_zero = degree_ == 1 && u.isZero(0) ? 1 : kSlopeAtZero;
      for (Index k = 0; k < u.size(); ++k)
        partials[k * out.size() + i] = e_[k] * (u[k] == 0 ? at_zero : out[i] / u[k]);
    }
  }

  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    const Vector sizes = in.cwiseAbs();
    return farthest_from(out, (sizes - errors).cwiseMax(0), sizes + errors)
        .cwiseMax(by_unresolved(in, out, errors));
  }

  // f·(vvᵀ − diag(e/u²)), with v = e/u.
  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override {
    Curvature result{.diagonal = Vector::Zero(in.size()),
                     .rank_ones = {{Vector::Zero(in.size()), out}},
                     .is_singular = true};
    for (Index j = 0; j < in.size(); ++j) {
      if (out[j % out.size()] == 0) continue;
      result.diagonal[j] = -partials[j] / in[j];
      result.rank_ones[0].direction[j] = e_[j / out.size()] / in[j];
    }
    return result;
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    const Bounds bounds = bounds_over(arguments);
    if (!bounds.keeps_signs) return Facts::unknown({0, bounds.value.high});
    Facts result;
    result.range = bounds.value;
    double squares = 0;
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      const Facts& u = arguments[k];
      // A domain {u ≥ 0} is known to be convex only if u is concave.
      if (u.range.contains(0) && u.range.low < 0 && !u.concave()) return Facts::unknown(bounds.value);
      result.slope = result.slope + bounds.partials[k] * u.slope;
      result.curvature = result.curvature + bounds.partials[k] * u.curvature;
      result.smooth = result.smooth && u.smooth && !u.range.contains(0);
      squares += bound_product(u.slope.magnitude(), u.slope.magnitude());
    }
    result.curvature = result.curvature + Interval{-bound_product(bounds.bend, squares), 0};
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    double length = 0;
    for (const Interval& partial : bounds_over(arguments).partials)
      length = std::hypot(length, partial.magnitude());
    return length;
  }

  Interval bending(std::span<const Facts> arguments) const override {
    const Bounds bounds = bounds_over(arguments);
    return bounds.keeps_signs ? Interval{-bounds.bend, 0} : Interval::whole();
  }

 private:
  struct Bounds {
    Interval value;
    std::vector<Interval> partials;
    // −∇²f ≼ f·diag(e/u²) ≼ bend·I
    double bend = 0;
    bool keeps_signs = true;
  };

  // Each power is rounded, so many are added as logarithms, whose errors the small exponents shrink.
  double of_sizes(const Strided& u) const {
    constexpr Index kMostPowers = 8;
    const double top = u.cwiseAbs().maxCoeff();
    const bool by_logarithms = u.size() > kMostPowers && std::isnormal(u.cwiseAbs().minCoeff() / top);
    double product = 1;
    double sum = 0;
    for (Index k = 0; k < u.size(); ++k) {
      if (by_logarithms) {
        sum += e_[k] * std::log(std::abs(u[k]) / top);
      } else {
        product = bound_product(product, std::pow(std::abs(u[k]), e_[k]));
      }
    }
    return by_logarithms ? std::pow(top, degree_) * std::exp(sum) : product;
  }

  Bounds bounds_over(std::span<const Facts> arguments) const {
    Bounds bounds;
    Vector lows(e_.size());
    Vector highs(e_.size());
    for (Index k = 0; k < e_.size(); ++k) {
      const bool is_root = exponents().inner[k] != std::floor(exponents().inner[k]);
      const Interval range = is_root ? nonnegative_part(arguments[k].range) : arguments[k].range;
      bounds.keeps_signs = bounds.keeps_signs && (range.low >= 0 || range.high < 0);
      lows[k] = std::abs(range.mignitude());
      highs[k] = std::abs(range.magnitude());
    }
    bounds.value = {of_sizes(factors_for(lows, 0)), of_sizes(factors_for(highs, 0))};
    for (Index k = 0; k < e_.size(); ++k) {
      const Interval partial = e_[k] * (bounds.value * reciprocals({lows[k], highs[k]}));
      bounds.partials.push_back(arguments[k].range.high < 0 ? -1 * partial : partial);
      bounds.bend = std::max(bounds.bend, bound_product(partial.high, 1 / lows[k]));
    }
    return bounds;
  }

  double degree_;
  Vector e_;
};

Value build_geomean(Builder& builder, Arguments& arguments) {
  Value& value = arguments[0];
  if (value.shape.is_scalar()) {
    // It too has no value below 0.
    return apply_to_entries(builder, monomial_operation({{0.5}, 2}), std::move(value));
  }
  const std::vector<double> shares(value.size(), 1 / static_cast<double>(value.size()));
  return reduce(builder, monomial_operation({shares}), std::move(value));
}

}  // namespace

OperationPtr monomial_operation(Exponents of_mean) { return std::make_shared<Monomial>(std::move(of_mean)); }

Function geomean_function() { return {"geomean(e)", {1}, tex_by_name(), build_geomean}; }

}  // namespace minorant
