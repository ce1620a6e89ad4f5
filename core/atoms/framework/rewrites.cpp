#include "atoms/framework/rewrites.hpp"

#include "atoms/framework/arithmetic.hpp"
#include "graph/affine_algebra.hpp"

namespace minorant {
namespace {

bool is_whole(double number) { return number == std::floor(number); }

Value argument_of(const Node& node) { return {{node.argument.size(), 1}, nullptr, node.argument}; }

Value data_of(const Vector& numbers, Shape shape) {
  return Value::of(Eigen::Map<const Matrix>(numbers.data(), shape.rows, shape.cols));
}

// factor·operation(argument)
struct Applied {
  double factor;
  OperationKind kind;
  double parameter;
  Value argument;
};

std::optional<Applied> as_applied(const Builder& builder, const Value& value) {
  if (value.form.terms.size() != 1 || !value.form.offset.isZero(0)) return std::nullopt;
  const Term& term = value.form.terms[0];
  const Node& node = builder.node(term.source);
  if (!node.operation || !term.map.is_scaled_identity() || node.size != value.size()) return std::nullopt;
  return Applied{term.map.scale(), node.operation->kind(), node.operation->parameter(), argument_of(node)};
}

// weights .* operation(argument), for an elementwise operation.
struct Summand {
  Vector weights;
  Value argument;
};

// The parts of offset + Σ weight·operation(argument) with positive weights, if the value is that.
std::optional<std::vector<Summand>> positive_summands(Builder& builder, const Value& value,
                                                      OperationKind kind, double parameter) {
  if (value.form.offset.minCoeff() < 0) return std::nullopt;
  std::vector<Summand> summands;
  for (const Term& term : value.form.terms) {
    const Node& node = builder.node(term.source);
    if (!node.operation || node.operation->kind() != kind || node.operation->parameter() != parameter)
      return std::nullopt;
    if (term.map.is_scaled_identity() && node.size == value.size()) {
      summands.push_back({Vector::Constant(node.size, term.map.scale()), argument_of(node)});
    } else if (value.size() == 1) {
      std::vector<Index> entries;
      std::vector<double> weights;
      term.map.for_each_in_row(0, [&](Index entry, double weight) {
        entries.push_back(entry);
        weights.push_back(weight);
      });
      const auto count = static_cast<Index>(entries.size());
      Value argument = argument_of(node);
      if (count < argument.size()) argument = builder.gather(argument, entries, {count, 1});
      summands.push_back({Eigen::Map<const Vector>(weights.data(), count), std::move(argument)});
    } else {
      return std::nullopt;
    }
    if (summands.back().weights.size() == 0 || summands.back().weights.minCoeff() <= 0) return std::nullopt;
  }
  return summands;
}

Value stack_blocks(Builder& builder, std::vector<Value> blocks) {
  Index size = 0;
  for (const Value& block : blocks) size += block.size();
  return builder.stack(std::move(blocks), {size, 1});
}

Value weighted(Builder& builder, const Vector& weights, Value value) {
  const Value factors = data_of(weights, value.shape);
  if (const auto factor = factors.uniform()) return builder.scale(std::move(value), *factor);
  return multiply_entries(builder, factors, std::move(value));
}

// √(c + Σ w·e²) = ‖(√c, √w·e)‖
std::optional<Value> root_as_norm(Builder& builder, const Value& value) {
  auto squares = positive_summands(builder, value, OperationKind::kPower, 2);
  if (!squares) return std::nullopt;
  std::vector<Value> blocks;
  for (Summand& square : *squares)
    blocks.push_back(weighted(builder, square.weights.cwiseSqrt(), std::move(square.argument)));
  if (!value.form.offset.isZero(0)) blocks.push_back(data_of(value.form.offset.cwiseSqrt(), value.shape));
  Value stacked = stack_blocks(builder, std::move(blocks));
  const bool single = stacked.size() == value.size();
  return builder.apply(single ? abs_operation() : norm_operation(2), std::move(stacked), value.shape);
}

Value raise_abs(Builder& builder, Value value, double exponent) {
  const PowerBase base = is_whole(exponent / 2) ? PowerBase::kPlain : PowerBase::kAbs;
  return apply_to_entries(builder, power_operation(exponent, base), std::move(value));
}

std::optional<Value> raise_applied(Builder& builder, Applied inner, double exponent, Shape shape) {
  const double p = inner.parameter;
  if (inner.kind == OperationKind::kAbs && exponent > 1)
    return raise_abs(builder, std::move(inner.argument), exponent);
  if (inner.kind == OperationKind::kPos && exponent > 1) {
    return apply_to_entries(builder, power_operation(exponent, PowerBase::kPos), std::move(inner.argument));
  }
  if (inner.kind == OperationKind::kNorm && exponent >= p) {
    const Value powers = raise_abs(builder, std::move(inner.argument), p);
    return raise_to(builder, sum_blocks(builder, powers, shape), exponent / p);
  }
  // (uᵖ)ᑫ = uᵖᑫ where both sides have the same domain.
  if (inner.kind == OperationKind::kPower && is_whole(exponent) && is_whole(p) == is_whole(p * exponent)) {
    return raise_to(builder, std::move(inner.argument), p * exponent);
  }
  return std::nullopt;
}

// u .* φ(v), where u = r .* v.
std::optional<Value> absorb_factor(Builder& builder, const Value& u, const Value& applied) {
  auto inner = as_applied(builder, applied);
  if (!inner) return std::nullopt;
  const bool is_power = inner->kind == OperationKind::kPower && inner->parameter > 0;
  if (!is_power && inner->kind != OperationKind::kLog) return std::nullopt;
  const auto ratios = row_ratios(u.form, inner->argument.form);
  if (!ratios) return std::nullopt;
  Value joined = is_power ? raise_to(builder, std::move(inner->argument), inner->parameter + 1)
                          : apply_to_entries(builder, xlogx_operation(), std::move(inner->argument));
  return reshape(weighted(builder, inner->factor * *ratios, std::move(joined)), u.shape);
}

}  // namespace

Value raise_to(Builder& builder, Value base, double exponent) {
  if (!std::isfinite(exponent)) throw Error(message("infinite-exponent", "An exponent must be finite."));
  if (exponent == 1) return base;
  if (exponent == 0) return Value::of(Matrix::Ones(base.shape.rows, base.shape.cols));
  if (auto inner = as_applied(builder, base); inner && (inner->factor > 0 || is_whole(exponent))) {
    const double factor = std::pow(inner->factor, exponent);
    if (auto raised = std::isnormal(factor) ? raise_applied(builder, std::move(*inner), exponent, base.shape)
                                            : std::nullopt) {
      return reshape(builder.scale(std::move(*raised), factor), base.shape);
    }
  }
  if (exponent >= 0.5 && exponent < 1) {
    if (auto norm = root_as_norm(builder, base)) return raise_to(builder, std::move(*norm), 2 * exponent);
  }
  return apply_to_entries(builder, power_operation(exponent), std::move(base));
}

// ln(c + Σ w·exp(e)) = logsumexp(ln c, e + ln w)
std::optional<Value> log_of_exponentials(Builder& builder, const Value& value) {
  if (value.is_data()) return std::nullopt;
  const Vector& offset = value.form.offset;
  const bool has_offset = offset.minCoeff() > 0;
  auto summands = has_offset || offset.isZero(0) ? positive_summands(builder, value, OperationKind::kExp, 0)
                                                 : std::nullopt;
  if (!summands) return std::nullopt;
  const auto log_of = [](const Vector& numbers, Shape shape) {
    return data_of(numbers.unaryExpr([](double number) { return std::log(number); }), shape);
  };
  std::vector<Value> blocks;
  for (const Summand& summand : *summands) {
    blocks.push_back(add(builder, {summand.argument, log_of(summand.weights, summand.argument.shape)}));
  }
  if (blocks.size() == 1 && blocks[0].size() == value.size()) {
    Value exponent = reshape(std::move(blocks[0]), value.shape);
    if (!has_offset) return exponent;
    const Value shift = log_of(offset, value.shape);
    return add(builder, {apply_to_entries(builder, softplus_operation(),
                                          subtract(builder, std::move(exponent), shift)),
                         shift});
  }
  if (has_offset) blocks.push_back(log_of(offset, value.shape));
  return builder.apply(log_sum_exp_operation(), stack_blocks(builder, std::move(blocks)), value.shape);
}

std::optional<Value> rewrite_product(Builder& builder, const Value& a, const Value& b) {
  if (const auto ratios = row_ratios(a.form, b.form))
    return weighted(builder, *ratios, raise_to(builder, b, 2));
  if (auto joined = absorb_factor(builder, a, b)) return joined;
  return absorb_factor(builder, b, a);
}

}  // namespace minorant
