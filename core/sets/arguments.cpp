#include "sets/arguments.hpp"

#include "atoms/framework/value.hpp"
#include "common/limits.hpp"

namespace minorant {

std::optional<Shape> shape_of_first_array(SetArguments arguments) {
  for (const Matrix& argument : arguments) {
    const Shape shape = shape_of(argument);
    if (!shape.is_scalar()) return shape.is_matrix() ? shape : Shape{shape.size(), 1};
  }
  return std::nullopt;
}

void require_finite(const Matrix& argument, std::string_view name) {
  if (argument.allFinite()) return;
  throw Error(
      message("set-argument-infinite", "The set's argument “{name}” must be finite.", {{"name", name}}));
}

double scalar_argument(const Matrix& argument, std::string_view name) {
  if (argument.size() == 1) return argument(0, 0);
  throw Error(message("set-argument-not-a-number",
                      "The set's argument “{name}” must be one number, but it is {rows} × {columns}.",
                      {{"name", name}, {"rows", argument.rows()}, {"columns", argument.cols()}}));
}

double size_argument(const Matrix& argument, std::string_view name) {
  const double size = scalar_argument(argument, name);
  require_finite(argument, name);
  if (size < 0) {
    throw Error(message("set-argument-negative",
                        "The set is empty: “{name}” is {value}, and it cannot be negative.",
                        {{"name", name}, {"value", size}}));
  }
  if (size * 4 == kInfinity) {
    throw Error(message("set-argument-too-large", "The set's argument “{name}” is too large to compute with.",
                        {{"name", name}}));
  }
  return size;
}

Vector entrywise_argument(const Matrix& argument, std::string_view name, Shape shape) {
  const Shape given = shape_of(argument);
  if (given.is_scalar()) return Vector::Constant(shape.size(), argument(0, 0));
  if (given.is_matrix() ? given == shape : given.size() == shape.size()) return flat(argument);
  throw Error(message(
      "set-argument-shape",
      "The set's argument “{name}” is {rows} × {columns}, but it must be one number or {neededRows} × {neededColumns}.",
      {{"name", name},
       {"rows", given.rows},
       {"columns", given.cols},
       {"neededRows", shape.rows},
       {"neededColumns", shape.cols}}));
}

Index require_square_variable(std::string_view set, Shape variable) {
  if (variable.rows != variable.cols) {
    throw Error(message("set-needs-square", "“{set}” is a set of square matrices, and this has size {shape}.",
                        {{"set", set}, {"shape", describe(variable)}}));
  }
  return variable.rows;
}

void require_workspace(double numbers) {
  if (numbers <= limits::kNumbers) return;
  throw Error(message("set-too-large", "This set needs room for {numbers} numbers, and the limit is {limit}.",
                      {{"numbers", numbers}, {"limit", limits::kNumbers}}));
}

}  // namespace minorant
