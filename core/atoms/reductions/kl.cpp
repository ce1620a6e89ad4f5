#include <numbers>

#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

// ln(a/b) for numbers of one sign, with all its digits near 1, and where the quotient overflows.
double log_of_ratio(double a, double b) {
  const double ratio = a / b;
  if (ratio > 0.5 && ratio < 2) return std::log1p((a - b) / b);
  if (std::isnormal(ratio)) return std::log(ratio);
  return a < 0 ? (b < 0 ? std::log(-a) - std::log(-b) : kNone) : std::log(a) - std::log(b);
}

// a·ln(a/b), which is 0 at a = 0, b ≥ 0.
class RelativeEntropy final : public Operation {
 public:
  explicit RelativeEntropy(bool allows_negative) : allows_negative_(allows_negative) {}
  OperationKind kind() const override { return OperationKind::kRelativeEntropy; }
  double cost(Index arguments) const override { return kTranscendentalCost * static_cast<double>(arguments); }
  std::optional<Edge> edge() const override { return Edge{0}; }
  std::optional<Interior> interior() const override { return Interior{}; }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0; i < out.size(); ++i) {
      const double a = in[i];
      const double b = in[out.size() + i];
      out[i] = a == 0 && b >= 0 ? 0 : a > 0 || (a < 0 && allows_negative_) ? a * log_of_ratio(a, b) : kNone;
    }
  }

  // (1 + ln t, −t) gives a minorant for every t > 0, and they all touch at the origin.
  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    for (Index i = 0, m = out.size(); i < m; ++i) {
      const double ratio = in[i] == in[m + i] ? 1 : std::max(in[i] / in[m + i], kJustInside);
      partials[i] = 1 + std::log(ratio);
      partials[m + i] = -ratio;
    }
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

  // It is odd, monotone in b and convex in a, so the corners tell.
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    const Index m = out.size();
    const Vector of_sizes = (in.head(m).array() < 0).select(-out, out);
    Vector below = (in.cwiseAbs() - errors).cwiseMax(0);
    Vector above = in.cwiseAbs() + errors;
    const Vector moved = farthest_from(of_sizes, below, above).cwiseMax(by_unresolved(in, out, errors));
    below.tail(m).swap(above.tail(m));
    return farthest_from(of_sizes, below, above).cwiseMax(moved);
  }

  Curvature curvature(const Vector& in, const Vector& out, const Vector& /*partials*/) const override {
    const Index m = out.size();
    Curvature result{.diagonal = Vector::Zero(2 * m), .crossed = Vector::Zero(m), .is_singular = true};
    for (Index i = 0; i < m; ++i) {
      if (!std::isfinite(1 / in[i]) || !std::isfinite(1 / in[m + i])) continue;
      result.diagonal[i] = 1 / in[i];
      result.diagonal[m + i] = in[i] / in[m + i] / in[m + i];
      result.crossed[i] = -1 / in[m + i];
    }
    return result;
  }

  // The Hessian's form is (a′ − t·b′)²/a, for t = a/b.
  Facts deduce(std::span<const Facts> arguments) const override {
    const Facts& a = arguments[0];
    const Facts& b = arguments[1];
    Facts result = Facts::unknown(Interval::whole());
    result.smooth = a.smooth && b.smooth && (!a.range.contains(0) || a.slope.is_zero());
    if (may_be_negative(arguments)) return result;
    const Ranges over(arguments);
    result.range = nonnegative_part(a.range) * over.logarithm;
    result.range.low = std::max(result.range.low, -b.range.high / std::numbers::e);
    const Interval along_a = over.logarithm + Interval::point(1);
    result.slope = along_a * a.slope + -1 * over.ratio * b.slope;
    // A domain {u ≥ 0} is known to be convex only if u is concave.
    if ((a.range.low < 0 && !a.concave()) || (b.range.low < 0 && !b.concave())) return result;
    const Interval form = over.inverse_a * squared(a.slope) + -2 * over.inverse_b * (a.slope * b.slope) +
                          over.ratio * over.inverse_b * squared(b.slope);
    result.curvature = along_a * a.curvature + -1 * over.ratio * b.curvature + nonnegative_part(form);
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    const Ranges over(arguments);
    return may_be_negative(arguments) ? kInfinity
                                      : std::hypot(1 + over.logarithm.magnitude(), over.ratio.high);
  }

  Interval bending(std::span<const Facts> arguments) const override {
    if (may_be_negative(arguments)) return Interval::whole();
    const Ranges over(arguments);
    return {0, (over.inverse_a + over.ratio * over.inverse_b).high};
  }

 private:
  struct Ranges {
    explicit Ranges(std::span<const Facts> arguments)
        : inverse_a(reciprocals(nonnegative_part(arguments[0].range))),
          inverse_b(reciprocals(nonnegative_part(arguments[1].range))),
          ratio(nonnegative_part(arguments[0].range) * inverse_b),
          logarithm{std::log(ratio.low), std::log(ratio.high)} {}

    Interval inverse_a;
    Interval inverse_b;
    Interval ratio;
    Interval logarithm;
  };

  bool may_be_negative(std::span<const Facts> arguments) const {
    return allows_negative_ && arguments[0].range.low < 0 && arguments[1].range.low < 0;
  }

  bool allows_negative_;
};

Value build_kl(Builder& builder, Arguments& arguments) {
  const Shape shape = broadcast(builder, arguments);
  for (const Value& value : arguments) {
    if (value.is_data() && value.data->minCoeff() < 0)
      throw Error(message("kl-of-negative", "kl needs numbers that are not negative, and this has {value}.",
                          {{"value", value.data->minCoeff()}}));
  }
  // Where a is the number 0 the term is 0, and b may reach 0 with no edge in its way.
  std::vector<Index> kept;
  for (Index i = 0; i < shape.size(); ++i) {
    if (!arguments[0].is_data() || (*arguments[0].data)(i) > 0) kept.push_back(i);
  }
  if (kept.empty()) return Value::of(0);
  const auto count = static_cast<Index>(kept.size());
  for (Value& value : arguments) {
    if (count < shape.size()) value = builder.gather(value, kept, {count, 1});
  }
  return sum_blocks(builder, apply_across(builder, relative_entropy_operation(false), std::move(arguments)));
}

}  // namespace

OperationPtr relative_entropy_operation(bool allows_negative) {
  return std::make_shared<RelativeEntropy>(allows_negative);
}

Function kl_function() { return {"kl(a, b)", {2}, tex_by_name(), build_kl}; }

}  // namespace minorant
