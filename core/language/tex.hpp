#pragma once

#include <string>

#include "language/syntax.hpp"

namespace minorant {

// The formula as it is read: 1/2x prints as ½·x, so that a misreading shows.
std::string to_tex(const Syntax& syntax);

// For the result of parse_list.
std::string list_to_tex(const Syntax& list);

// To four significant digits, with a power of ten where that is shorter.
std::string number_to_tex(double number);

}  // namespace minorant
