#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value build_dot(Builder& builder, Arguments& arguments) {
  for (Value& argument : arguments) {
    const Shape column{argument.size(), 1};
    if (!argument.shape.is_matrix()) argument = reshape(std::move(argument), column);
  }
  if (arguments[0].shape != arguments[1].shape) {
    throw Error(message("dot-shapes", "An inner product needs equal sizes, not {left} and {right}.",
                        {{"left", describe(arguments[0].shape)}, {"right", describe(arguments[1].shape)}}));
  }
  return sum_blocks(builder, multiply_entries(builder, std::move(arguments[0]), std::move(arguments[1])));
}

}  // namespace

Function dot_function() { return {"dot(a, b)", {2}, {R"(\left\langle #1, #2\right\rangle)"}, build_dot}; }

}  // namespace minorant
