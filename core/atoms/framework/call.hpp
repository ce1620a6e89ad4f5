// What the files of functions share.
#pragma once

#include "atoms/framework/arithmetic.hpp"
#include "atoms/function.hpp"

namespace minorant {

// Argument i, which must be one finite number, or also ∞ if that is allowed.
double number_argument(const Arguments& arguments, std::size_t i, bool may_be_infinite = false);

// These refuse any other shape.
void require_square(const Value& value);
void require_vector(const Value& value);
// Refuses a matrix that has an infinite entry, or that would take too long to decompose.
void require_decomposable(const Value& value);
// Also one that depends on the variable.
void require_fixed_matrix(const Value& value);

// One number from all the entries. That of a single entry is the entry.
Value reduce(Builder& builder, OperationPtr operation, Value value);

}  // namespace minorant
