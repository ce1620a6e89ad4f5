// The sigmoid σ in its three spellings: by name, as 1/(1 + e⁻ᶻ), and as eᶻ/(1 + eᶻ).
#pragma once

#include "atoms/rewrites/applied.hpp"

namespace minorant {

// ln σ(z) = −softplus(−z) and ln(1 − σ(z)) = −softplus(z), if each entry is a positive multiple of one of the
// two.
std::optional<Value> log_of_logistic(Builder& builder, const Value& value);

}  // namespace minorant
