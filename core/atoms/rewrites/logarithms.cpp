#include "atoms/framework/rewrites.hpp"
#include "atoms/reductions/monomial.hpp"
#include "atoms/rewrites/factors.hpp"
#include "atoms/rewrites/logistic.hpp"
#include "atoms/rewrites/summands.hpp"

namespace minorant {
namespace {

// ln(c + Σ w·exp(e)) = logsumexp(ln c, e + ln w)
std::optional<Value> log_of_sums(Builder& builder, const Value& value) {
  const auto log_sum_exp = [&](std::vector<Summand> summands, const Vector& offset) {
    const Shape shape{offset.size(), 1};
    const bool has_offset = offset[0] > 0;
    std::vector<Value> blocks;
    blocks.reserve(summands.size() + 1);
    for (Summand& summand : summands)
      blocks.push_back(shifted(builder, logarithms_of(summand.weights), std::move(summand.argument)));
    if (blocks.size() == 1 && blocks[0].size() == shape.size()) {
      if (!has_offset) return std::move(blocks[0]);
      const Vector shift = logarithms_of(offset);
      Value exponent = shifted(builder, -shift, std::move(blocks[0]));
      return shifted(builder, shift, apply_to_entries(builder, softplus_operation(), std::move(exponent)));
    }
    if (has_offset) blocks.push_back(data_of(logarithms_of(offset), shape));
    return builder.apply(log_sum_exp_operation(), stack_blocks(builder, std::move(blocks)), shape);
  };
  return rewrite_sums(builder, value, OperationKind::kExp, 0, log_sum_exp);
}

// Of cosh, prod or a monomial.
std::optional<Value> log_of_operation(Builder& builder, const Applied& applied) {
  const Shape shape{applied.weights.size(), 1};
  if (applied.is(OperationKind::kCosh))
    return apply_to_entries(builder, log_cosh_operation(), applied.argument(builder));
  if (!applied.is(OperationKind::kProductOfAll) && !applied.is(OperationKind::kMonomial)) return std::nullopt;
  const Exponents exponents = applied.is(OperationKind::kMonomial)
                                  ? exponents_of(*applied.operation)
                                  : Exponents{std::vector<double>(applied.block_count(builder), 1)};
  return builder.scale(
      builder.apply(log_of_product_operation(exponents.inner), applied.arguments(builder), shape),
      exponents.outer);
}

// Of what is positive wherever it has a value.
std::optional<Value> log_of_positive(Builder& builder, const Value& value) {
  if (auto found = log_of_exponentials(builder, value)) return found;
  return log_of_logistic(builder, value);
}

// Of one factor that stands alone.
Value log_of_base(Builder& builder, Value base) {
  const auto applied = as_applied(builder, base);
  if (auto found =
          applied && applied->is_positive_multiple() ? log_of_operation(builder, *applied) : std::nullopt)
    return shifted(builder, logarithms_of(applied->weights), std::move(*found));
  return apply_to_entries(builder, log_operation(), std::move(base));
}

// The entries that p.*log(p./x) leaves out have ln 0, which a node can hold and an offset cannot.
Value log_of_weights(Builder& builder, const Vector& weights) {
  const Shape shape{weights.size(), 1};
  if (weights.minCoeff() > 0) return data_of(logarithms_of(weights), shape);
  return builder.apply(log_operation(), {shape, nullptr, {{}, weights}}, shape);
}

// The weights go into a factor if they can, since ln(p/x) has digits near 1 that ln p − ln x has not.
void fold_weights(Builder& builder, Factors& factors) {
  for (std::size_t k = 0; k < factors.bases.size(); ++k) {
    if (std::abs(factors.exponents[k]) != 1) continue;
    const Vector taken = (factors.weights.array() > 0).select(factors.weights, 1);
    factors.bases[k] = weighted(builder, factors.exponents[k] == 1 ? taken : taken.cwiseInverse(),
                                std::move(factors.bases[k]));
    factors.weights.array() /= taken.array();
    return;
  }
}

// A positive factor comes out of the logarithm. The others stay together, since only their product need be
// positive.
std::optional<Value> log_of_factors(Builder& builder, const Value& value) {
  Factors all = factors_of(builder, {value});
  const bool is_single = all.bases.size() == 1 && (all.exponents[0] == 1 || is_whole(all.exponents[0] / 2));
  if (is_single || all.is_arch() || all.weights.minCoeff() < 0) return std::nullopt;
  std::vector<Value> terms;
  Factors rest{all.weights, {}, {}};
  for (std::size_t k = 0; k < all.bases.size(); ++k) {
    if (auto found = log_of_positive(builder, all.bases[k])) {
      terms.push_back(builder.scale(std::move(*found), all.exponents[k]));
    } else {
      rest.bases.push_back(std::move(all.bases[k]));
      rest.exponents.push_back(all.exponents[k]);
    }
  }
  fold_weights(builder, rest);
  terms.push_back(log_of_weights(builder, rest.weights));
  if (rest.bases.size() == 1 && !is_whole(rest.exponents[0] / 2)) {
    terms.push_back(builder.scale(log_of_base(builder, std::move(rest.bases[0])), rest.exponents[0]));
  } else if (!rest.bases.empty()) {
    terms.push_back(apply_across(builder, log_of_product_operation(rest.exponents), std::move(rest.bases)));
  }
  return add(builder, std::move(terms));
}

}  // namespace

std::optional<Value> log_of_exponentials(Builder& builder, const Value& value) {
  if (auto found = log_of_sums(builder, value)) return found;
  // Sums that are each used many times are a node of their own.
  const auto held = as_applied(builder, value);
  if (!held || held->operation || !held->is_positive_multiple()) return std::nullopt;
  const Affine sums = builder.node(held->source).argument;
  const auto found = log_of_sums(builder, {{sums.size(), 1}, nullptr, sums});
  if (!found) return std::nullopt;
  return shifted(builder, logarithms_of(held->weights), builder.gather(*found, held->entries, value.shape));
}

Value logarithm_of(Builder& builder, Value value) {
  const Shape shape = value.shape;
  std::optional<Value> found = log_of_positive(builder, value);
  if (!found && !value.is_data()) found = log_of_factors(builder, value);
  return reshape(found ? std::move(*found) : log_of_base(builder, std::move(value)), shape);
}

}  // namespace minorant
