// The operators of the language, with their rules for shapes. A scalar broadcasts.
#pragma once

#include "atoms/framework/builder.hpp"

namespace minorant {

// Moves them, where {a, b} would copy.
std::vector<Value> pair_of(Value a, Value b);

[[noreturn]] void refuse_different_shapes(Shape left, Shape right);

inline Shape flipped(Shape shape) { return {shape.cols, shape.rows}; }
// Where each entry of the transpose is in a matrix of this shape.
std::vector<Index> transposed_entries(Shape shape);
// Turns a factor that may stand either way if the product needs that, or refuses.
void fit_factors(Shape& left, bool left_turns, Shape& right, bool right_turns);

// The shape that they can all take, or refuses. Reads only their shapes and `either_way`.
Shape common_shape(const std::vector<Value>& values);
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
