#include "atoms/framework/value.hpp"

namespace minorant {

Value Value::of(Matrix numbers) {
  const Shape shape = shape_of(numbers);
  return {shape, std::make_shared<const Matrix>(std::move(numbers)), {}};
}

Value Value::of(double number) { return of(Matrix::Constant(1, 1, number)); }

std::optional<double> Value::uniform() const {
  if (!data || (data->array() != (*data)(0)).any()) return std::nullopt;
  return (*data)(0);
}

std::string describe(Shape shape) {
  return std::to_string(shape.rows) + (shape.cols == 1 ? "" : "×" + std::to_string(shape.cols));
}

}  // namespace minorant
