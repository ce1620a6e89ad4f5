// Mistakes that are the same with indices and without.
#pragma once

#include "graph/graph.hpp"
#include "language/syntax.hpp"

namespace minorant {

[[noreturn]] void refuse_undefined_value();
[[noreturn]] void refuse_matrix_power();
[[noreturn]] void refuse_subscript_count();
[[noreturn]] void refuse_index(Span span);
[[noreturn]] void refuse_subscript(double number, double origin, Index length, Span span);
void require_divisible(const std::string& joiner, Shape a, Shape b);
// One comparison with <, <=, > or >=.
void require_inequality(const Syntax& syntax);

Message wrong_argument_count(std::string_view usage);

}  // namespace minorant
