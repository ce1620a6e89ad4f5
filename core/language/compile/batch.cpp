// Operators and functions, item by item.
#include "language/compile/batch.hpp"

#include <algorithm>

#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

std::vector<Index> even_ends(Index count, Index length) {
  std::vector<Index> ends(count);
  for (Index i = 0; i < count; ++i) ends[i] = (i + 1) * length;
  return ends;
}

}  // namespace

Value Batch::value_of(const Syntax& syntax) {
  Items result = syntax.kind == SyntaxKind::kOver ? over(syntax) : subscripted(syntax);
  Value value = reshape(std::move(result.all), result.shape);
  value.either_way = result.either_way;
  return value;
}

bool Batch::uses_indices(const Syntax& syntax) const {
  return std::any_of(levels_.begin(), levels_.end(), [&](const Level& level) {
    return std::any_of(level.indices.begin(), level.indices.end(),
                       [&](const auto& index) { return uses_freely(syntax, index.first); });
  });
}

Batch::Items Batch::items(const Syntax& syntax) {
  if (!uses_indices(syntax)) {
    const Value value = compiler_.value_of(syntax);
    return {value, value.shape, 0, value.either_way};
  }
  try {
    Items result = dispatch(syntax);
    if (result.all.is_data() && result.all.data->hasNaN()) refuse_undefined_value();
    if (result.all.data.use_count() < 2) builder_.charge(static_cast<double>(result.all.size()));
    return result;
  } catch (Error& error) {
    if (!error.reason.span && error.reason.field.empty()) error.reason.span = syntax.span;
    throw;
  }
}

std::vector<Batch::Items> Batch::items_of(const std::vector<Syntax>& parts) {
  std::vector<Items> all;
  all.reserve(parts.size());
  for (const Syntax& part : parts) all.push_back(items(part));
  return all;
}

std::vector<Index> Batch::ancestors(std::size_t level, std::size_t above) const {
  std::vector<Index> found = first_numbers(count(level));
  for (; level > above; --level) {
    for (Index& item : found) item = levels_[level].parents[item];
  }
  return found;
}

Value Batch::picked(const Items& items, std::size_t level, const std::vector<Index>& entries) {
  const Shape shape{count(level), static_cast<Index>(entries.size())};
  builder_.require_room(static_cast<double>(shape.rows) * static_cast<double>(shape.cols));
  std::vector<Index> all;
  all.reserve(shape.size());
  for (const Index item : ancestors(level, items.level)) {
    for (const Index entry : entries) all.push_back(item * items.shape.size() + entry);
  }
  return builder_.gather(items.all, all, shape);
}

Value Batch::spread(const Items& items, std::size_t level, Shape shape) {
  if (items.level == level && items.shape.size() == shape.size())
    return reshape(items.all, {count(level), shape.size()});
  return picked(items, level,
                items.shape.is_scalar() ? std::vector<Index>(shape.size(), 0) : first_numbers(shape.size()));
}

Batch::Items Batch::packed(Value all, Shape shape, std::size_t level) const {
  return {reshape(std::move(all), {count(level), shape.size()}), shape, level};
}

Shape Batch::common_shape(const std::vector<Items>& operands) {
  std::vector<Value> outlines(operands.size());
  for (std::size_t i = 0; i < operands.size(); ++i) {
    outlines[i].shape = operands[i].shape;
    outlines[i].either_way = operands[i].either_way;
  }
  return minorant::common_shape(outlines);
}

// One number is left for the operation itself to repeat.
template <typename Operate>
Batch::Items Batch::entrywise(const std::vector<Items>& operands, const Operate& operate) {
  const Shape shape = common_shape(operands);
  std::size_t level = 0;
  bool either_way = !shape.is_scalar();
  for (const Items& operand : operands) {
    level = std::max(level, operand.level);
    either_way = either_way && (operand.either_way || operand.shape.is_scalar());
  }
  std::vector<Value> values;
  values.reserve(operands.size());
  for (const Items& operand : operands)
    values.push_back(operand.level == 0 && operand.shape.is_scalar() ? operand.all
                                                                     : spread(operand, level, shape));
  Items result = packed(operate(values), shape, level);
  result.either_way = either_way;
  return result;
}

Batch::Items Batch::dispatch(const Syntax& syntax) {
  switch (syntax.kind) {
    case SyntaxKind::kLocal: {
      std::size_t level = deepest();
      while (levels_[level].indices.count(syntax.text) == 0) --level;
      const std::vector<double>& values = levels_[level].indices.at(syntax.text);
      return {Value::of(Eigen::Map<const Matrix>(values.data(), count(level), 1)), {}, level};
    }
    case SyntaxKind::kSum:
      return entrywise(items_of(syntax.parts), [&](std::vector<Value>& terms) {
        for (std::size_t i = 1; i < terms.size(); ++i) {
          if (syntax.parts[i].joiner == "-") terms[i] = builder_.scale(std::move(terms[i]), -1);
        }
        return add(builder_, std::move(terms));
      });
    case SyntaxKind::kNegation:
      return entrywise(items_of(syntax.parts), [&](auto& v) { return builder_.scale(std::move(v[0]), -1); });
    case SyntaxKind::kProduct:
      return product(syntax);
    case SyntaxKind::kPower:
      return power(syntax);
    case SyntaxKind::kTranspose:
      return transposed(items(syntax.parts[0]));
    case SyntaxKind::kGroup:
      return items(syntax.parts[0]);
    case SyntaxKind::kCall:
      return call(syntax);
    case SyntaxKind::kIndex:
      return subscripted(syntax);
    case SyntaxKind::kOver:
      return over(syntax);
    case SyntaxKind::kTuple: {
      std::vector<Items> pair = items_of(syntax.parts);
      if (pair.size() == 2 && !pair[0].shape.is_scalar() && !pair[1].shape.is_scalar())
        return *reduced(leaf(SyntaxKind::kCall, "dot", syntax.span), pair);
      return joined_entries(pair);
    }
    default:
      refuse_index(syntax.span);
  }
}

Batch::Items Batch::joined_entries(const std::vector<Items>& parts) {
  std::size_t level = 0;
  for (const Items& part : parts) level = std::max(level, part.level);
  std::vector<Value> columns;
  columns.reserve(parts.size());
  for (const Items& part : parts) columns.push_back(spread(part, level, part.shape));
  Value all = compiler_.apply("hcat", std::move(columns));
  const Shape shape{all.shape.cols, 1};
  return packed(std::move(all), shape, level);
}

Batch::Items Batch::product(const Syntax& syntax) {
  Items result = items(syntax.parts[0]);
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) {
    Items next = items(syntax.parts[i]);
    compiler_.mark({syntax.span.from, syntax.parts[i].span.to});
    result = multiplied(std::move(result), syntax.parts[i].joiner, std::move(next));
  }
  return result;
}

Batch::Items Batch::multiplied(Items a, const std::string& joiner, Items b) {
  require_divisible(joiner, a.shape, b.shape);
  if (joiner == "/" || joiner == "./")
    return entrywise({a, b},
                     [&](auto& v) { return divide_entries(builder_, std::move(v[0]), std::move(v[1])); });
  if (joiner == ".*" || a.shape.is_scalar() || b.shape.is_scalar())
    return entrywise({a, b},
                     [&](auto& v) { return multiply_entries(builder_, std::move(v[0]), std::move(v[1])); });
  if (is_turned_by(joiner, a.shape, b.shape)) a.shape = flipped(a.shape);
  fit_factors(a.shape, a.either_way, b.shape, b.either_way);
  return matrix_product(a, b);
}

Batch::Items Batch::matrix_product(const Items& a, const Items& b) {
  const Shape shape{a.shape.rows, b.shape.cols};
  const Index inner = a.shape.cols;
  const std::size_t level = std::max(a.level, b.level);
  // The items, one under another, are themselves a matrix.
  if (b.level == 0) {
    Value rows = reshape(a.all, {count(level) * shape.rows, inner});
    return packed(minorant::matrix_product(builder_, std::move(rows), reshape(b.all, b.shape)), shape, level);
  }
  if (a.level == 0) return transposed(matrix_product(transposed(b), transposed(a)));
  std::vector<Index> left;
  std::vector<Index> right;
  builder_.require_room(static_cast<double>(shape.size()) * static_cast<double>(inner));
  for (Index out = 0; out < shape.size(); ++out) {
    for (Index l = 0; l < inner; ++l) {
      left.push_back(out / shape.cols * inner + l);
      right.push_back(l * shape.cols + out % shape.cols);
    }
  }
  Value first = picked(a, level, left);
  Value second = picked(b, level, right);
  const Value summands = multiply_entries(builder_, std::move(first), std::move(second));
  return packed(stretch_sums(summands, even_ends(count(level) * shape.size(), inner), 1), shape, level);
}

Batch::Items Batch::transposed(Items value) {
  if (value.shape.is_matrix()) value.all = picked(value, value.level, transposed_entries(value.shape));
  value.shape = flipped(value.shape);
  return value;
}

Batch::Items Batch::power(const Syntax& syntax) {
  const bool is_exp = compiler_.is_undefined_name(syntax.parts[0], "e");
  const std::vector<Items> operands = is_exp ? std::vector{items(syntax.parts[1])} : items_of(syntax.parts);
  compiler_.mark(syntax.span);
  if (is_exp) return entrywise(operands, [&](auto& v) { return compiler_.apply("exp", std::move(v)); });
  if (syntax.text == "^" && (operands[0].shape.is_matrix() || operands[1].shape.is_matrix()))
    refuse_matrix_power();
  return entrywise(operands,
                   [&](auto& v) { return raise_entries(builder_, std::move(v[0]), std::move(v[1])); });
}

Batch::Items Batch::call(const Syntax& syntax) {
  const Function& function = compiler_.function_of(syntax);
  std::vector<Items> arguments;
  for (const Syntax& part : syntax.parts) {
    if (!function.starts_with_comparison || !arguments.empty()) {
      arguments.push_back(items(part));
      continue;
    }
    require_inequality(part);
    const std::size_t lesser = part.parts[1].joiner[0] == '<' ? 0 : 1;
    arguments.push_back(entrywise(items_of(part.parts), [&](auto& v) {
      return subtract(builder_, std::move(v[lesser]), std::move(v[1 - lesser]));
    }));
  }
  compiler_.mark(syntax.span);
  const bool takes_several = function.arity.most == Arity::kAnyNumber;
  if (function.is_entrywise && (!takes_several || arguments.size() > 1)) {
    return entrywise(arguments, [&](auto& v) {
      if (function.starts_with_comparison) v[0].or_equal = syntax.parts[0].parts[1].joiner.size() == 2;
      return function.build(builder_, v);
    });
  }
  if (std::optional<Items> result = reduced(syntax, arguments)) return std::move(*result);
  std::size_t level = 0;
  for (const Items& argument : arguments) level = std::max(level, argument.level);
  compiler_.count_single_terms(count(level));
  std::vector<std::vector<Value>> calls(count(level));
  for (const Items& argument : arguments) {
    const std::vector<Index> above = ancestors(level, argument.level);
    for (Index item = 0; item < count(level); ++item) {
      const Block stretch{"", argument.shape, above[item] * argument.shape.size()};
      calls[item].push_back(argument.level == 0
                                ? argument.all
                                : builder_.gather(argument.all, stretch.entries(), argument.shape));
    }
  }
  std::vector<Value> results;
  results.reserve(calls.size());
  for (std::vector<Value>& values : calls)
    results.push_back(compiler_.apply(function.name, std::move(values)));
  return stacked(std::move(results), level);
}

Batch::Items Batch::stacked(std::vector<Value> values, std::size_t level) {
  const Shape shape = values[0].shape;
  for (const Value& value : values) {
    if (value.shape != shape) refuse_different_shapes(shape, value.shape);
  }
  return {builder_.stack(std::move(values), {count(level), shape.size()}), shape, level};
}

// The functions that make one number of a vector, for all items at once.
std::optional<Batch::Items> Batch::reduced(const Syntax& call, const std::vector<Items>& arguments) {
  std::string name = call.text;
  Items first = arguments[0];
  const Index length = first.shape.size();
  if (name == "dot") {
    Items second = arguments[1];
    if (length != second.shape.size() || (first.shape.is_matrix() && first.shape != second.shape))
      refuse_different_shapes(first.shape, second.shape);
    first.shape = {1, length};
    second.shape = {length, 1};
    return multiplied(first, "*", second);
  }
  const Index items = count(first.level);
  if (name == "norm") {
    const bool has_order = arguments.size() == 2;
    if (has_order && (first.shape.is_matrix() || arguments[1].level > 0 || !arguments[1].shape.is_scalar()))
      return std::nullopt;
    const double p = has_order ? arguments[1].all.uniform().value_or(0) : 2;
    if (p < 1) return std::nullopt;
    if (p > 1 && p < kInfinity && length > 1) {
      Value by_entry = transpose(builder_, spread(first, first.level, first.shape));
      return packed(builder_.apply(norm_operation(p), std::move(by_entry), {items, 1}), {}, first.level);
    }
    first.all = compiler_.apply("abs", {first.all});
    name = p == 1 ? "sum" : "max";
  }
  if (name == "sum" || name == "mean") {
    const double weight = name == "sum" ? 1 : 1 / static_cast<double>(length);
    return packed(builder_.scale(stretch_sums(first.all, even_ends(items, length), 1), weight), {},
                  first.level);
  }
  if (name != "max" && name != "min" && name != "logsumexp") return std::nullopt;
  if (length == 1) return packed(first.all, {}, first.level);
  std::vector<Value> entries;
  for (Index entry = 0; entry < length; ++entry) entries.push_back(picked(first, first.level, {entry}));
  return packed(compiler_.apply(name, std::move(entries)), {}, first.level);
}

Value Batch::stretch_sums(const Value& all, const std::vector<Index>& ends, Index width) {
  const Shape shape{static_cast<Index>(ends.size()), width};
  if (shape.rows == 1 && ends[0] > 0) return sum_blocks(builder_, all, shape);
  SparseRows ones(shape.size(), all.size());
  for (Index stretch = 0; stretch < shape.rows; ++stretch) {
    for (Index entry = 0; entry < width; ++entry) {
      for (Index item = stretch > 0 ? ends[stretch - 1] : 0; item < ends[stretch]; ++item)
        ones.add(item * width + entry, 1);
      ones.end_row();
    }
  }
  return builder_.transform(LinearMap(ones.finish()), all, shape);
}

}  // namespace minorant
