// The cells of a table: their columns' names, and what they hold that is not a number.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "atoms/framework/value.hpp"

namespace minorant {

// By the exact name, or else by the only one that differs in letter case.
Index column_named(const Table* table, const std::string& name);

// "2 (price)", or "2" for a column without a name.
std::string describe_column(const Table& table, Index column);

// The line of the file that holds this row.
int line_of(const Table& table, Index row);

// 1 for true and 0 for false, in any letter case, and as a Russian spreadsheet writes them.
std::optional<double> truth_value(std::string_view text);

// Empty for a cell that is empty or is a number.
std::string_view text_of(const Table& table, Index cell);

// The same for texts that differ only in letter case, in full-width forms or in a closing mark.
std::string plain_spelling(std::string_view text);

// Whether a cell is empty or holds a mark such as NA, which no formula asks for as a label.
bool lacks_label(const Value& table, Index cell, const std::set<std::string>& asked_labels);

// Throws an Error that gives the place of the cell.
[[noreturn]] void refuse_cell(const Value& table, Index cell, bool as_label);

// Throws an Error for the first of these cells that is not a number; with no list, for the first of all.
void require_numeric_cells(const Value& table, const std::vector<Index>* cells);

// The table that these rows and columns make.
Value subtable(const Value& table, std::string name, const std::vector<Index>& rows,
               const std::vector<Index>& cols);

}  // namespace minorant
