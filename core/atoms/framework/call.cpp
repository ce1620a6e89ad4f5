#include "atoms/framework/call.hpp"

namespace minorant {

double number_argument(const Arguments& arguments, std::size_t i, bool may_be_infinite) {
  const Value& value = arguments[i];
  if (!value.is_data() || !value.shape.is_scalar() || (std::isinf((*value.data)(0)) && !may_be_infinite)) {
    throw Error(message("argument-not-a-number",
                        "Argument {position} must be one finite number that does not depend on the variable.",
                        {{"position", i + 1}}));
  }
  return (*value.data)(0);
}

void require_square(const Value& value) {
  if (value.shape.rows == value.shape.cols) return;
  throw Error(message("not-square", "This needs a square matrix, not size {shape}.",
                      {{"shape", describe(value.shape)}}));
}

void require_vector(const Value& value) {
  if (!value.shape.is_matrix()) return;
  throw Error(message(
      "not-a-vector",
      "This needs a vector, not size {shape}: on a matrix it could go along the rows or down the columns.",
      {{"shape", describe(value.shape)}}));
}

void require_fixed_matrix(const Value& value) {
  if (!value.is_data()) throw Error(message("matrix-varies", "This matrix must not depend on the variable."));
  require_decomposable(value);
}

void require_decomposable(const Value& value) {
  constexpr double kLargestOrder = 1000;
  const auto side = static_cast<double>(std::min(value.shape.rows, value.shape.cols));
  if (side > kLargestOrder) {
    throw Error(
        message("matrix-too-large",
                "A matrix of size {shape} would take too long to decompose; the limit is {limit}×{limit}.",
                {{"shape", describe(value.shape)}, {"limit", kLargestOrder}}));
  }
  if (value.is_data() && !value.data->allFinite())
    throw Error(message("matrix-not-finite", "Every entry of this matrix must be finite."));
}

Value reduce(Builder& builder, OperationPtr operation, Value value) {
  if (value.shape.is_scalar()) return value;
  return builder.apply(std::move(operation), std::move(value), {});
}

}  // namespace minorant
