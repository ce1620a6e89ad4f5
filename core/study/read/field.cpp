#include "study/read/field.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/spelling.hpp"
#include "study/read/number_arrays.hpp"

namespace minorant {

Json parse_json(std::string_view text) {
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    const std::string_view before = text.substr(0, error.byte > 0 ? error.byte - 1 : 0);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; };
    throw Error(message("json-syntax",
                        "This is not valid JSON: reading stopped at line {line}, column {column}.",
                        {{"line", 1 + std::count(before.begin(), before.end(), '\n')},
                         {"column", 1 + std::count_if(line.begin(), line.end(), starts_character)}}));
  } catch (const Json::out_of_range&) {
    throw Error(message("json-number-too-large", "The file holds a number that is too large."));
  }
}

Json parse_problem_json(std::string_view text, std::vector<Matrix>& arrays,
                        std::vector<std::string>& variable_keys) {
  NumberArrays found = read_number_arrays(text);
  Json document = Json::parse(found.rest, nullptr, false);
  // A mistake is placed in the text as it was typed.
  const bool is_set_apart = !document.is_discarded();
  if (is_set_apart) arrays = std::move(found.arrays);
  if (!is_set_apart) document = parse_json(text);
  if (!document.is_object() || !document.contains("variables") || !document["variables"].is_object())
    return document;
  bool is_inside = false;
  const auto note_key = [&](int depth, Json::parse_event_t event, const Json& key) {
    if (event == Json::parse_event_t::key && depth == 1) is_inside = key == "variables";
    if (event == Json::parse_event_t::key && depth == 2 && is_inside)
      variable_keys.push_back(key.get<std::string>());
    return true;
  };
  std::ignore = Json::parse(is_set_apart ? found.rest : text, note_key, false);
  return document;
}

void refuse_word(std::string_view word, const std::vector<std::string_view>& known,
                 const std::string& field) {
  throw Error(unknown_word(word, known).in(field));
}

std::string Field::path_of(const std::string& key) const { return path_.empty() ? key : path_ + "." + key; }

void Field::require_object() const {
  if (!json_->is_object())
    refuse(message("object-expected", "This must be a JSON object, in curly brackets."));
}

void Field::allow_only(const std::vector<std::string_view>& keys) const {
  for (const auto& [key, member] : members()) {
    if (std::count(keys.begin(), keys.end(), key) == 0) refuse_word(key, keys, member.path());
  }
}

std::optional<Field> Field::find(const std::string& key) const {
  require_object();
  const auto found = json_->find(key);
  if (found == json_->end() || found->is_null()) return std::nullopt;
  return Field(*found, path_of(key), vocabulary_);
}

Field Field::require(const std::string& key) const {
  if (auto found = find(key)) return *found;
  throw Error(message("key-missing", "“{key}” is required.", {{"key", key}}).in(path_of(key)));
}

std::vector<std::pair<std::string, Field>> Field::members() const {
  require_object();
  std::vector<std::pair<std::string, Field>> all;
  for (const auto& [key, value] : json_->get_ref<const Json::object_t&>())
    all.emplace_back(key, Field(value, path_of(key), vocabulary_));
  return all;
}

std::vector<Field> Field::items() const {
  if (!json_->is_array()) refuse(message("array-expected", "This must be a list, in square brackets."));
  std::vector<Field> all;
  for (const Json& item : *json_) all.emplace_back(item, path_of(std::to_string(all.size())), vocabulary_);
  return all;
}

double Field::number() const {
  if (!json_->is_number()) refuse(message("number-expected", "This must be a number."));
  return json_->get<double>();
}

bool Field::boolean() const {
  if (!json_->is_boolean()) refuse(message("boolean-expected", "This must be true or false."));
  return json_->get<bool>();
}

const std::string& Field::string() const {
  if (!json_->is_string()) refuse(message("string-expected", "This must be text, in quotes."));
  return json_->get_ref<const std::string&>();
}

Text Field::text() const {
  if (!json_->is_object()) return {{{"", string()}}};
  allow_only({"en", "ru"});
  Text found;
  for (const auto& [language, version] : members()) found.versions[language] = version.string();
  return found;
}

std::string Field::formula_text() const {
  if (json_->is_number()) return json_->dump();
  if (!json_->is_string())
    refuse(message("formula-expected", "This must be a number, or a formula in quotes."));
  return string();
}

Matrix Field::numbers() const {
  const Json& rows = *json_;
  if (rows.empty() || (rows[0].is_array() && rows[0].empty()))
    refuse(message("empty-array", "The list is empty."));
  const bool nested = rows[0].is_array();
  const std::size_t width = nested ? rows[0].size() : 1;
  for (std::size_t i = 0; nested && i < rows.size(); ++i) {
    const std::size_t length = rows[i].is_array() ? rows[i].size() : 0;
    if (length == width) continue;
    refuse(message("ragged-rows", "Row {row} has length {length}, but the first has length {first}.",
                   {{"row", i + 1}, {"length", length}, {"first", width}}));
  }
  Matrix matrix(rows.size(), width);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Json* row = nested ? rows[i].get_ref<const Json::array_t&>().data() : &rows[i];
    for (std::size_t j = 0; j < width; ++j) {
      const Json& entry = row[j];
      if (!entry.is_number()) {
        refuse(message("entry-not-a-number", "Entry {position} is not a number.",
                       {{"position", std::to_string(i + 1) + (nested ? ", " + std::to_string(j + 1) : "")}}));
      }
      matrix(static_cast<Index>(i), static_cast<Index>(j)) = entry.get<double>();
    }
  }
  return matrix;
}

}  // namespace minorant
