#include "atoms/rewrites/entropies.hpp"

#include "atoms/framework/rewrites.hpp"
#include "atoms/reductions/monomial.hpp"
#include "atoms/rewrites/factors.hpp"

namespace minorant {
namespace {

// weights .* ln(above/below)
struct LogRatio {
  Vector weights;
  Value above;
  Value below;
  bool allows_negative;
};

// ln a − ln b
std::optional<LogRatio> ratio_of_difference(Builder& builder, const Value& value) {
  if (value.form.terms.size() != 2) return std::nullopt;
  const auto term = [&](std::size_t k) {
    const Value alone{value.shape, nullptr, {{value.form.terms[k]}, Vector::Zero(value.size())}};
    return as_applied(builder, alone, OperationKind::kLog);
  };
  const auto a = term(0);
  const auto b = term(1);
  if (!a || !b || a->weights != -b->weights) return std::nullopt;
  return LogRatio{a->weights, a->argument(builder), b->argument(builder), false};
}

// ln(a/b), or ln(c + w·a/b) = ln((c·b + w·a)/b)
std::optional<LogRatio> ratio_of_quotient(Builder& builder, const Applied& applied) {
  const auto is_quotient = [](const std::vector<double>& e) {
    return e.size() == 2 && std::abs(e[0]) == 1 && e[1] == -e[0];
  };
  if (applied.is(OperationKind::kLogOfProduct)) {
    const std::vector<double>& e = exponents_of(*applied.operation).inner;
    if (!is_quotient(e)) return std::nullopt;
    return LogRatio{e[0] * applied.weights, applied.argument(builder, 0), applied.argument(builder, 1), true};
  }
  if (!applied.is(OperationKind::kLog)) return std::nullopt;
  const Value inside = applied.argument(builder);
  if (inside.is_data()) return std::nullopt;
  const Factors factors = factors_of(builder, {without_offset(inside)});
  if (!is_quotient(factors.exponents)) return std::nullopt;
  const std::size_t top = factors.exponents[0] > 0 ? 0 : 1;
  const Value& below = factors.bases[1 - top];
  Value above = add(builder, {weighted(builder, inside.form.offset, below),
                              weighted(builder, factors.weights, factors.bases[top])});
  return LogRatio{applied.weights, std::move(above), below, true};
}

// u is a multiple of either side, and b·ln(a/b) = −b·ln(b/a).
std::optional<Value> times_log_ratio(Builder& builder, const Value& u, LogRatio ratio) {
  for (const double sign : {1, -1}) {
    if (const auto multiples = ratios_of(u, ratio.above)) {
      Value entropy = apply_across(builder, relative_entropy_operation(ratio.allows_negative),
                                   pair_of(std::move(ratio.above), std::move(ratio.below)));
      return weighted(builder, sign * ratio.weights.cwiseProduct(*multiples), std::move(entropy));
    }
    std::swap(ratio.above, ratio.below);
  }
  return std::nullopt;
}

std::optional<Value> times_logarithm(Builder& builder, const Value& u, const Value& logarithm) {
  const auto applied = as_applied(builder, logarithm);
  if (applied && applied->is(OperationKind::kLog)) {
    Value inside = applied->argument(builder);
    if (const auto multiples = ratios_of(u, inside)) {
      return weighted(builder, applied->weights.cwiseProduct(*multiples),
                      apply_to_entries(builder, xlogx_operation(), std::move(inside)));
    }
  }
  auto ratio = applied ? ratio_of_quotient(builder, *applied) : ratio_of_difference(builder, logarithm);
  return ratio ? times_log_ratio(builder, u, std::move(*ratio)) : std::nullopt;
}

// The weights with which a scalar adds up the outputs of the nodes of one kind.
std::map<NodeId, Vector> weights_on(const Builder& builder, const Value& sum, OperationKind kind) {
  std::map<NodeId, Vector> found;
  for (const Term& term : sum.form.terms) {
    const Node& node = builder.node(term.source);
    if (!node.operation || node.operation->kind() != kind) continue;
    Vector& weights = found.try_emplace(term.source, Vector::Zero(node.size)).first->second;
    term.map.for_each_in_row(0, [&](Index entry, double weight) { weights[entry] += weight; });
  }
  return found;
}

Value outputs_of(const Builder& builder, NodeId id) {
  const Index size = builder.node(id).size;
  return {{size, 1}, nullptr, {{{id, LinearMap::identity(size), 0}}, Vector::Zero(size)}};
}

Value weighted_sum(Builder& builder, const Vector& weights, Value value) {
  return sum_blocks(builder, weighted(builder, weights, std::move(value)));
}

// −t·a·ln b + t·a·ln a = t·a·ln(a/b), if the sum has that much of a·ln a to give. The product is u·(c·ln b +
// d).
std::optional<Value> take_entropy(Builder& builder, const Applied& product, Index side,
                                  std::map<NodeId, Vector>& entropies) {
  const auto logarithm = as_applied(builder, product.argument(builder, 1 - side), OperationKind::kLog);
  if (!logarithm) return std::nullopt;
  const Value u = product.argument(builder, side);
  for (auto& [id, left] : entropies) {
    if (left.size() != u.size()) continue;
    const Value a{u.shape, nullptr, builder.node(id).argument};
    const auto multiples = ratios_of(u, a);
    if (!multiples) continue;
    const Vector taken = -product.weights.cwiseProduct(logarithm->weights).cwiseProduct(*multiples);
    const Vector kept =
        ((left - taken).array().abs() <= 4 * kEpsilon * taken.array()).select(0, left - taken);
    if (!(product.weights.array() == 0 || (taken.array() > 0 && kept.array() >= 0)).all()) continue;
    left = kept;
    Value joined =
        apply_across(builder, relative_entropy_operation(false), {a, logarithm->argument(builder)});
    return add(builder, {weighted_sum(builder, taken, std::move(joined)),
                         weighted_sum(builder, product.weights.cwiseProduct(logarithm->offset), u)});
  }
  return std::nullopt;
}

}  // namespace

std::optional<Value> as_entropy(Builder& builder, const Value& u, const Value& logarithm) {
  auto found = times_logarithm(builder, u, logarithm);
  if (!found || logarithm.form.offset.isZero(0)) return found;
  return add(builder, pair_of(std::move(*found), weighted(builder, logarithm.form.offset, u)));
}

bool may_join_entropies(const Builder& builder, const Value& sum) {
  constexpr std::size_t kMostPairs = 100'000;
  if (sum.size() != 1) return false;
  const std::size_t entropies = weights_on(builder, sum, OperationKind::kXLogX).size();
  const std::size_t products = entropies > 0 ? weights_on(builder, sum, OperationKind::kProduct).size() : 0;
  return products > 0 && products <= kMostPairs / entropies;
}

Value join_entropies(Builder& builder, const Value& sum) {
  std::map<NodeId, Vector> entropies = weights_on(builder, sum, OperationKind::kXLogX);
  std::vector<Value> terms{sum};
  const auto leave_out = [&](NodeId id) {
    std::erase_if(terms[0].form.terms, [id](const Term& term) { return term.source == id; });
  };
  for (const auto& [id, weights] : weights_on(builder, sum, OperationKind::kProduct)) {
    Applied product = *as_applied(builder, outputs_of(builder, id));
    product.weights = weights;
    std::optional<Value> joined = take_entropy(builder, product, 0, entropies);
    if (!joined) joined = take_entropy(builder, product, 1, entropies);
    if (!joined) continue;
    leave_out(id);
    terms.push_back(std::move(*joined));
  }
  if (terms.size() == 1) return sum;
  for (const auto& [id, left] : entropies) {
    leave_out(id);
    terms.push_back(weighted_sum(builder, left, outputs_of(builder, id)));
  }
  return builder.add(std::move(terms), {});
}

}  // namespace minorant
