// Both subtract the mean first, so that a large mean cancels before anything is squared.
#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value deviations(Builder& builder, Arguments& arguments) {
  Value mean = find_function("mean")->build(builder, arguments);
  return subtract(builder, std::move(arguments[0]), std::move(mean));
}

Value build_var(Builder& builder, Arguments& arguments) {
  Arguments squares{raise_entries(builder, deviations(builder, arguments), Value::of(2))};
  return find_function("mean")->build(builder, squares);
}

Value build_std(Builder& builder, Arguments& arguments) {
  const double root = std::sqrt(static_cast<double>(arguments[0].size()));
  return divide_entries(builder, reduce(builder, norm_operation(2), deviations(builder, arguments)),
                        Value::of(root));
}

}  // namespace

Function var_function() { return {"var(e)", {1}, tex_by_name(), build_var}; }
Function std_function() { return {"std(e)", {1}, tex_by_name(), build_std}; }

}  // namespace minorant
