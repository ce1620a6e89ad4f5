// The operators of the language, with their rules for shapes. A scalar broadcasts.
#pragma once

#include "atoms/framework/builder.hpp"

namespace minorant {

// Moves them, where {a, b} would copy.
std::vector<Value> pair_of(Value a, Value b);

[[noreturn]] void refuse_different_shapes(Shape left, Shape right);
[[noreturn]] void refuse_product(Shape left, Shape right);

// Gives the values one shape, or refuses.
Shape broadcast(Builder& builder, std::vector<Value>& values);

Value add(Builder& builder, std::vector<Value> values);
Value subtract(Builder& builder, Value a, Value b);
Value multiply_entries(Builder& builder, Value a, Value b);
Value divide_entries(Builder& builder, Value a, Value b);
Value raise_entries(Builder& builder, Value base, Value exponent);
Value matrix_product(Builder& builder, Value a, Value b);
Value transpose(Builder& builder, Value value);
Value reshape(Value value, Shape shape);

// The sum of the blocks of a value, each of this shape; by default, of all its entries.
Value sum_blocks(Builder& builder, const Value& value, Shape block = {});

Value apply_to_entries(Builder& builder, OperationPtr operation, Value value);
// An operation of several arguments, entry by entry.
Value apply_across(Builder& builder, OperationPtr operation, std::vector<Value> values);

}  // namespace minorant
