// What the files of functions share.
#pragma once

#include "atoms/framework/arithmetic.hpp"
#include "atoms/function.hpp"

namespace minorant {

// Argument i, which must be one finite number, or also ∞ if that is allowed.
double number_argument(const Arguments& arguments, std::size_t i, bool may_be_infinite = false);

// One number from all the entries. That of a single entry is the entry.
Value reduce(Builder& builder, OperationPtr operation, Value value);

}  // namespace minorant
