#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value build_sum(Builder& builder, Arguments& arguments) { return sum_blocks(builder, arguments[0]); }

Value build_mean(Builder& builder, Arguments& arguments) {
  return divide_entries(builder, sum_blocks(builder, arguments[0]),
                        Value::of(static_cast<double>(arguments[0].size())));
}

}  // namespace

Function sum_function() { return {"sum(e)", {1}, tex_by_name(), build_sum}; }
Function mean_function() { return {"mean(e)", {1}, tex_by_name(), build_mean}; }

}  // namespace minorant
