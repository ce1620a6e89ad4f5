#pragma once

#include "atoms/framework/arithmetic.hpp"
#include "atoms/framework/function.hpp"

namespace minorant {

std::vector<Function> elementwise_functions();
std::vector<Function> reductions();
std::vector<Function> data_functions();

// Argument i, which must be one finite number, or also ∞ if that is allowed.
double number_argument(const Arguments& arguments, std::size_t i, bool may_be_infinite = false);

}  // namespace minorant
