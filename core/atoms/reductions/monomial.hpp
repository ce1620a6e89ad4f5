// Operations on a product of powers Π uₖ^aₖ of their blocks uₖ. They have the domain of that spelling: a
// factor may be negative only if its exponent is whole.
#pragma once

#include <vector>

#include "atoms/operations.hpp"

namespace minorant {

// Of (Π uₖ^aₖ)^q.
struct Exponents {
  std::vector<double> inner;
  double outer = 1;

  // Σaₖq, which is 1 if only rounding says otherwise.
  double degree() const;
  // All are positive, and the degree is at most 1.
  bool is_of_mean() const;
};

class OnFactors : public Operation {
 public:
  explicit OnFactors(Exponents exponents) : exponents_(std::move(exponents)) {}
  const Exponents& exponents() const { return exponents_; }
  double cost(Index arguments) const override { return kTranscendentalCost * static_cast<double>(arguments); }
  std::optional<Interior> interior() const override { return Interior{}; }
  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

 protected:
  using Strided = Eigen::Map<const Vector, 0, Eigen::InnerStride<>>;
  Strided factors_for(const Vector& in, Index output) const;
  // Of the product; NaN if it has no value.
  double sign_of(const Strided& factors) const;

 private:
  Exponents exponents_;
};

inline const Exponents& exponents_of(const Operation& on_factors) {
  return static_cast<const OnFactors&>(on_factors).exponents();
}

// A weighted geometric mean, or a root of one. It is concave where no factor changes sign.
OperationPtr monomial_operation(Exponents of_mean);
// ln Π uₖ^aₖ
OperationPtr log_of_product_operation(std::vector<double> exponents);

}  // namespace minorant
