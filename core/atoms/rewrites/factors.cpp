#include "atoms/rewrites/factors.hpp"

#include <algorithm>

#include "atoms/framework/rewrites.hpp"
#include "atoms/reductions/monomial.hpp"

namespace minorant {
namespace {

// Names in `let` can nest products to any depth. What is beyond this stays one factor.
constexpr int kMostSplits = 64;

// The exponents of a node's arguments, if its power can be spread over them. A whole power can, unless it
// would hide that a root needs a base that is not negative.
std::vector<double> inner_exponents(const Applied& applied, double exponent) {
  if (!applied.is_multiple() || !is_whole(exponent)) return {};
  if (applied.is(OperationKind::kProduct)) return {exponent, exponent};
  if (applied.is(OperationKind::kPower)) {
    const double p = applied.operation->parameter();
    if (is_whole(p) == is_whole(p * exponent)) return {p * exponent};
  }
  if (applied.is(OperationKind::kMonomial) && exponent == 1) {
    const Exponents& inner = exponents_of(*applied.operation);
    if (inner.outer == 1 && inner.inner.size() <= kMostSplits) return inner.inner;
  }
  return {};
}

}  // namespace

bool Factors::is_arch() const {
  if (exponents != std::vector<double>{1, 1}) return false;
  const auto ratios = ratios_of(without_offset(bases[0]), without_offset(bases[1]));
  return ratios && ratios->minCoeff() < 0;
}

Factors factors_of(Builder& builder, std::vector<Value> values) {
  const Index size = values[0].size();
  Factors found{Vector::Ones(size), {}, {}};
  std::vector<double> exponents(values.size(), 1);
  int splits = 0;
  for (std::size_t next = 0; next < values.size(); ++next) {
    const double exponent = exponents[next];
    const auto applied = splits < kMostSplits ? as_applied(builder, values[next]) : std::nullopt;
    const std::vector<double> inner = applied ? inner_exponents(*applied, exponent) : std::vector<double>();
    Vector weights = found.weights;
    bool is_in_range = !inner.empty();
    for (Index i = 0; is_in_range && i < size; ++i) {
      weights[i] *= std::pow(applied->weights[i], exponent);
      is_in_range = std::isnormal(weights[i]) || (weights[i] == 0 && applied->weights[i] == 0);
    }
    if (!is_in_range) {
      found.bases.push_back(reshape(std::move(values[next]), {size, 1}));
      found.exponents.push_back(exponent);
      continue;
    }
    ++splits;
    found.weights = std::move(weights);
    for (std::size_t k = 0; k < inner.size(); ++k) {
      values.push_back(applied->argument(builder, static_cast<Index>(k)));
      exponents.push_back(inner[k]);
    }
  }
  return found;
}

std::optional<Value> as_monomial(Builder& builder, Factors factors, double exponent) {
  const Exponents exponents{factors.exponents, exponent};
  const Vector weights = factors.weights.unaryExpr([&](double weight) { return std::pow(weight, exponent); });
  if (factors.bases.size() < 2 || !exponents.is_of_mean() || factors.is_arch() ||
      !(weights.array().abs() > 0).all())
    return std::nullopt;
  Value stacked = stack_blocks(builder, std::move(factors.bases));
  return weighted(builder, weights,
                  builder.apply(monomial_operation(exponents), std::move(stacked), {weights.size(), 1}));
}

std::optional<Value> product_as_monomial(Builder& builder, const Value& value) {
  // Each entry is taken out of the whole value.
  constexpr double kMostWork = 1e7;
  const auto is_root = [&](const Term& term) {
    const Operation* operation = builder.node(term.source).operation.get();
    return operation != nullptr && operation->kind() == OperationKind::kPower && operation->parameter() < 1;
  };
  const std::vector<Term>& terms = value.form.terms;
  const auto size = static_cast<double>(value.size());
  if (value.is_data() || size * size > kMostWork || !std::all_of(terms.begin(), terms.end(), is_root))
    return std::nullopt;
  Factors all{Vector::Ones(1), {}, {}};
  for (Index i = 0; i < value.size(); ++i) {
    const auto root = as_applied(builder, builder.gather(value, {i}, {}), OperationKind::kPower);
    if (!root || !root->is_multiple()) return std::nullopt;
    all.weights *= root->weights[0];
    all.bases.push_back(root->argument(builder));
    all.exponents.push_back(root->operation->parameter());
  }
  return all.weights.allFinite() ? as_monomial(builder, std::move(all), 1) : std::nullopt;
}

}  // namespace minorant
