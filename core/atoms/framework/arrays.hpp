// Functions that make an array from sizes.
#pragma once

#include "atoms/framework/call.hpp"
#include "common/random.hpp"

namespace minorant {

// `sides` are the positions of the arguments that give the rows and the columns. `fill` is handed zeros.
Function array_function(std::string_view usage, Arity arity, TexPatterns tex, std::vector<std::size_t> sides,
                        void (*fill)(const Arguments& arguments, Matrix& array));

// The generator that argument i seeds.
Random seeded(const Arguments& arguments, std::size_t i);

// Number i of `count` from `first` to `last`.
double evenly_spaced(double first, double last, Index i, Index count);

}  // namespace minorant
