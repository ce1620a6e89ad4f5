// The `let` of a problem file.
#include <nlohmann/json.hpp>

#include "common/spelling.hpp"
#include "language/compile/cells.hpp"
#include "language/tokens/token.hpp"
#include "study/read/field.hpp"
#include "study/read/number_arrays.hpp"

namespace minorant {
namespace {

Value read_slider(const Field& slider) {
  slider.allow_only({"value", "min", "max", "step"});
  const double value = slider.require("value").number();
  const double low = slider.require("min").number();
  const double high = slider.require("max").number();
  if (low > high || value < low || value > high) {
    slider.refuse(message("slider-range",
                          "A slider needs min ≤ value ≤ max, but has {min}, {value} and {max}.",
                          {{"min", low}, {"value", value}, {"max", high}}));
  }
  if (const auto step = slider.find("step"); step && step->number() <= 0)
    step->refuse(message("slider-step", "A slider's step must be positive."));
  return Value::of(value);
}

// NaN for a cell that is empty or holds other text.
double cell_number(const Json& cell) {
  if (cell.is_boolean()) return cell.get<bool>() ? 1 : 0;
  if (cell.is_string()) return truth_value(cell.get_ref<const std::string&>()).value_or(kNone);
  return cell.is_number() ? cell.get<double>() : kNone;
}

bool drops_gaps(const Field& source) {
  const auto missing = source.find("missing");
  if (missing && missing->string() != "drop") refuse_word(missing->string(), {"drop"}, missing->path());
  return missing.has_value();
}

Value read_table(const std::string& name, const Field& source) {
  source.allow_only({"columns", "cells", "lines", "missing"});
  auto table = std::make_shared<Table>();
  table->name = name;
  for (const Field& column : source.require("columns").items()) table->columns.push_back(column.string());
  const Json& rows = source.require("cells").json();
  const auto is_row = [&](const Json& row) { return row.is_array() && row.size() == table->columns.size(); };
  if (!rows.is_array() || rows.empty() || table->columns.empty() ||
      !std::all_of(rows.begin(), rows.end(), is_row)) {
    source.refuse(
        message("table-cells", "A table needs at least one row, and in each row one cell for each column."));
  }
  if (const auto lines = source.find("lines")) {
    for (const Field& line : lines->items())
      table->lines.push_back(static_cast<int>(std::clamp(line.number(), 0.0, 1e9)));
  }
  Matrix numbers(rows.size(), table->columns.size());
  Index position = 0;
  for (const Json& row : rows) {
    for (const Json& cell : row) {
      numbers(position) = cell_number(cell);
      if (cell.is_string() && std::isnan(numbers(position))) table->texts[position] = cell.get<std::string>();
      ++position;
    }
  }
  Value value = Value::of(std::move(numbers));
  value.table = std::move(table);
  return value;
}

Value read_object(const std::string& name, const Field& field) {
  if (field.find("cells")) return read_table(name, field);
  if (field.find("csv") || field.find("file")) {
    field.refuse(message(
        "table-not-read",
        "A table must be read into columns and cells before the core sees it; solve() and the command line do that."));
  }
  return read_slider(field);
}

void collect_formulas(const Json& json, const Vocabulary& names, std::vector<Syntax>& formulas) {
  if (json.is_string()) {
    try {
      formulas.push_back(parse_list(json.get_ref<const std::string&>(), names));
    } catch (const Error&) {
      return;  // whoever reads this field reports it
    }
  }
  if (!json.is_structured()) return;
  const std::set<std::string> others{"let",    "title",    "description", "label",     "names", "view",
                                     "method", "minimize", "maximize",    "statement", "over"};
  for (auto member = json.begin(); member != json.end(); ++member) {
    if (json.is_array() || others.count(member.key()) == 0) collect_formulas(*member, names, formulas);
  }
}

}  // namespace

std::string checked_name(const std::string& key, const Field& field) {
  std::string name = as_name(key);
  if (name.empty()) {
    field.refuse(message(
        "bad-name", "“{name}” cannot be a name. Start with a letter, and use only letters, digits and _.",
        {{"name", abridge(key)}}));
  }
  return name;
}

std::vector<Syntax> formulas_beside_tables(const Field& root, const Problem& problem) {
  const std::vector<Definitions::Entry>& entries = problem.definitions.entries();
  const auto is_table = [](const Definitions::Entry& entry) { return entry.value && entry.value->table; };
  std::vector<Syntax> formulas;
  if (std::none_of(entries.begin(), entries.end(), is_table)) return formulas;
  for (const Formula* formula : problem.formulas()) formulas.push_back(formula->syntax);
  collect_formulas(root.json(), with_run_names(problem.definitions.vocabulary()), formulas);
  return formulas;
}

void declare_definitions(const Field& let, Definitions& definitions) {
  for (const auto& [key, field] : let.members()) definitions.declare(checked_name(key, field), Role::kData);
}

void read_definitions(const Field& let, std::vector<Matrix> arrays, Definitions& definitions) {
  for (const auto& [key, field] : let.members()) {
    const std::string name = checked_name(key, field);
    const bool may_be_set_apart = !arrays.empty() && field.json().is_object();
    if (const auto position = may_be_set_apart ? field.find(std::string(kNumberArrayKey)) : std::nullopt) {
      definitions.define(name, field.path(),
                         Value::of(std::move(arrays[position->json().get<std::size_t>()])));
    } else if (field.json().is_object()) {
      Value value = read_object(name, field);
      definitions.define(name, field.path(), std::move(value), drops_gaps(field));
    } else if (field.json().is_array()) {
      definitions.define(name, field.path(), Value::of(field.numbers()));
    } else {
      definitions.define(name, field.formula());
    }
  }
}

}  // namespace minorant
