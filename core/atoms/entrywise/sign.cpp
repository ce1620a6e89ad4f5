#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

// if(u > 0, 1, 0) − if(u < 0, 1, 0), so that its jump is treated as any other.
Value build_sign(Builder& builder, Arguments& arguments) {
  const auto exceeds_zero = [&](double side) {
    Arguments choice{builder.scale(arguments[0], -side), Value::of(1), Value::of(0)};
    return find_function("if")->build(builder, choice);
  };
  Value positive = exceeds_zero(1);
  return subtract(builder, std::move(positive), exceeds_zero(-1));
}

}  // namespace

Function sign_function() { return entrywise({"sign(e)", {1}, tex_by_name(), build_sign}); }

}  // namespace minorant
