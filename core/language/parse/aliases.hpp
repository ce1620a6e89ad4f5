// Other names for functions: NumPy's, CVXPY's and those of textbooks.
#pragma once

#include "language/syntax.hpp"

namespace minorant {

// A function of the language, or another name for one.
bool names_function(std::string_view name);

// The call in the language's own functions.
Syntax without_alias(Syntax call);

}  // namespace minorant
