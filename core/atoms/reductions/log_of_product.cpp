// Σ aₖ·ln|uₖ|, where the product of the powers is positive.
#include "atoms/reductions/monomial.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

class LogOfProduct final : public OnFactors {
 public:
  using OnFactors::OnFactors;
  OperationKind kind() const override { return OperationKind::kLogOfProduct; }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0; i < out.size(); ++i) {
      const Strided u = factors_for(in, i);
      out[i] = sign_of(u) >= 0 ? of_sizes(u) : kNone;
    }
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    for (Index j = 0; j < in.size(); ++j) partials[j] = exponent(j / out.size()) / in[j];
  }

  // −ln(1 − t) ≤ t/(1 − t) for a relative error t. And each multiplication or logarithm is rounded.
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    Vector moved = Vector::Zero(out.size());
    for (Index j = 0; j < in.size(); ++j) {
      const double size = std::abs(in[j]);
      const double change = errors[j] < size ? errors[j] / (size - errors[j]) : kInfinity;
      moved[j % out.size()] +=
          std::abs(exponent(j / out.size())) * (change + kEpsilon * (1 + std::abs(std::log(size))));
    }
    return moved;
  }

  Curvature curvature(const Vector& in, const Vector& /*out*/, const Vector& partials) const override {
    return {.diagonal = -partials.cwiseQuotient(in), .is_singular = true};
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    const std::optional<std::vector<Facts>> sizes = sizes_of(arguments);
    Facts result = sizes ? Facts() : Facts::unknown(Interval::whole());
    result.smooth = std::all_of(arguments.begin(), arguments.end(), [](const Facts& u) { return u.smooth; });
    for (std::size_t k = 0; sizes && k < sizes->size(); ++k) {
      const Facts term = log_->deduce({&(*sizes)[k], 1});
      const double a = exponent(static_cast<Index>(k));
      result.range = result.range + a * term.range;
      result.slope = result.slope + a * term.slope;
      result.curvature = result.curvature + a * term.curvature;
    }
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    double length = 0;
    for (std::size_t k = 0; k < arguments.size(); ++k)
      length = std::hypot(length, exponent(static_cast<Index>(k)) / arguments[k].range.mignitude());
    return length;
  }

  Interval bending(std::span<const Facts> arguments) const override {
    const std::optional<std::vector<Facts>> sizes = sizes_of(arguments);
    if (!sizes) return Interval::whole();
    Interval bend{kInfinity, -kInfinity};
    for (std::size_t k = 0; k < sizes->size(); ++k)
      bend = hull(bend, exponent(static_cast<Index>(k)) * log_->bending({&(*sizes)[k], 1}));
    return bend;
  }

 private:
  double exponent(Index k) const { return exponents().inner[k]; }

  // Factors are multiplied for as long as that stays in range, so that ln(a/b) does not cancel.
  double of_sizes(const Strided& u) const {
    double product = 1;
    double sum = 0;
    for (Index k = 0; k < u.size(); ++k) {
      const double size = std::abs(u[k]);
      const double further = exponent(k) == 1 ? product * size : exponent(k) == -1 ? product / size : kNone;
      if (std::isnormal(further)) {
        product = further;
      } else {
        sum += exponent(k) * std::log(size);
      }
    }
    return sum + std::log(product);
  }

  // The facts of each |uₖ|, if its sign within the domain is known: from the set, because it is under a root,
  // or because it is the one odd power whose sign is left to make the product positive.
  std::optional<std::vector<Facts>> sizes_of(std::span<const Facts> arguments) const {
    std::vector<Facts> sizes(arguments.begin(), arguments.end());
    const auto negate = [](Facts& u) {
      for (Interval* bound : {&u.range, &u.slope, &u.curvature}) *bound = -1 * *bound;
    };
    Facts* open = nullptr;
    double sign = 1;
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      const double of_negative = std::pow(-1, exponent(static_cast<Index>(k)));
      if (sizes[k].range.low >= 0 || std::isnan(of_negative)) continue;
      if (sizes[k].range.high <= 0) {
        negate(sizes[k]);
        sign *= of_negative;
      } else if (open == nullptr && of_negative < 0) {
        open = &sizes[k];
      } else {
        return std::nullopt;
      }
    }
    if (open != nullptr && sign < 0) negate(*open);
    return sizes;
  }

  OperationPtr log_ = log_operation();
};

}  // namespace

OperationPtr log_of_product_operation(std::vector<double> exponents) {
  return std::make_shared<LogOfProduct>(Exponents{std::move(exponents)});
}

}  // namespace minorant
