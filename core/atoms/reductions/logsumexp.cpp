#include "atoms/framework/call.hpp"
#include "atoms/reductions/maxima.hpp"

namespace minorant {
namespace {

class LogSumExp final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kLogSumExp; }
  double cost(Index arguments) const override { return kTranscendentalCost * static_cast<double>(arguments); }
  void evaluate(const Vector& in, Vector& out) const override { soft_maximum(in, 1, out); }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    soft_weights(in, 1, out.size(), partials);
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    return farthest_from(out, in - errors, in + errors);
  }

  Curvature curvature(const Vector& /*in*/, const Vector& out, const Vector& partials) const override {
    return {partials, {{partials, Vector::Constant(out.size(), -1)}}};
  }

  // The second derivative is the mean of u″ plus the variance of u′, under the weights.
  Facts deduce(std::span<const Facts> arguments) const override {
    int count = 0;
    Facts result = mixture(arguments, -kInfinity, count);
    result.range = range_of_maximum(arguments) + Interval{0, std::log(count)};
    const double spread = (result.slope + -1 * result.slope).high / 2;
    result.curvature = result.curvature + Interval{0, spread * spread};
    return result;
  }

  double steepness(std::span<const Facts> /*arguments*/) const override { return 1; }
  Interval bending(std::span<const Facts> /*arguments*/) const override { return {0, 0.5}; }
};

Value build_log_sum_exp(Builder& builder, Arguments& arguments) {
  if (arguments.size() == 1) return reduce(builder, log_sum_exp_operation(), std::move(arguments[0]));
  return apply_across(builder, log_sum_exp_operation(), std::move(arguments));
}

}  // namespace

// Shifted by the maximum, so that nothing overflows.
void soft_maximum(const Vector& in, double temperature, Vector& out) {
  for (Index i = 0; i < out.size(); ++i) {
    const double top = largest_of(in, i, out.size());
    double sum = 0;
    for (Index j = i; j < in.size(); j += out.size()) sum += std::exp((in[j] - top) / temperature);
    out[i] = std::isinf(top) ? top : top + temperature * std::log(sum);
  }
}

void soft_weights(const Vector& in, double temperature, Index outputs, Vector& weights) {
  for (Index i = 0; i < outputs; ++i) {
    const double top = largest_of(in, i, outputs);
    double sum = 0;
    for (Index j = i; j < in.size(); j += outputs) sum += weights[j] = std::exp((in[j] - top) / temperature);
    for (Index j = i; j < in.size(); j += outputs) weights[j] /= sum;
  }
}

OperationPtr log_sum_exp_operation() { return std::make_shared<LogSumExp>(); }

Function logsumexp_function() {
  return entrywise({"logsumexp(e)", {1, Arity::kAnyNumber}, tex_by_name(), build_log_sum_exp});
}

}  // namespace minorant
