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

Value reduce(Builder& builder, OperationPtr operation, Value value) {
  if (value.shape.is_scalar()) return value;
  return builder.apply(std::move(operation), std::move(value), {});
}

}  // namespace minorant
