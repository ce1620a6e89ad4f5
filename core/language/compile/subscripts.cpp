// Square brackets: taking entries, and listing them.
#include <algorithm>
#include <numeric>

#include "common/spelling.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {
namespace {

[[noreturn]] void refuse_cell(const Value& value, Index cell) {
  const Table& table = *value.table;
  const auto row = static_cast<std::size_t>(cell / value.shape.cols);
  const auto col = static_cast<std::size_t>(cell % value.shape.cols);
  const bool has_name = col < table.columns.size() && !table.columns[col].empty();
  const std::string column =
      std::to_string(col + 1) + (has_name ? " (" + abridge(table.columns[col]) + ")" : "");
  const double line = row < table.lines.size() ? table.lines[row] : static_cast<double>(row + 1);
  const auto text = table.texts.find(cell);
  if (text == table.texts.end() || text->second.empty()) {
    throw Error(message("empty-cell", "In {table}, row {row} (line {line}) of column {column} is empty.",
                        {{"table", table.name}, {"row", row + 1}, {"line", line}, {"column", column}}));
  }
  throw Error(
      message("text-cell",
              "In {table}, row {row} (line {line}) of column {column} holds “{text}”, which is not a number.",
              {{"table", table.name},
               {"row", row + 1},
               {"line", line},
               {"column", column},
               {"text", abridge(text->second)}}));
}

Index column_named(const Table* table, const std::string& name) {
  if (table == nullptr) throw Error(message("not-a-table", "Only the columns of a table have names."));
  const auto& columns = table->columns;
  const auto matches = std::count(columns.begin(), columns.end(), name);
  if (matches == 1) return std::find(columns.begin(), columns.end(), name) - columns.begin();
  if (matches > 1) {
    throw Error(message("column-named-twice",
                        "Several columns are named “{name}”. Choose one by number, as in T[:, 2].",
                        {{"name", abridge(name)}}));
  }
  std::vector<std::string_view> names(columns.begin(), columns.end());
  const std::string nearest = nearest_word(name, names);
  throw Error(message(
      "unknown-column", "There is no column “{name}”. The table has: {columns}.",
      {{"name", abridge(name)}, {"columns", nearest.empty() ? abridge(join_words(names)) : nearest}}));
}

}  // namespace

void require_numeric_cells(const Value& table, const std::vector<Index>* cells) {
  const Index count = cells != nullptr ? static_cast<Index>(cells->size()) : table.size();
  for (Index i = 0; i < count; ++i) {
    const Index cell = cells != nullptr ? (*cells)[i] : i;
    if (std::isnan((*table.data)(cell))) refuse_cell(table, cell);
  }
}

std::vector<Index> Compiler::positions(const Syntax& subscript, Index size, const Table* columns) {
  if (subscript.kind == SyntaxKind::kText) return {column_named(columns, subscript.text)};
  std::vector<Index> found;
  if (subscript.kind == SyntaxKind::kAll) {
    found.resize(size);
    std::iota(found.begin(), found.end(), 0);
    return found;
  }
  const Value value = value_of(subscript);
  if (!value.is_data() || value.shape.is_matrix()) {
    throw Error(message("bad-subscript",
                        "A subscript must be a number or a vector that does not depend on the variable.")
                    .at(subscript.span));
  }
  for (const double position : flat(*value.data)) {
    if (position != std::floor(position) || position < 1 || position > static_cast<double>(size)) {
      throw Error(message("subscript-range", "The subscript {index} is not a whole number from 1 to {size}.",
                          {{"index", position}, {"size", size}})
                      .at(subscript.span));
    }
    found.push_back(static_cast<Index>(position) - 1);
  }
  return found;
}

Value Compiler::subscripted(const Syntax& syntax) {
  // A name is looked at in place: x may be long, and a table may hold text.
  Value computed;
  const Value* value = find_named(syntax.parts[0]);
  if (value == nullptr) value = &(computed = value_of(syntax.parts[0]));
  const Shape shape = value->shape;
  const Table* table = value->table.get();
  const Syntax& first = syntax.parts[1];
  std::vector<Index> rows{0};
  std::vector<Index> cols;
  if (syntax.parts.size() == 3) {
    rows = positions(first, shape.rows, nullptr);
    cols = positions(syntax.parts[2], shape.cols, table);
  } else if (syntax.parts.size() == 2 && first.kind == SyntaxKind::kText) {
    rows = positions({SyntaxKind::kAll, "", 0, {}, "", {}, 0}, shape.rows, nullptr);
    cols = positions(first, shape.cols, table);
  } else if (syntax.parts.size() == 2 && !shape.is_matrix()) {
    cols = positions(first, shape.size(), nullptr);
  } else {
    throw Error(message("subscript-count",
                        "A vector takes one subscript, and a matrix two, as in A[i, j] or A[:, j]."));
  }
  builder_.charge(static_cast<double>(rows.size()) * static_cast<double>(cols.size()));
  std::vector<Index> cells;
  for (const Index row : rows) {
    for (const Index col : cols) cells.push_back(row * shape.cols + col);
  }
  if (table != nullptr) require_numeric_cells(*value, &cells);
  const bool down_a_vector = syntax.parts.size() == 2 && shape.cols == 1;
  const Shape picked{static_cast<Index>(down_a_vector ? cells.size() : rows.size()),
                     static_cast<Index>(down_a_vector ? 1 : cols.size())};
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

// A list of numbers is a vector, and a list of vectors is a matrix with those rows.
Value Compiler::literal(const Syntax& syntax) {
  std::vector<Value> entries = values_of(syntax.parts);
  const Index width = entries[0].size();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Syntax& part = syntax.parts[i];
    const bool row_of_arrays =
        syntax.kind == SyntaxKind::kRows && entries[i].size() != static_cast<Index>(part.parts.size());
    if (row_of_arrays || entries[i].shape.is_matrix()) {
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

}  // namespace minorant
