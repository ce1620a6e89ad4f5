#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value build_trace(Builder& builder, Arguments& arguments) {
  require_square(arguments[0]);
  return sum_blocks(builder, find_function("diag")->build(builder, arguments));
}

}  // namespace

Function trace_function() { return {"trace(M)", {1}, {R"(\operatorname{tr}\left(#1\right))"}, build_trace}; }
Function tr_function() { return {"tr(M)", {1}, tex_by_name(), build_trace}; }

}  // namespace minorant
