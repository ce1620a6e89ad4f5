#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value stack_rows(Builder& builder, Arguments& arguments, Index Shape::*shared, bool side_by_side) {
  const Index width = arguments[0].shape.*shared;
  double size = 0;
  for (const Value& argument : arguments) {
    if (argument.shape.*shared != width) {
      throw Error(message("join-shapes", "Sizes {left} and {right} cannot be joined this way.",
                          {{"left", describe(arguments[0].shape)}, {"right", describe(argument.shape)}}));
    }
    size += static_cast<double>(argument.size());
  }
  builder.require_room(size);
  for (Value& argument : arguments) {
    if (side_by_side) argument = transpose(builder, std::move(argument));
  }
  return builder.stack(std::move(arguments), {static_cast<Index>(size) / width, width});
}

Value build_vcat(Builder& builder, Arguments& arguments) {
  return stack_rows(builder, arguments, &Shape::cols, false);
}

Value build_hcat(Builder& builder, Arguments& arguments) {
  return transpose(builder, stack_rows(builder, arguments, &Shape::rows, true));
}

}  // namespace

Function hcat_function() { return {"hcat(A, B, …)", {1, Arity::kAnyNumber}, tex_by_name(), build_hcat}; }
Function vcat_function() { return {"vcat(A, B, …)", {1, Arity::kAnyNumber}, tex_by_name(), build_vcat}; }

}  // namespace minorant
