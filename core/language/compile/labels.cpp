// T["kind"] = "b": a column of a table compared with a label.
#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "common/spelling.hpp"
#include "language/compile/cells.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {
namespace {

constexpr std::size_t kMostListedLabels = 12;

bool is_label(const Syntax& syntax) {
  if (syntax.kind == SyntaxKind::kNegation) return syntax.parts[0].kind == SyntaxKind::kNumber;
  return syntax.kind == SyntaxKind::kText || syntax.kind == SyntaxKind::kNumber;
}

// A cell that reads as a number keeps only that, so a label is read in the same way. NaN if it is no number.
double number_in(const Syntax& label) {
  if (label.kind == SyntaxKind::kNegation) return -label.parts[0].number;
  if (label.kind == SyntaxKind::kNumber) return label.number;
  if (const auto truth = truth_value(label.text)) return *truth;
  std::string text = label.text;
  std::replace(text.begin(), text.end(), ',', '.');
  if (text.empty() || text.find_first_not_of("0123456789+-.eE") != std::string::npos) return kNone;
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return *end == '\0' ? number : kNone;
}

[[noreturn]] void refuse_label(const Syntax& label, const Value& table, const std::vector<Index>& cols) {
  std::vector<std::string> found;
  for (Index row = 0; row < table.shape.rows; ++row) {
    for (const Index col : cols) {
      const Index cell = row * table.shape.cols + col;
      const double number = (*table.data)(cell);
      if (found.size() > kMostListedLabels) break;
      std::string text = std::isnan(number) ? abridge(text_of(*table.table, cell)) : format_number(number);
      if (!text.empty() && std::count(found.begin(), found.end(), text) == 0)
        found.push_back(std::move(text));
    }
  }
  if (found.empty()) refuse_cell(table, cols[0], true);
  if (found.size() > kMostListedLabels) found.back() = "…";
  throw Error(
      message(
          "unknown-label", "“{label}” never occurs in column {column} of {table}. Its labels are: {labels}.",
          {{"label", label.kind == SyntaxKind::kText ? abridge(label.text) : format_number(number_in(label))},
           {"column", describe_column(*table.table, cols[0])},
           {"table", table.table->name},
           {"labels", join_words({found.begin(), found.end()})}})
          .at(label.span));
}

}  // namespace

std::optional<LabelTest> as_label_test(const Syntax& syntax) {
  if (syntax.kind != SyntaxKind::kComparison || syntax.parts.size() != 2 || syntax.parts[1].joiner != "=")
    return std::nullopt;
  const Syntax& left = without_brackets(syntax.parts[0]);
  const Syntax& right = without_brackets(syntax.parts[1]);
  if (is_label(left) == is_label(right)) return std::nullopt;
  return is_label(right) ? LabelTest{&left, &right} : LabelTest{&right, &left};
}

std::optional<Value> Compiler::label_condition(const Syntax& syntax) {
  const std::optional<LabelTest> test = as_label_test(syntax);
  if (!test) return std::nullopt;
  const Definitions::Entry* held =
      test->cells->kind == SyntaxKind::kName ? definitions_.find(test->cells->text) : nullptr;
  const Syntax& cells = held != nullptr ? held->formula.syntax : *test->cells;
  const Value* table = cells.kind == SyntaxKind::kIndex ? find_named(cells.parts[0]) : nullptr;
  if (table == nullptr || !table->table) return std::nullopt;

  const Selection picked = select(cells, *table);
  const Syntax& label = *test->label;
  const double number = number_in(label);
  const auto matches = [&](Index cell) {
    if (!std::isnan((*table->data)(cell))) return (*table->data)(cell) == number;
    return label.kind == SyntaxKind::kText && text_of(*table->table, cell) == label.text;
  };
  // Anywhere in the column: a few rows may well lack a label that is spelt right.
  bool occurs = false;
  for (const Index col : picked.cols) {
    for (Index row = 0; row < table->shape.rows && !occurs; ++row)
      occurs = matches(row * table->shape.cols + col);
  }
  if (!occurs) refuse_label(label, *table, picked.cols);

  Matrix signs(picked.rows.size(), picked.cols.size());
  Index position = 0;
  for (const Index cell : picked.cells(table->shape)) {
    if (lacks_label(*table, cell, definitions_.asked_labels())) refuse_cell(*table, cell, true);
    signs(position++) = matches(cell) ? -1 : 1;
  }
  return Value::of(std::move(signs));
}

Value Compiler::labels(const Definitions::Entry& entry) {
  const Syntax& cells = entry.formula.syntax;
  const Value& table = *find_named(cells.parts[0]);
  try {
    const Selection picked = select(cells, table);
    return subtable(table, entry.name, picked.rows, picked.cols);
  } catch (Error& error) {
    if (!error.reason.span) error.reason.span = cells.span;
    error.reason.field = entry.formula.field;
    throw;
  }
}

}  // namespace minorant
