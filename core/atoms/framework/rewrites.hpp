// Identities that bring out structure however it was typed: ‖e‖² is a sum of squares, √(x² + y²) a norm,
// x·ln x an entropy, and ln(eˣ + eʸ) a log-sum-exp. They are in atoms/rewrites. None loses a point of the
// domain, and none adds one but for a limit such as 0·ln 0. So ln(xy) keeps its value where both are
// negative, and it is the set that decides whether it is concave.
#pragma once

#include "atoms/framework/builder.hpp"

namespace minorant {

// The base is not data.
Value raise_to(Builder& builder, Value base, double exponent);

Value logarithm_of(Builder& builder, Value value);
// ln of a value, if that is a positive sum of exponentials.
std::optional<Value> log_of_exponentials(Builder& builder, const Value& value);

// a .* b in a simpler form, if it has one. The shapes are equal, and neither is data.
std::optional<Value> rewrite_product(Builder& builder, const Value& a, const Value& b);
// The product of all the entries, if that is a weighted geometric mean or a root of one.
std::optional<Value> product_as_monomial(Builder& builder, const Value& value);

// In a whole formula, makes a·ln a − a·ln b a relative entropy, wherever in the sum the two stand.
bool may_join_entropies(const Builder& builder, const Value& sum);
Value join_entropies(Builder& builder, const Value& sum);

}  // namespace minorant
