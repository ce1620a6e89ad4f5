// (Π uₖ^aₖ)^q of the blocks uₖ, with the domain of that spelling. The exponents eₖ = aₖq are positive and add
// up to at most 1, so it is a weighted geometric mean, or a root of one, and concave where no uₖ changes
// sign.
#pragma once

#include <vector>

#include "atoms/operations.hpp"

namespace minorant {

struct Exponents {
  std::vector<double> inner;
  double outer = 1;

  // Σeₖ, which is 1 if only rounding says otherwise.
  double degree() const;
};

OperationPtr monomial_operation(Exponents exponents);
// For an operation of that kind.
const Exponents& exponents_of(const Operation& monomial);

}  // namespace minorant
