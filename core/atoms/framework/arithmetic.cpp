#include "atoms/framework/arithmetic.hpp"

#include "atoms/framework/rewrites.hpp"

namespace minorant {
namespace {

Value scale_entries(Builder& builder, const Matrix& factors, const Value& value) {
  SparseRows diagonal(value.size(), value.size());
  for (Index i = 0; i < value.size(); ++i) {
    diagonal.add(i, factors(i));
    diagonal.end_row();
  }
  return builder.transform(LinearMap(diagonal.finish()), value, value.shape);
}

// Entry (i, j) of a product is the sum over l of a(i, l)·b(l, j).
template <typename Visit>
void for_each_summand(Shape a, Shape b, const Visit& visit) {
  for (Index i = 0; i < a.rows; ++i) {
    for (Index j = 0; j < b.cols; ++j) {
      for (Index l = 0; l < a.cols; ++l) visit(i * b.cols + j, l, i * a.cols + l, l * b.cols + j);
    }
  }
}

// A product in which the variable is part of a matrix, spelled out summand by summand.
Value expanded_product(Builder& builder, const Value& a, const Value& b, Shape shape) {
  const Index inner = a.shape.cols;
  builder.charge(static_cast<double>(a.size()) * static_cast<double>(b.shape.cols));
  if (a.is_data() || b.is_data()) {
    const Value& varying = a.is_data() ? b : a;
    SparseRows map(shape.size(), varying.size());
    for_each_summand(a.shape, b.shape, [&](Index /*out*/, Index l, Index in_a, Index in_b) {
      map.add(a.is_data() ? in_b : in_a, a.is_data() ? (*a.data)(in_a) : (*b.data)(in_b));
      if (l + 1 == inner) map.end_row();
    });
    return builder.transform(LinearMap(map.finish()), varying, shape);
  }
  const Shape summands{inner * shape.size(), 1};
  std::vector<Index> left(summands.size());
  std::vector<Index> right(summands.size());
  for_each_summand(a.shape, b.shape, [&](Index out, Index l, Index in_a, Index in_b) {
    left[l * shape.size() + out] = in_a;
    right[l * shape.size() + out] = in_b;
  });
  Value first = builder.gather(a, left, summands);
  Value second = builder.gather(b, right, summands);
  return sum_blocks(builder, multiply_entries(builder, std::move(first), std::move(second)), shape);
}

}  // namespace

void refuse_different_shapes(Shape left, Shape right) {
  throw Error(message("different-shapes", "Sizes {left} and {right} do not match.",
                      {{"left", describe(left)}, {"right", describe(right)}}));
}

void fit_factors(Shape& left, bool left_turns, Shape& right, bool right_turns) {
  if (left.cols != right.rows && right_turns && left.cols == right.size()) right = flipped(right);
  if (left.cols != right.rows && left_turns && left.size() == right.rows) left = flipped(left);
  if (left.cols == right.rows) return;
  if (left.cols == 1 && right.cols == 1) {
    throw Error(message(
        "vector-times-vector",
        "A vector times a vector can be read in two ways. Write dot(a, b) for the inner product, or a .* b entry by entry."));
  }
  throw Error(message(
      "product-shapes",
      "Sizes {left} and {right} cannot be multiplied: the columns of the first must match the rows of the second.",
      {{"left", describe(left)}, {"right", describe(right)}}));
}

std::vector<Value> pair_of(Value a, Value b) {
  std::vector<Value> pair;
  pair.push_back(std::move(a));
  pair.push_back(std::move(b));
  return pair;
}

Value reshape(Value value, Shape shape) {
  if (value.is_data() && value.shape != shape) {
    return Value::of(Eigen::Map<const Matrix>(value.data->data(), shape.rows, shape.cols));
  }
  return {shape, std::move(value.data), std::move(value.form)};
}

Shape common_shape(const std::vector<Value>& values) {
  const Value* widest = values.data();
  for (const Value& value : values) {
    if (!value.shape.is_scalar() && (widest->shape.is_scalar() || widest->either_way)) widest = &value;
  }
  const Shape shape = widest->shape;
  for (const Value& value : values) {
    if (!value.shape.is_scalar() && value.shape != shape &&
        (!value.either_way || flipped(value.shape) != shape))
      refuse_different_shapes(shape, value.shape);
  }
  return shape;
}

Shape broadcast(Builder& builder, std::vector<Value>& values) {
  const Shape shape = common_shape(values);
  for (Value& value : values) {
    if (value.shape == shape) continue;
    if (value.shape.is_scalar()) {
      if (values.size() > 2) builder.charge(static_cast<double>(shape.size()));
      value = value.is_data() ? Value::of(Matrix::Constant(shape.rows, shape.cols, (*value.data)(0)))
                              : builder.gather(value, std::vector<Index>(shape.size(), 0), shape);
    } else {
      value = reshape(std::move(value), shape);
    }
  }
  return shape;
}

Value add(Builder& builder, std::vector<Value> values) {
  const Shape shape = broadcast(builder, values);
  return builder.add(std::move(values), shape);
}

Value subtract(Builder& builder, Value a, Value b) {
  const bool either_way = b.either_way;
  Value negated = builder.scale(std::move(b), -1);
  negated.either_way = either_way;
  return add(builder, pair_of(std::move(a), std::move(negated)));
}

Value multiply_entries(Builder& builder, Value a, Value b) {
  if (b.is_data() && (!a.is_data() || b.shape.is_scalar())) std::swap(a, b);
  if (a.is_data() && a.shape.is_scalar()) return builder.scale(std::move(b), (*a.data)(0));
  std::vector<Value> factors = pair_of(std::move(a), std::move(b));
  broadcast(builder, factors);
  if (factors[1].is_data()) return Value::of(factors[0].data->cwiseProduct(*factors[1].data));
  if (factors[0].is_data()) return scale_entries(builder, *factors[0].data, factors[1]);
  if (auto simpler = rewrite_product(builder, factors[0], factors[1])) return std::move(*simpler);
  return apply_across(builder, product_operation(), std::move(factors));
}

Value divide_entries(Builder& builder, Value a, Value b) {
  if (a.is_data() && b.is_data()) {
    std::vector<Value> pair = pair_of(std::move(a), std::move(b));
    broadcast(builder, pair);
    return Value::of(pair[0].data->cwiseQuotient(*pair[1].data));
  }
  if (b.is_data() && (b.data->array() == 0).any())
    throw Error(message("division-by-zero", "This divides by zero."));
  Value inverse = raise_entries(builder, std::move(b), Value::of(-1));
  return multiply_entries(builder, std::move(a), std::move(inverse));
}

Value raise_entries(Builder& builder, Value base, Value exponent) {
  if (!base.is_data() && exponent.is_data() && exponent.shape.is_scalar()) {
    return raise_to(builder, std::move(base), (*exponent.data)(0));
  }
  if (!exponent.is_data()) {
    if (base.is_data() && (base.data->array() <= 0).any()) {
      throw Error(message("base-not-positive", "A power whose exponent varies needs a positive base."));
    }
    Value logarithm = apply_to_entries(builder, log_operation(), std::move(base));
    return apply_to_entries(builder, exp_operation(),
                            multiply_entries(builder, std::move(logarithm), std::move(exponent)));
  }
  std::vector<Value> pair = pair_of(std::move(base), std::move(exponent));
  const Shape shape = broadcast(builder, pair);
  if (pair[0].is_data()) {
    return Value::of(
        pair[0].data->binaryExpr(*pair[1].data, [](double u, double p) { return std::pow(u, p); }));
  }
  if (const auto power = pair[1].uniform()) return raise_to(builder, std::move(pair[0]), *power);
  std::vector<Value> entries;
  for (Index i = 0; i < shape.size(); ++i) {
    entries.push_back(
        raise_entries(builder, builder.gather(pair[0], {i}, {}), Value::of((*pair[1].data)(i))));
  }
  return builder.stack(std::move(entries), shape);
}

Value matrix_product(Builder& builder, Value a, Value b) {
  if (a.shape.is_scalar() || b.shape.is_scalar())
    return multiply_entries(builder, std::move(a), std::move(b));
  Shape left = a.shape;
  Shape right = b.shape;
  fit_factors(left, a.either_way, right, b.either_way);
  if (left != a.shape) a = reshape(std::move(a), left);
  if (right != b.shape) b = reshape(std::move(b), right);
  const Shape shape{a.shape.rows, b.shape.cols};
  // An outer product can be far larger than its factors, so its size is checked before it is made.
  builder.require_room(static_cast<double>(shape.rows) * static_cast<double>(shape.cols));
  if (a.is_data() && b.is_data()) return Value::of(*a.data * *b.data);
  if (a.is_data() && shape.cols == 1) return builder.transform(as_map(a.data), b, shape);
  if (b.is_data() && shape.rows == 1) {
    return builder.transform(as_map(transpose(builder, std::move(b)).data), a, shape);
  }
  if (!shape.is_scalar()) return expanded_product(builder, a, b, shape);
  Value column = reshape(std::move(a), b.shape);
  return sum_blocks(builder, multiply_entries(builder, std::move(column), std::move(b)));
}

std::vector<Index> transposed_entries(Shape shape) {
  std::vector<Index> entries(shape.size());
  for (Index i = 0; i < shape.size(); ++i) entries[i] = (i % shape.rows) * shape.cols + i / shape.rows;
  return entries;
}

Value transpose(Builder& builder, Value value) {
  const Shape shape = flipped(value.shape);
  if (!shape.is_matrix()) return reshape(std::move(value), shape);
  if (value.is_data()) return Value::of(value.data->transpose());
  return builder.gather(value, transposed_entries(value.shape), shape);
}

Value sum_blocks(Builder& builder, const Value& value, Shape block) {
  if (value.size() == block.size()) return reshape(value, block);
  SparseRows ones(block.size(), value.size());
  for (Index i = 0; i < block.size(); ++i) {
    for (Index j = i; j < value.size(); j += block.size()) ones.add(j, 1);
    ones.end_row();
  }
  return builder.transform(LinearMap(ones.finish()), value, block);
}

Value apply_to_entries(Builder& builder, OperationPtr operation, Value value) {
  const Shape shape = value.shape;
  return builder.apply(std::move(operation), std::move(value), shape);
}

Value apply_across(Builder& builder, OperationPtr operation, std::vector<Value> values) {
  const Shape shape = broadcast(builder, values);
  const Shape stacked{shape.size() * static_cast<Index>(values.size()), 1};
  return builder.apply(std::move(operation), builder.stack(std::move(values), stacked), shape);
}

}  // namespace minorant
