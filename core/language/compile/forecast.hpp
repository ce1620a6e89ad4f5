// How many numbers the functions that make arrays from sizes, such as randn, are going to make. With
// it, data that cannot fit is refused before any of it is computed.
#pragma once

#include "language/compile/definitions.hpp"

namespace minorant {

bool makes_arrays(const Syntax& syntax);

// A lower bound: it counts only the calls whose sizes the definitions already give. Throws an Error,
// at the call, once that and `so_far` pass the limit.
double forecast_numbers(const Formula& formula, const Definitions& definitions, double so_far);

}  // namespace minorant
