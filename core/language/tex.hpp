#pragma once

#include <string>

#include "language/syntax.hpp"

namespace minorant {

// The formula as it is read: 1/2x prints as ½·x, so that a misreading shows. The parser reads it back.
std::string to_tex(const Syntax& syntax);

// For the result of parse_list.
std::string list_to_tex(const Syntax& list);

// tex_names.cpp
std::string name_to_tex(const std::string& name);
std::string text_to_tex(std::string_view text);
std::string digits_to_tex(const std::string& digits);
// To four significant digits, with a power of ten where that is shorter.
std::string number_to_tex(double number);

}  // namespace minorant
