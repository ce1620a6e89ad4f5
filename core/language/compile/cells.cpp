#include "language/compile/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/message.hpp"
#include "common/spelling.hpp"

namespace minorant {
namespace {

// Every `stride`th letter from `first` to `last` is a capital, and its small letter lies `shift` further.
struct Capitals {
  int first, last, stride, shift;
};

// Latin, Greek and Cyrillic. The final sigma counts as a capital of the other.
constexpr std::array<Capitals, 18> kCapitals{{{U'À', U'Ö', 1, 32},
                                              {U'Ø', U'Þ', 1, 32},
                                              {U'Ā', U'Į', 2, 1},
                                              {U'Ĳ', U'Ķ', 2, 1},
                                              {U'Ĺ', U'Ň', 2, 1},
                                              {U'Ŋ', U'Ŷ', 2, 1},
                                              {U'Ź', U'Ž', 2, 1},
                                              {U'Ά', U'Ά', 1, 38},
                                              {U'Έ', U'Ί', 1, 37},
                                              {U'Ό', U'Ό', 1, 64},
                                              {U'Ύ', U'Ώ', 1, 63},
                                              {U'Α', U'Ϋ', 1, 32},
                                              {U'ς', U'ς', 1, 1},
                                              {U'Ѐ', U'Џ', 1, 80},
                                              {U'А', U'Я', 1, 32},
                                              {U'Ѡ', U'Ҁ', 2, 1},
                                              {U'Ҋ', U'Ҿ', 2, 1},
                                              {U'Ӑ', U'Ԯ', 2, 1}}};

// std::towlower would follow the locale, which knows only ASCII unless the host has set one.
std::string in_small_letters(std::string_view text) {
  std::string small(text);
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] >= 'A' && text[i] <= 'Z') small[i] = static_cast<char>(text[i] - 'A' + 'a');
    const bool starts_two_bytes = byte(i) / 32 == 6 && i + 1 < text.size();
    if (!starts_two_bytes) continue;
    const int letter = byte(i) % 32 * 64 + byte(i + 1) % 64;
    for (const auto& [first, last, stride, shift] : kCapitals) {
      if (letter < first || letter > last || (letter - first) % stride != 0) continue;
      small[i] = static_cast<char>(0xC0 + (letter + shift) / 64);
      small[i + 1] = static_cast<char>(0x80 + (letter + shift) % 64);
    }
  }
  return small;
}

// Fewer than in a column of numbers: “none”, “-” and “Na” are often labels.
bool marks_gap(std::string_view text) {
  constexpr std::array<std::string_view, 12> kMarks{"",     "?",   "NA",  "N/A",  "n/a", "#N/A",
                                                    "<NA>", "NaN", "nan", "NULL", "н/д", "#Н/Д"};
  return std::find(kMarks.begin(), kMarks.end(), text) != kMarks.end();
}

}  // namespace

Index column_named(const Table* table, const std::string& name) {
  if (table == nullptr) throw Error(message("not-a-table", "Only the columns of a table have names."));
  const auto& columns = table->columns;
  const bool is_exact = std::count(columns.begin(), columns.end(), name) > 0;
  const std::string small = in_small_letters(name);
  const auto fits = [&](const std::string& column) {
    return is_exact ? column == name : in_small_letters(column) == small;
  };
  const auto matches = std::count_if(columns.begin(), columns.end(), fits);
  if (matches == 1) return std::find_if(columns.begin(), columns.end(), fits) - columns.begin();
  if (matches > 1) {
    throw Error(message("column-named-twice",
                        "Several columns are named “{name}”. Choose one by number, as in T[:, 2].",
                        {{"name", abridge(name)}}));
  }
  if (std::all_of(columns.begin(), columns.end(), [](const std::string& column) { return column.empty(); })) {
    throw Error(message("unnamed-columns",
                        "The columns of {table} have no names. Choose one by number, as in {table}[:, 1].",
                        {{"table", table->name}}));
  }
  std::vector<std::string_view> names(columns.begin(), columns.end());
  const std::string nearest = nearest_word(name, names);
  throw Error(message(
      "unknown-column", "There is no column “{name}”. The table has: {columns}.",
      {{"name", abridge(name)}, {"columns", nearest.empty() ? abridge(join_words(names)) : nearest}}));
}

std::string describe_column(const Table& table, Index column) {
  const auto col = static_cast<std::size_t>(column);
  const bool has_name = col < table.columns.size() && !table.columns[col].empty();
  return std::to_string(col + 1) + (has_name ? " (" + abridge(table.columns[col]) + ")" : "");
}

int line_of(const Table& table, Index row) {
  return row < static_cast<Index>(table.lines.size()) ? table.lines[row] : static_cast<int>(row + 1);
}

std::optional<double> truth_value(std::string_view text) {
  const std::string word = in_small_letters(text);
  if (word == "true" || word == "истина") return 1;
  if (word == "false" || word == "ложь") return 0;
  return std::nullopt;
}

std::string_view text_of(const Table& table, Index cell) {
  const auto found = table.texts.find(cell);
  return found == table.texts.end() ? std::string_view() : found->second;
}

std::string plain_spelling(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // U+FF00 to U+FF5E stand for ASCII from the space on.
    const bool may_be_wide = byte(i) == 0xEF && i + 2 < text.size() && byte(i + 1) >= 0xBC;
    const int ascii = may_be_wide ? ' ' + (byte(i + 1) - 0xBC) * 64 + byte(i + 2) % 64 : 0;
    const bool is_wide = may_be_wide && ascii <= '~';
    plain += is_wide ? static_cast<char>(ascii) : text[i];
    if (is_wide) i += 2;
  }
  return in_small_letters(plain.substr(0, plain.find_last_not_of(" .,;") + 1));
}

bool lacks_label(const Value& table, Index cell, const std::set<std::string>& asked_labels) {
  if (!std::isnan((*table.data)(cell))) return false;
  const std::string_view text = text_of(*table.table, cell);
  return marks_gap(text) && asked_labels.count(std::string(text)) == 0;
}

void refuse_cell(const Value& table, Index cell, bool as_label) {
  const std::string& name = table.table->name;
  const Index row = cell / table.shape.cols;
  const std::string text = abridge(text_of(*table.table, cell));
  const std::string column = describe_column(*table.table, cell % table.shape.cols);
  const std::initializer_list<DetailView> place{{"table", name},
                                                {"row", row + 1},
                                                {"line", line_of(*table.table, row)},
                                                {"column", column},
                                                {"text", text}};
  if (text.empty())
    throw Error(
        message("empty-cell", "In {table}, row {row} (line {line}) of column {column} is empty.", place));
  if (as_label) {
    throw Error(message(
        "gap-cell",
        "In {table}, row {row} (line {line}) of column {column} holds “{text}”, which marks a missing value. It counts as a label only if some condition asks for it.",
        place));
  }
  throw Error(
      message("text-cell",
              "In {table}, row {row} (line {line}) of column {column} holds “{text}”, which is not a number.",
              place));
}

void require_numeric_cells(const Value& table, const std::vector<Index>* cells) {
  const Index count = cells != nullptr ? static_cast<Index>(cells->size()) : table.size();
  for (Index i = 0; i < count; ++i) {
    const Index cell = cells != nullptr ? (*cells)[i] : i;
    if (std::isnan((*table.data)(cell))) refuse_cell(table, cell, false);
  }
}

Value subtable(const Value& table, std::string name, const std::vector<Index>& rows,
               const std::vector<Index>& cols) {
  auto part = std::make_shared<Table>();
  part->name = std::move(name);
  for (const Index col : cols) part->columns.push_back(table.table->columns[col]);
  Matrix numbers(rows.size(), cols.size());
  Index position = 0;
  for (const Index row : rows) {
    part->lines.push_back(line_of(*table.table, row));
    for (const Index col : cols) {
      const Index cell = row * table.shape.cols + col;
      numbers(position) = (*table.data)(cell);
      if (std::isnan(numbers(position))) part->texts[position] = text_of(*table.table, cell);
      ++position;
    }
  }
  Value value = Value::of(std::move(numbers));
  value.table = std::move(part);
  return value;
}

}  // namespace minorant
