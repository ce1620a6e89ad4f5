#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value build_trace(Builder& builder, Arguments& arguments) {
  const Shape shape = arguments[0].shape;
  if (shape.rows != shape.cols) {
    throw Error(
        message("not-square", "This needs a square matrix, not size {shape}.", {{"shape", describe(shape)}}));
  }
  return sum_blocks(builder, find_function("diag")->build(builder, arguments));
}

}  // namespace

Function trace_function() { return {"trace(M)", {1}, {R"(\operatorname{tr}\left(#1\right))"}, build_trace}; }

}  // namespace minorant
