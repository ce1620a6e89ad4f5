// Most of a large problem file is arrays of numbers under `let`. They are read here, straight into
// matrices, several times faster and in a third of the memory that a JSON document takes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/linalg.hpp"

namespace minorant {

// An array that was read stands in the rest as an object with this one key, and its position as the value.
inline constexpr std::string_view kNumberArrayKey{"\0", 1};

struct NumberArrays {
  std::string rest;  // empty if no array was read
  std::vector<Matrix> arrays;
};

// Takes only long arrays with no fault in them. Everything else is left for the JSON parser to judge.
// Throws an Error for text that is too long or too deep, or holds too many numbers.
NumberArrays read_number_arrays(std::string_view json);

}  // namespace minorant
