#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Function side_function(std::string_view usage, Index Shape::*side) {
  Function function(usage, {1}, tex_by_name(), [side](Builder&, Arguments& arguments) {
    return Value::of(static_cast<double>(arguments[0].shape.*side));
  });
  function.reads_only_shape = true;
  return function;
}

Value build_vec(Builder& /*builder*/, Arguments& arguments) {
  const Shape column{arguments[0].size(), 1};
  return reshape(std::move(arguments[0]), column);
}

}  // namespace

Function rows_function() { return side_function("rows(A)", &Shape::rows); }
Function cols_function() { return side_function("cols(A)", &Shape::cols); }
Function vec_function() { return {"vec(A)", {1}, tex_by_name(), build_vec}; }

}  // namespace minorant
