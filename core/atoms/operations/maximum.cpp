// The maximum, and log-sum-exp, which is also how it is smoothed.
#include "atoms/operations/operations.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

// The largest of in[i], in[i + stride], …, or NaN if one of them is.
double largest(const Vector& in, Index i, Index stride) {
  double best = in[i];
  bool undefined = false;
  for (Index j = i; j < in.size(); j += stride) {
    best = in[j] > best ? in[j] : best;
    undefined |= std::isnan(in[j]);
  }
  return undefined ? kNone : best;
}

// out = t·ln Σ exp(in/t), shifted by the maximum so that nothing overflows.
void soft_maximum(const Vector& in, double temperature, Vector& out) {
  for (Index i = 0; i < out.size(); ++i) {
    const double top = largest(in, i, out.size());
    double sum = 0;
    for (Index j = i; j < in.size(); j += out.size()) sum += std::exp((in[j] - top) / temperature);
    out[i] = std::isinf(top) ? top : top + temperature * std::log(sum);
  }
}

void soft_weights(const Vector& in, double temperature, Index outputs, Vector& weights) {
  for (Index i = 0; i < outputs; ++i) {
    const double top = largest(in, i, outputs);
    double sum = 0;
    for (Index j = i; j < in.size(); j += outputs) sum += weights[j] = std::exp((in[j] - top) / temperature);
    for (Index j = i; j < in.size(); j += outputs) weights[j] /= sum;
  }
}

Interval range_of_maximum(std::span<const Facts> arguments) {
  Interval range = arguments[0].range;
  for (const Facts& u : arguments)
    range = {std::max(range.low, u.range.low), std::max(range.high, u.range.high)};
  return range;
}

// The derivatives of a convex combination of the arguments that can reach `floor`.
Facts mixture(std::span<const Facts> arguments, double floor, int& count) {
  Facts mixed;
  count = 0;
  for (const Facts& u : arguments) {
    if (u.range.high < floor) continue;
    mixed.slope = count == 0 ? u.slope : hull(mixed.slope, u.slope);
    mixed.curvature = count == 0 ? u.curvature : hull(mixed.curvature, u.curvature);
    mixed.smooth = mixed.smooth && u.smooth;
    ++count;
  }
  return mixed;
}

class Maximum final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kMaximum; }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0; i < out.size(); ++i) out[i] = largest(in, i, out.size());
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    partials.setZero();
    for (Index i = 0; i < out.size(); ++i) {
      Index j = i;
      while (in[j] < out[i]) j += out.size();
      partials[j] = 1;
    }
  }

  Curvature curvature(const Vector& in, const Vector& /*out*/, const Vector& /*partials*/) const override {
    return {Vector::Zero(in.size())};
  }

  void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const override {
    soft_maximum(in, smoothing, out);
    soft_weights(in, smoothing, out.size(), partials);
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    const Interval range = range_of_maximum(arguments);
    int contenders = 0;
    Facts result = mixture(arguments, range.low, contenders);
    result.range = range;
    if (contenders > 1) {
      result.curvature.high = kInfinity;
      result.smooth = false;
    }
    return result;
  }

  double steepness(std::span<const Facts> /*arguments*/) const override { return 1; }
  Interval bending(std::span<const Facts> /*arguments*/) const override { return {0, kInfinity}; }
};

class LogSumExp final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kLogSumExp; }
  void evaluate(const Vector& in, Vector& out) const override { soft_maximum(in, 1, out); }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    soft_weights(in, 1, out.size(), partials);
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

}  // namespace

OperationPtr maximum_operation() { return std::make_shared<Maximum>(); }
OperationPtr log_sum_exp_operation() { return std::make_shared<LogSumExp>(); }

}  // namespace minorant
