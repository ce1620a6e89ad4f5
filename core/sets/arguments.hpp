// Reading the arguments of a set. Each function throws an Error that names the argument.
#pragma once

#include "common/message.hpp"
#include "sets/registry.hpp"

namespace minorant {

// The shape of the first argument that is not a scalar, with a row taken as a vector.
std::optional<Shape> shape_of_first_array(SetArguments arguments);

void require_finite(const Matrix& argument, std::string_view name);

double scalar_argument(const Matrix& argument, std::string_view name);

// A finite number that is not negative, such as a radius.
double size_argument(const Matrix& argument, std::string_view name);

// One number for each entry of `shape`. A scalar is repeated.
Vector entrywise_argument(const Matrix& argument, std::string_view name, Shape shape);

// The order of the variable, which must be a square matrix.
Index require_square_variable(std::string_view set, Shape variable);

// Refuses a set whose oracles would hold more numbers than limits::kNumbers.
void require_workspace(double numbers);

}  // namespace minorant
