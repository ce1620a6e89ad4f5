// Reading each entry of a value as a sum, with positive weights, of one function of one number.
#pragma once

#include <functional>

#include "atoms/rewrites/applied.hpp"

namespace minorant {

// weights .* φ(argument), in blocks as long as the value.
struct Summand {
  Vector weights;
  Value argument;
};

// Every term is this function, and spelling the summands out one by one would not multiply the work.
bool is_sum_of(const Builder& builder, const Value& value, OperationKind kind, double parameter);

// Makes a vector from the summands and the offset, which is positive throughout or 0 throughout.
using SumRewrite = std::function<Value(std::vector<Summand> summands, const Vector& offset)>;

// The rewrite, if the value is such a sum. Entries that add up different numbers of things go in turn.
std::optional<Value> rewrite_sums(Builder& builder, const Value& value, OperationKind kind, double parameter,
                                  const SumRewrite& rewrite);

}  // namespace minorant
