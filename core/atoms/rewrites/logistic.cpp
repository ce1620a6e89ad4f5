#include "atoms/rewrites/logistic.hpp"

namespace minorant {
namespace {

// weights .* σ(argument)
struct Logistic {
  Vector weights;
  Value argument;
};

// 1/(c + w·eᵘ) = σ(−u − ln(w/c))/c
std::optional<Logistic> logistic_of_reciprocal(Builder& builder, const Applied& applied) {
  if (!applied.is_power(-1)) return std::nullopt;
  const auto inner = as_applied(builder, applied.argument(builder), OperationKind::kExp);
  if (!inner || inner->weights.minCoeff() <= 0 || inner->offset.minCoeff() <= 0) return std::nullopt;
  const Vector shift = logarithms_of(inner->weights) - logarithms_of(inner->offset);
  return Logistic{applied.weights.cwiseQuotient(inner->offset),
                  builder.scale(shifted(builder, shift, inner->argument(builder)), -1)};
}

// Whether u − v is constant. A row of u with no terms has the ratio 0 to anything.
bool differ_by_data(const Value& u, const Value& v) {
  const auto there = ratios_of(without_offset(u), without_offset(v));
  const auto back = ratios_of(without_offset(v), without_offset(u));
  return there && back && *there == *back && (there->array() == 1 || there->array() == 0).all();
}

// e^(d − z)·σ(z) = eᵈ·σ(−z)
std::optional<Logistic> logistic_of_quotient(Builder& builder, const Applied& applied) {
  for (Index side = 0; side < 2 && applied.is(OperationKind::kProduct); ++side) {
    const auto above = as_applied(builder, applied.argument(builder, side), OperationKind::kExp);
    if (!above || !above->is_multiple()) continue;
    const auto below = as_applied(builder, applied.argument(builder, 1 - side));
    const auto found = below && below->is_multiple() ? logistic_of_reciprocal(builder, *below) : std::nullopt;
    if (!found) continue;
    const Value exponent = above->argument(builder);
    Value opposite = builder.scale(found->argument, -1);
    if (!differ_by_data(exponent, opposite)) continue;
    const Vector scales =
        (exponent.form.offset - opposite.form.offset).unaryExpr([](double d) { return std::exp(d); });
    return Logistic{
        applied.weights.cwiseProduct(above->weights).cwiseProduct(found->weights).cwiseProduct(scales),
        std::move(opposite)};
  }
  return std::nullopt;
}

std::optional<Logistic> as_logistic(Builder& builder, const Applied& applied) {
  if (applied.is(OperationKind::kSigmoid)) return Logistic{applied.weights, applied.argument(builder)};
  if (auto found = logistic_of_reciprocal(builder, applied)) return found;
  return logistic_of_quotient(builder, applied);
}

}  // namespace

std::optional<Value> log_of_logistic(Builder& builder, const Value& value) {
  const auto applied = as_applied(builder, value);
  auto logistic = applied ? as_logistic(builder, *applied) : std::nullopt;
  if (!logistic) return std::nullopt;
  Vector signs(value.size());
  for (Index i = 0; i < value.size(); ++i) {
    const double weight = logistic->weights[i];
    const double offset = applied->offset[i];
    const bool fits = weight > 0 ? offset == 0 : std::abs(offset + weight) <= 4 * kEpsilon * offset;
    if (!fits || !std::isnormal(weight)) return std::nullopt;
    signs[i] = weight > 0 ? -1 : 1;
  }
  Value loss = apply_to_entries(builder, softplus_operation(),
                                weighted(builder, signs, std::move(logistic->argument)));
  return shifted(builder, logarithms_of(logistic->weights.cwiseAbs()), builder.scale(std::move(loss), -1));
}

}  // namespace minorant
