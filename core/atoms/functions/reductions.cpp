#include "atoms/functions/families.hpp"

namespace minorant {
namespace {

Value reduce(Builder& builder, OperationPtr operation, Value value) {
  if (value.shape.is_scalar()) return value;
  return builder.apply(std::move(operation), std::move(value), {});
}

Value build_sum(Builder& builder, Arguments& arguments) { return sum_blocks(builder, arguments[0]); }

Value build_mean(Builder& builder, Arguments& arguments) {
  return divide_entries(builder, sum_blocks(builder, arguments[0]),
                        Value::of(static_cast<double>(arguments[0].size())));
}

Value build_max(Builder& builder, Arguments& arguments) {
  if (arguments.size() == 1) return reduce(builder, maximum_operation(), std::move(arguments[0]));
  broadcast(builder, arguments);
  for (std::size_t zero = 0; zero < 2 && arguments.size() == 2; ++zero) {
    if (arguments[zero].uniform() != 0.0) continue;
    return apply_to_entries(builder, pos_operation(static_cast<double>(zero)),
                            std::move(arguments[1 - zero]));
  }
  return apply_across(builder, maximum_operation(), std::move(arguments));
}

Value build_min(Builder& builder, Arguments& arguments) {
  broadcast(builder, arguments);
  for (Value& argument : arguments) argument = builder.scale(std::move(argument), -1);
  return builder.scale(build_max(builder, arguments), -1);
}

Value build_log_sum_exp(Builder& builder, Arguments& arguments) {
  if (arguments.size() == 1) return reduce(builder, log_sum_exp_operation(), std::move(arguments[0]));
  return apply_across(builder, log_sum_exp_operation(), std::move(arguments));
}

Value build_trace(Builder& builder, Arguments& arguments) {
  const Shape shape = arguments[0].shape;
  if (shape.rows != shape.cols) {
    throw Error(
        message("not-square", "This needs a square matrix, not size {shape}.", {{"shape", describe(shape)}}));
  }
  return sum_blocks(builder, find_function("diag")->build(builder, arguments));
}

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

Value build_norm(Builder& builder, Arguments& arguments) {
  const double p = arguments.size() == 2 ? number_argument(arguments, 1, true) : 2;
  Value& value = arguments[0];
  if (p < 1) throw Error(message("norm-order", "A norm needs p ≥ 1, not {p}.", {{"p", p}}));
  if (arguments.size() == 2 && value.shape.is_matrix()) {
    throw Error(message(
        "matrix-norm",
        "norm(M, p) of a matrix can be read in two ways. Write norm(vec(M), p) for its entries, or norm(M) for the Frobenius norm."));
  }
  if (p > 1 && p < kInfinity && !value.shape.is_scalar())
    return reduce(builder, norm_operation(p), std::move(value));
  Value sizes = apply_to_entries(builder, abs_operation(), std::move(value));
  return p == 1 ? sum_blocks(builder, sizes) : reduce(builder, maximum_operation(), std::move(sizes));
}

}  // namespace

std::vector<Function> reductions() {
  return {
      {"sum", "sum(e)", 1, 1, build_sum},
      {"mean", "mean(e)", 1, 1, build_mean},
      {"max", "max(e), max(a, b, …)", 1, Function::kAnyNumber, build_max},
      {"min", "min(e), min(a, b, …)", 1, Function::kAnyNumber, build_min},
      {"logsumexp", "logsumexp(e)", 1, Function::kAnyNumber, build_log_sum_exp},
      {"trace", "trace(M)", 1, 1, build_trace, {R"(\operatorname{tr}\left(#1\right))"}},
      {"dot", "dot(a, b)", 2, 2, build_dot, {R"(\left\langle #1, #2\right\rangle)"}},
      {"norm",
       "norm(e), norm(e, p)",
       1,
       2,
       build_norm,
       {R"(\left\|#1\right\|)", R"({\left\|#1\right\|_{#2}})"}},
  };
}

}  // namespace minorant
