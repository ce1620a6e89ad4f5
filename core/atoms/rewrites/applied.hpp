// Reading a value as one operation, entry by entry.
#pragma once

#include "atoms/framework/arithmetic.hpp"

namespace minorant {

inline bool is_whole(double number) { return number == std::floor(number); }

Value data_of(const Vector& numbers, Shape shape);
Vector logarithms_of(const Vector& numbers);
// weights .* value + offset, in the shape of the value.
Value weighted(Builder& builder, const Vector& weights, Value value);
Value shifted(Builder& builder, const Vector& offset, Value value);
Value without_offset(Value value);
// One vector of them all.
Value stack_blocks(Builder& builder, std::vector<Value> blocks);
// These entries of a node's argument, as a vector.
Value argument_entries(Builder& builder, NodeId id, const std::vector<Index>& entries);

// Entry i is offset[i] + weights[i]·(output entries[i] of a node). Where the weight is 0, that is an output
// that another entry uses.
struct Applied {
  NodeId source = 0;
  OperationPtr operation;  // null for a node that is just its argument
  std::vector<Index> entries;
  Vector weights;
  Vector offset;

  bool is(OperationKind kind) const { return operation && operation->kind() == kind; }
  bool is_power(double exponent) const {
    return is(OperationKind::kPower) && operation->parameter() == exponent;
  }
  bool is_multiple() const { return offset.isZero(0); }
  bool is_positive_multiple() const { return is_multiple() && weights.minCoeff() > 0; }

  Index block_count(const Builder& builder) const;
  // The arguments of those outputs: one block, or all the blocks.
  Value argument(Builder& builder, Index block = 0) const;
  Value arguments(Builder& builder) const;
};

std::optional<Applied> as_applied(const Builder& builder, const Value& value);
std::optional<Applied> as_applied(const Builder& builder, const Value& value, OperationKind kind);

// The r with u = r .* v, if there is one and neither is data.
std::optional<Vector> ratios_of(const Value& u, const Value& v);

}  // namespace minorant
