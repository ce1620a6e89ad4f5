#include "atoms/framework/call.hpp"
#include "atoms/reductions/maxima.hpp"

namespace minorant {
namespace {

// exp(u − logsumexp(u)), which cannot overflow, and whose logarithm is plainly concave.
Value build_softmax(Builder& builder, Arguments& arguments) {
  Value& value = arguments[0];
  require_vector(value);
  if (value.is_data()) {
    Vector weights(value.size());
    soft_weights(flat(*value.data), 1, 1, weights);
    return reshape(Value::of(weights), value.shape);
  }
  Value total = reduce(builder, log_sum_exp_operation(), value);
  return apply_to_entries(builder, exp_operation(), subtract(builder, std::move(value), std::move(total)));
}

}  // namespace

Function softmax_function() { return {"softmax(v)", {1}, tex_by_name(), build_softmax}; }

}  // namespace minorant
