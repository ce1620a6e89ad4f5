#pragma once

#include "atoms/framework/call.hpp"
#include "common/square.hpp"

namespace minorant {

// Refuses what is not a symmetric matrix, to the rounding of its data, for every value of the variable.
void require_symmetric(const Builder& builder, const Value& value);
// Refuses a matrix for which a decomposition of this order is too slow. One that varies is decomposed at
// every step.
void require_quick_to_decompose(const Value& value, Index order);

Value times_identity(Builder& builder, const Value& number, Index order);

}  // namespace minorant
