#include "atoms/framework/rewrites.hpp"
#include "atoms/functions/families.hpp"

namespace minorant {
namespace {

template <OperationPtr (*make)()>
Value build_entrywise(Builder& builder, Arguments& arguments) {
  return apply_to_entries(builder, make(), std::move(arguments[0]));
}

OperationPtr positive_part() { return pos_operation(0); }

Value build_log(Builder& builder, Arguments& arguments) {
  if (arguments[0].is_data()) return build_entrywise<log_operation>(builder, arguments);
  return logarithm(builder, std::move(arguments[0]));
}

Value build_sqrt(Builder& builder, Arguments& arguments) {
  return raise_entries(builder, std::move(arguments[0]), Value::of(0.5));
}

Value build_huber(Builder& builder, Arguments& arguments) {
  const double threshold = number_argument(arguments, 1);
  if (threshold <= 0) {
    throw Error(message("huber-threshold", "The threshold of huber must be positive, not {value}.",
                        {{"value", threshold}}));
  }
  return apply_to_entries(builder, huber_operation(threshold), std::move(arguments[0]));
}

Value build_if(Builder& builder, Arguments& arguments) {
  const OperationPtr choice = choice_operation(arguments[0].or_equal);
  return apply_across(builder, choice, std::move(arguments));
}

}  // namespace

std::vector<Function> elementwise_functions() {
  return {
      {"abs", "abs(e)", 1, 1, build_entrywise<abs_operation>, {R"(\left|#1\right|)"}},
      {"sqrt", "sqrt(e)", 1, 1, build_sqrt, {R"(\sqrt{#1})"}},
      {"exp", "exp(e)", 1, 1, build_entrywise<exp_operation>},
      {"log", "log(e)", 1, 1, build_log, {R"(\ln\left(#1\right))"}},
      {"ln", "ln(e)", 1, 1, build_log},
      {"sin", "sin(e)", 1, 1, build_entrywise<sin_operation>},
      {"cos", "cos(e)", 1, 1, build_entrywise<cos_operation>},
      {"tanh", "tanh(e)", 1, 1, build_entrywise<tanh_operation>},
      {"pos", "pos(e)", 1, 1, build_entrywise<positive_part>, {R"({\left[#1\right]_{+}})"}},
      {"relu", "relu(e)", 1, 1, build_entrywise<positive_part>},
      {"softplus", "softplus(e)", 1, 1, build_entrywise<softplus_operation>},
      {"xlogx", "xlogx(e)", 1, 1, build_entrywise<xlogx_operation>},
      {"huber", "huber(e, δ)", 2, 2, build_huber, {R"(\operatorname{huber}_{#2}\left(#1\right))"}},
      {"if",
       "if(a < b, then, else)",
       3,
       3,
       build_if,
       {R"({\begin{cases}#2, & #1 \\ #3\end{cases}})"},
       false,
       true},
  };
}

}  // namespace minorant
