#include "atoms/framework/rewrites.hpp"
#include "atoms/rewrites/entropies.hpp"
#include "atoms/rewrites/factors.hpp"
#include "atoms/rewrites/summands.hpp"

namespace minorant {
namespace {

// u .* vᵖ, where u = r .* v.
std::optional<Value> absorb_factor(Builder& builder, const Value& u, const Value& other) {
  const auto power = as_applied(builder, other, OperationKind::kPower);
  if (!power || !power->is_multiple() || power->operation->parameter() <= 0) return std::nullopt;
  Value base = power->argument(builder);
  const auto ratios = ratios_of(u, base);
  if (!ratios) return std::nullopt;
  return weighted(builder, power->weights.cwiseProduct(*ratios),
                  raise_to(builder, std::move(base), power->operation->parameter() + 1));
}

// One term of squares, with each divided by the denominator of its row.
Value divide_squares(Builder& builder, const Term& squares, const Value& denominator) {
  std::vector<Index> entries;
  std::vector<Index> rows;
  std::vector<double> weights;
  for (Index row = 0; row < squares.map.rows(); ++row) {
    squares.map.for_each_in_row(row, [&](Index entry, double weight) {
      entries.push_back(entry);
      rows.push_back(squares.first_row + row);
      weights.push_back(weight);
    });
  }
  const auto count = static_cast<Index>(entries.size());
  if (count == 0) return Value::of(Matrix::Zero(denominator.size(), 1));
  SparseRows sums(denominator.size(), count);
  for (Index row = 0, k = 0; row < denominator.size(); ++row) {
    for (; k < count && rows[k] == row; ++k) sums.add(k, weights[k]);
    sums.end_row();
  }
  Value above = argument_entries(builder, squares.source, entries);
  Value below = builder.gather(denominator, rows, {count, 1});
  const Value quotients =
      apply_across(builder, square_over_operation(), pair_of(std::move(above), std::move(below)));
  return builder.transform(LinearMap(sums.finish()), quotients, denominator.shape);
}

// (c + Σ w·u²)·v⁻ᵖ = c·v⁻ᵖ + Σ w·u²/vᵖ, for 0 < p ≤ 1. Over a sum of squares, as in r²/(1 + r²), that shows
// nothing.
std::optional<Value> as_squares_over(Builder& builder, const Value& squares, const Value& other) {
  if (!is_sum_of(builder, squares, OperationKind::kPower, 2)) return std::nullopt;
  const auto inverse = as_applied(builder, other, OperationKind::kPower);
  const double p = inverse ? -inverse->operation->parameter() : 0;
  if (p <= 0 || p > 1 || !inverse->is_multiple() || builder.node(inverse->source).argument_degree == 2)
    return std::nullopt;
  const Value denominator = raise_entries(builder, inverse->argument(builder), Value::of(p));
  std::vector<Value> terms;
  for (const Term& term : squares.form.terms) terms.push_back(divide_squares(builder, term, denominator));
  Value sum = weighted(builder, inverse->weights, add(builder, std::move(terms)));
  return add(builder, pair_of(std::move(sum), weighted(builder, squares.form.offset, other)));
}

std::optional<Value> as_product_of_roots(Builder& builder, const Value& a, const Value& b) {
  for (const Value* factor : {&a, &b}) {
    const auto root = as_applied(builder, *factor);
    if (!root || !(root->is(OperationKind::kMonomial) || root->is(OperationKind::kPower)))
      return std::nullopt;
  }
  return as_monomial(builder, factors_of(builder, {a, b}), 1);
}

bool is_affine(const Builder& builder, const Value& value) {
  return std::all_of(value.form.terms.begin(), value.form.terms.end(),
                     [&](const Term& term) { return builder.node(term.source).degree <= 1; });
}

}  // namespace

std::optional<Value> rewrite_product(Builder& builder, const Value& a, const Value& b) {
  if (const auto ratios = ratios_of(a, b)) return weighted(builder, *ratios, raise_to(builder, b, 2));
  if (is_affine(builder, a) && is_affine(builder, b)) return std::nullopt;
  const Value first = reshape(a, {a.size(), 1});
  const Value second = reshape(b, first.shape);
  std::optional<Value> found = as_product_of_roots(builder, first, second);
  for (const auto rule : {absorb_factor, as_entropy, as_squares_over}) {
    if (!found) found = rule(builder, first, second);
    if (!found) found = rule(builder, second, first);
  }
  return found ? reshape(std::move(*found), a.shape) : found;
}

}  // namespace minorant
