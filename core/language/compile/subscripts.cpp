// Square brackets: taking entries, and listing them.
#include <algorithm>
#include <cmath>

#include "atoms/framework/arithmetic.hpp"
#include "language/compile/batch.hpp"
#include "language/compile/cells.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {

std::vector<Index> Selection::cells(Shape whole) const {
  std::vector<Index> all;
  for (const Index row : rows) {
    for (const Index col : cols) all.push_back(row * whole.cols + col);
  }
  return all;
}

std::vector<Index> positions_in(const Value& numbers, Shape each, Span span, Index length, double origin,
                                bool has_zero) {
  if (!numbers.is_data() || each.is_matrix()) {
    throw Error(message("bad-subscript",
                        "A subscript must be a number or a vector that does not depend on the variable.")
                    .at(span));
  }
  std::vector<Index> found;
  for (const double number : flat(*numbers.data)) {
    const double position = number - origin;
    if (position != std::floor(position) || position < (has_zero ? -1 : 0) ||
        position >= static_cast<double>(length))
      refuse_subscript(number, origin, length, span);
    found.push_back(static_cast<Index>(position));
  }
  return found;
}

std::vector<Index> Compiler::positions(const Syntax& subscript, Index size, const Table* columns) {
  if (subscript.kind == SyntaxKind::kText) return {column_named(columns, subscript.text)};
  if (subscript.kind == SyntaxKind::kAll) return first_numbers(size);
  const Value value = value_of(subscript);
  return positions_in(value, value.shape, subscript.span, size, 1, false);
}

Selection Compiler::select(const Syntax& syntax, const Value& whole) {
  const Shape shape = whole.shape;
  const Table* table = whole.table.get();
  const Syntax& first = syntax.parts[1];
  std::vector<Index> rows{0};
  std::vector<Index> cols;
  if (syntax.parts.size() == 3) {
    rows = positions(first, shape.rows, nullptr);
    cols = positions(syntax.parts[2], shape.cols, table);
  } else if (syntax.parts.size() == 2 && first.kind == SyntaxKind::kText) {
    rows = first_numbers(shape.rows);
    cols = positions(first, shape.cols, table);
  } else if (syntax.parts.size() == 2 && !shape.is_matrix()) {
    cols = positions(first, shape.size(), nullptr);
  } else {
    refuse_subscript_count();
  }
  builder_.charge(static_cast<double>(rows.size()) * static_cast<double>(cols.size()));
  // The entries of a column are its rows.
  if (syntax.parts.size() == 2 && first.kind != SyntaxKind::kText && shape.cols == 1) std::swap(rows, cols);
  return {std::move(rows), std::move(cols)};
}

Value Compiler::subscripted(const Syntax& syntax) {
  if (std::optional<Value> entry = coordinate(syntax)) return std::move(*entry);
  if (syntax.is_subscripted() && syntax.parts.back().kind != SyntaxKind::kText)
    return Batch(*this).value_of(syntax);
  // A name is looked at in place: x may be long, and a table may hold text.
  Value computed;
  const Value* value = find_named(syntax.parts[0]);
  if (value == nullptr) value = &(computed = value_of(syntax.parts[0]));
  const Selection selection = select(syntax, *value);
  const std::vector<Index> cells = selection.cells(value->shape);
  if (value->table) require_numeric_cells(*value, &cells);
  const Shape picked{static_cast<Index>(selection.rows.size()), static_cast<Index>(selection.cols.size())};
  mark(syntax.span);
  Value result = builder_.gather(*value, cells, picked);
  result.either_way = picked.rows == 1 && picked.cols > 1;
  return result;
}

Value Compiler::range(const Syntax& syntax) {
  const std::vector<Value> ends = values_of(syntax.parts);
  for (const Value& end : ends) {
    if (!end.is_data() || !end.shape.is_scalar() || !end.data->allFinite()) {
      throw Error(message("bad-range",
                          "The ends of a range must be finite numbers that do not depend on the variable."));
    }
  }
  const double first = (*ends[0].data)(0);
  const double last = (*ends[1].data)(0);
  if (last < first)
    throw Error(message("empty-range", "The range from {first} to {last} is empty.",
                        {{"first", first}, {"last", last}}));
  Matrix numbers = builder_.blank(std::floor(last - first + 1e-9) + 1, 1);
  builder_.charge(static_cast<double>(numbers.size()));
  for (Index i = 0; i < numbers.size(); ++i) numbers(i) = first + static_cast<double>(i);
  return Value::of(std::move(numbers));
}

bool is_grid(const Syntax& literal) {
  return literal.kind == SyntaxKind::kRows &&
         std::all_of(literal.parts.begin(), literal.parts.end(),
                     [&](const Syntax& row) { return row.parts.size() == literal.parts[0].parts.size(); });
}

bool is_zero_block(const Syntax& cell) {
  return cell.kind == SyntaxKind::kTranspose ? is_zero_block(cell.parts[0])
                                             : cell.is(SyntaxKind::kNumber, "0");
}

// Where the blocks do not fit as they are, a typed 0 is as high as its row and as wide as its column.
std::vector<std::vector<Value>> Compiler::blocks_of(const Syntax& rows) {
  std::vector<std::vector<Value>> blocks;
  std::vector<Index> heights;
  std::map<std::size_t, Index> widths;
  std::set<Index> totals;
  bool fits = true;
  for (const Syntax& row : rows.parts) {
    const std::vector<Value>& values = blocks.emplace_back(values_of(row.parts));
    Index& height = heights.emplace_back(1);
    Index total = 0;
    for (std::size_t j = 0; j < values.size(); ++j) {
      height = std::max(height, values[j].shape.rows);
      widths[j] = std::max(widths[j], values[j].shape.cols);
      total += values[j].shape.cols;
      fits = fits && values[j].shape.rows == values[0].shape.rows;
    }
    totals.insert(total);
  }
  if ((fits && totals.size() == 1) || !is_grid(rows)) return blocks;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (std::size_t j = 0; j < widths.size(); ++j) {
      if (!is_zero_block(rows.parts[i].parts[j])) continue;
      blocks[i][j] =
          Value::of(builder_.blank(static_cast<double>(heights[i]), static_cast<double>(widths[j])));
      builder_.charge(static_cast<double>(blocks[i][j].size()));
    }
  }
  return blocks;
}

// A list of numbers is a vector, and a list of vectors is a matrix with those rows.
Value Compiler::literal(const Syntax& syntax) {
  std::vector<Value> entries;
  bool has_blocks = false;
  if (syntax.kind == SyntaxKind::kList) entries = values_of(syntax.parts);
  for (std::vector<Value>& row :
       syntax.kind == SyntaxKind::kRows ? blocks_of(syntax) : std::vector<std::vector<Value>>()) {
    const auto count = static_cast<Index>(row.size());
    entries.push_back(apply("hcat", std::move(row)));
    has_blocks = has_blocks || entries.back().size() != count;
  }
  if (has_blocks) return apply("vcat", std::move(entries));
  const Index width = entries[0].size();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Syntax& part = syntax.parts[i];
    if (entries[i].shape.is_matrix()) {
      throw Error(message("array-in-literal", "Write hcat(…) or vcat(…) to join vectors and matrices.")
                      .at(part.span));
    }
    if (entries[i].size() != width) {
      throw Error(message("ragged-rows", "Row {row} has length {length}, but the first has length {first}.",
                          {{"row", i + 1}, {"length", entries[i].size()}, {"first", width}})
                      .at(part.span));
    }
  }
  builder_.charge(static_cast<double>(entries.size()) * static_cast<double>(width));
  const Shape shape{static_cast<Index>(entries.size()), width};
  return builder_.stack(std::move(entries), shape);
}

// (a, b) of two like vectors is their inner product. Any other tuple is all its entries in one vector.
Value Compiler::tuple(const Syntax& syntax) {
  std::vector<Value> entries = values_of(syntax.parts);
  mark(syntax.span);
  if (!syntax.text.empty()) {
    // Courses differ on which end of the second-order cone is the bound. It is the one that is a number.
    const bool is_first = entries[0].shape.is_scalar();
    if (is_first == entries.back().shape.is_scalar() && (!is_first || syntax.text != "secondorder"))
      refuse_two_readings("norm(u) <= v", "norm(v) <= u", syntax.span);
    if (!is_first) std::swap(entries[0], entries.back());
  }
  if (entries.size() == 2 && !entries[0].shape.is_scalar() && !entries[1].shape.is_scalar())
    return apply("dot", std::move(entries));
  for (Value& entry : entries) entry = apply("vec", {entry});
  return apply("vcat", std::move(entries));
}

}  // namespace minorant
