// Reading a value as a product of powers, entry by entry.
#pragma once

#include "atoms/rewrites/applied.hpp"

namespace minorant {

// weights .* Π bases[k].^exponents[k], which has the domain of what was read. Every base is a vector.
struct Factors {
  Vector weights;
  std::vector<Value> bases;
  std::vector<double> exponents;

  // Such as x(1 − x). Whole, it is known to be concave in its one argument, whatever the signs of its
  // factors.
  bool is_arch() const;
};

// Of the product of these values, which have one size.
Factors factors_of(Builder& builder, std::vector<Value> values);

// The product to a power, if that is a weighted geometric mean of the bases or a root of one.
std::optional<Value> as_monomial(Builder& builder, Factors factors, double exponent);

}  // namespace minorant
