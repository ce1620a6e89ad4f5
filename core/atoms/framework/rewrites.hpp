// Identities that bring out structure however it was typed: ‖e‖² is a sum of squares, √(x² + y²) a
// norm, x·ln x an entropy, and ln(eˣ + eʸ) a log-sum-exp. No base or factor is data.
#pragma once

#include "atoms/framework/builder.hpp"

namespace minorant {

Value raise_to(Builder& builder, Value base, double exponent);
// ln of a value, if that is a positive sum of exponentials.
std::optional<Value> log_of_exponentials(Builder& builder, const Value& value);

// a .* b in a simpler form, if it has one. The shapes are equal.
std::optional<Value> rewrite_product(Builder& builder, const Value& a, const Value& b);

}  // namespace minorant
