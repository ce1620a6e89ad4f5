#include "atoms/framework/rewrites.hpp"
#include "atoms/reductions/monomial.hpp"
#include "atoms/rewrites/factors.hpp"
#include "atoms/rewrites/summands.hpp"

namespace minorant {
namespace {

// √(c + Σ w·e²) = ‖(√c, √w·e)‖
std::optional<Value> root_as_norm(Builder& builder, const Value& value) {
  const auto norm = [&](std::vector<Summand> squares, const Vector& offset) {
    const Shape shape{offset.size(), 1};
    std::vector<Value> blocks;
    blocks.reserve(squares.size() + 1);
    for (Summand& square : squares)
      blocks.push_back(weighted(builder, square.weights.cwiseSqrt(), std::move(square.argument)));
    if (!offset.isZero(0)) blocks.push_back(data_of(offset.cwiseSqrt(), shape));
    Value stacked = stack_blocks(builder, std::move(blocks));
    const bool single = stacked.size() == shape.size();
    return builder.apply(single ? abs_operation() : norm_operation(2), std::move(stacked), shape);
  };
  return rewrite_sums(builder, value, OperationKind::kPower, 2, norm);
}

Value raise_abs(Builder& builder, Value value, double exponent) {
  const PowerBase base = is_whole(exponent / 2) ? PowerBase::kPlain : PowerBase::kAbs;
  return apply_to_entries(builder, power_operation(exponent, base), std::move(value));
}

// The power of the operation alone, without its weights.
std::optional<Value> raise_applied(Builder& builder, const Applied& inner, double exponent) {
  const double p = inner.operation->parameter();
  const Shape shape{inner.weights.size(), 1};
  if (inner.is(OperationKind::kAbs) && exponent > 1)
    return raise_abs(builder, inner.argument(builder), exponent);
  if (inner.is(OperationKind::kPos) && exponent > 1)
    return apply_to_entries(builder, power_operation(exponent, PowerBase::kPos), inner.argument(builder));
  if (inner.is(OperationKind::kNorm) && exponent >= p) {
    const Value powers = raise_abs(builder, inner.arguments(builder), p);
    return raise_to(builder, sum_blocks(builder, powers, shape), exponent / p);
  }
  // (uᵖ)ᑫ = uᵖᑫ where both sides have the same domain.
  if (inner.is(OperationKind::kPower) && is_whole(exponent) && is_whole(p) == is_whole(p * exponent))
    return raise_entries(builder, inner.argument(builder), Value::of(p * exponent));
  if (inner.is(OperationKind::kProductOfAll)) {
    const Exponents exponents{std::vector<double>(inner.block_count(builder), 1), exponent};
    if (exponents.is_of_mean())
      return builder.apply(monomial_operation(exponents), inner.arguments(builder), shape);
  }
  return std::nullopt;
}

// Unless the base repeats or leaves out entries of its node, which is then better shared.
std::optional<Value> raise_node(Builder& builder, const Value& base, double exponent) {
  const auto inner = as_applied(builder, base);
  if (!inner || !inner->operation || !inner->is_multiple() || builder.node(inner->source).size != base.size())
    return std::nullopt;
  const Vector factors = inner->weights.unaryExpr([&](double weight) { return std::pow(weight, exponent); });
  if (!std::all_of(factors.begin(), factors.end(), [](double factor) { return std::isnormal(factor); }))
    return std::nullopt;
  auto raised = raise_applied(builder, *inner, exponent);
  return raised ? weighted(builder, factors, std::move(*raised)) : raised;
}

}  // namespace

Value raise_to(Builder& builder, Value base, double exponent) {
  if (!std::isfinite(exponent)) throw Error(message("infinite-exponent", "An exponent must be finite."));
  if (exponent == 1) return base;
  if (exponent == 0) return Value::of(Matrix::Ones(base.shape.rows, base.shape.cols));
  if (auto raised = raise_node(builder, base, exponent)) return reshape(std::move(*raised), base.shape);
  if (exponent >= 0.5 && exponent < 1) {
    if (auto norm = root_as_norm(builder, base)) return raise_to(builder, std::move(*norm), 2 * exponent);
  }
  if (exponent > 0 && exponent < 1) {
    if (auto mean = as_monomial(builder, factors_of(builder, {base}), exponent))
      return reshape(std::move(*mean), base.shape);
  }
  return apply_to_entries(builder, power_operation(exponent), std::move(base));
}

}  // namespace minorant
