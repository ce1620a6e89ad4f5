// What the formulas, taken together, need of the tables: which columns hold labels, and which rows must go.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "atoms/function.hpp"
#include "common/spelling.hpp"
#include "language/compile/cells.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {
namespace {

std::vector<Index> all_positions(Index count) {
  std::vector<Index> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

// None if they cannot be told yet. Compiling the formula then reports its mistake, or the gap.
std::vector<Index> columns_used(const Syntax& use, const Value& table, const Definitions& definitions) {
  const bool picks_columns =
      use.kind == SyntaxKind::kIndex && (use.parts.size() == 3 || use.parts.back().kind == SyntaxKind::kText);
  if (!picks_columns) return all_positions(table.shape.cols);
  try {
    Compiler compiler(definitions, {});
    compiler.compile_definitions_for(use.parts.back());
    return compiler.positions(use.parts.back(), table.shape.cols, table.table.get());
  } catch (const Error&) {
    return {};
  }
}

Message dropped_notice(const std::string& table, std::vector<int> lines, Index kept) {
  constexpr std::size_t kMostLines = 5;
  std::sort(lines.begin(), lines.end());
  std::string listed;
  for (std::size_t i = 0; i < lines.size() && i <= kMostLines; ++i)
    listed += (i > 0 ? ", " : "") + (i < kMostLines ? std::to_string(lines[i]) : "…");
  return message("rows-dropped",
                 "Rows of {table} left out for a missing value: {count} of {total} (lines: {lines}).",
                 {{"table", table},
                  {"count", lines.size()},
                  {"total", static_cast<Index>(lines.size()) + kept},
                  {"lines", listed}});
}

}  // namespace

void Definitions::find_labels(const Syntax& formula) {
  for_each_part(formula, [&](const Syntax& part) {
    const std::optional<LabelTest> test = as_label_test(part);
    if (!test) return;
    if (test->label->kind == SyntaxKind::kText) asked_labels_.insert(test->label->text);
    Entry* held = entry_named(head_of(*test->cells));
    if (held == nullptr || held->formula.syntax.kind != SyntaxKind::kIndex) return;
    const Entry* source = entry_named(held->formula.syntax.parts[0]);
    held->holds_labels = source != nullptr && source->value && source->value->table;
  });
}

// “Cat” among “cat” may be another label or a slip, so it stays another, with a notice.
void Definitions::note_misspelt_labels(const Syntax& formula) {
  for_each_part(formula, [&](const Syntax& part) {
    const std::optional<LabelTest> test = as_label_test(part);
    if (!test || test->label->kind != SyntaxKind::kText) return;
    const Entry* held = entry_named(head_of(*test->cells));
    const Syntax& cells = held != nullptr && held->holds_labels ? held->formula.syntax : *test->cells;
    const Entry* source = entry_named(head_of(cells));
    if (source == nullptr || !source->value || !source->value->table) return;
    const Value& table = *source->value;
    const std::vector<Index> cols = columns_used(cells, table, *this);
    const std::string plain = plain_spelling(test->label->text);
    for (const auto& [cell, text] : table.table->texts) {
      if (std::count(cols.begin(), cols.end(), cell % table.shape.cols) == 0) continue;
      if (asked_labels_.count(text) > 0 || plain_spelling(text) != plain) continue;
      notices_.push_back(
          message("similar-label",
                  "In {table}, “{text}” on line {line} does not count as “{label}”: it is spelt differently.",
                  {{"table", source->name},
                   {"text", abridge(text)},
                   {"line", line_of(*table.table, cell / table.shape.cols)},
                   {"label", abridge(test->label->text)}}));
      return;
    }
  });
}

void Definitions::drop_gaps(const Syntax& syntax, bool as_labels) {
  const Function* function = syntax.kind == SyntaxKind::kCall ? find_function(syntax.text) : nullptr;
  const bool is_index = syntax.kind == SyntaxKind::kIndex;
  const bool passes_labels = as_label_test(syntax) || (as_labels && syntax.kind == SyntaxKind::kGroup);
  for (const Syntax& part : syntax.parts) {
    const bool is_head = is_index && &part == syntax.parts.data();
    const bool reads_no_cells = is_head || (function != nullptr && function->reads_only_shape);
    if (part.kind != SyntaxKind::kName || !reads_no_cells) drop_gaps(part, passes_labels);
  }
  Entry* entry = entry_named(head_of(syntax));
  if (entry == nullptr || !entry->drops_gaps || !entry->value) return;

  const Value table = *entry->value;
  std::vector<Index> rows = all_positions(table.shape.rows);
  for (const Index col : columns_used(syntax, table, *this)) {
    std::erase_if(rows, [&](Index row) {
      const Index cell = row * table.shape.cols + col;
      return as_labels ? lacks_label(table, cell, asked_labels_) : std::isnan((*table.data)(cell));
    });
    if (!rows.empty()) continue;
    throw Error(
        message(
            "no-rows-left",
            "No row of {table} is left: each lacks a number in column {column}, or in another that is used.",
            {{"table", entry->name}, {"column", describe_column(*table.table, col)}})
            .in(entry->formula.field));
  }
  if (static_cast<Index>(rows.size()) == table.shape.rows) return;
  for (Index row = 0; row < table.shape.rows; ++row) {
    if (!std::binary_search(rows.begin(), rows.end(), row))
      entry->dropped_lines.push_back(line_of(*table.table, row));
  }
  entry->value = subtable(table, entry->name, rows, all_positions(table.shape.cols));
}

void Definitions::prepare_tables(const std::vector<std::size_t>& order, std::span<const Syntax> others) {
  for (const Entry& entry : entries_) find_labels(entry.formula.syntax);
  for (const Syntax& formula : others) find_labels(formula);
  // In order, since the number of a column may be computed from the columns used before it.
  for (const std::size_t position : order)
    drop_gaps(entries_[position].formula.syntax, entries_[position].holds_labels);
  for (const Syntax& formula : others) drop_gaps(formula, false);
  for (const Entry& entry : entries_) note_misspelt_labels(entry.formula.syntax);
  for (const Syntax& formula : others) note_misspelt_labels(formula);
  for (Entry& entry : entries_) {
    if (!entry.value || !entry.value->table) continue;
    if (!entry.dropped_lines.empty())
      notices_.push_back(dropped_notice(entry.name, entry.dropped_lines, entry.value->shape.rows));
    entry.fingerprint.add(*entry.value->data);
    for (const std::string& column : entry.value->table->columns) entry.fingerprint.add(column);
    for (const auto& [cell, text] : entry.value->table->texts) {
      entry.fingerprint.add(static_cast<double>(cell));
      entry.fingerprint.add(text);
    }
    for (const std::string& label : asked_labels_) entry.fingerprint.add(label);
  }
}

}  // namespace minorant
