#include "atoms/framework/call.hpp"
#include "atoms/framework/conditions.hpp"
#include "atoms/reductions/maxima.hpp"

namespace minorant {
namespace {

class Maximum final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kMaximum; }
  double cost(Index arguments) const override { return kArithmeticCost * static_cast<double>(arguments); }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0; i < out.size(); ++i) out[i] = largest_of(in, i, out.size());
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    partials.setZero();
    for (Index i = 0; i < out.size(); ++i) {
      Index j = i;
      while (in[j] < out[i]) j += out.size();
      partials[j] = 1;
    }
  }

  bool has_epigraph() const override { return true; }
  void bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const override {
    std::vector<Index> outputs(argument.size());
    for (Index j = 0; j < argument.size(); ++j) outputs[j] = j % bounds.size();
    conditions.at_most(argument, conditions.builder().gather(bounds, outputs, {argument.size(), 1}));
  }

  bool is_at_kink(const Vector& in, const Vector& out, Index output) const override {
    int maximisers = 0;
    for (Index j = output; j < in.size(); j += out.size())
      maximisers += static_cast<int>(in[j] == out[output]);
    return maximisers > 1;
  }

  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    return farthest_from(out, in - errors, in + errors);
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

}  // namespace

double largest_of(const Vector& in, Index i, Index stride) {
  double best = in[i];
  bool undefined = false;
  for (Index j = i; j < in.size(); j += stride) {
    best = in[j] > best ? in[j] : best;
    undefined |= std::isnan(in[j]);
  }
  return undefined ? kNone : best;
}

Interval range_of_maximum(std::span<const Facts> arguments) {
  Interval range = arguments[0].range;
  for (const Facts& u : arguments)
    range = {std::max(range.low, u.range.low), std::max(range.high, u.range.high)};
  return range;
}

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

OperationPtr maximum_operation() { return std::make_shared<Maximum>(); }

Function max_function() {
  return entrywise({"max(e), max(a, b, …)", {1, Arity::kAnyNumber}, tex_by_name(), build_max});
}
Function min_function() {
  return entrywise({"min(e), min(a, b, …)", {1, Arity::kAnyNumber}, tex_by_name(), build_min});
}

}  // namespace minorant
