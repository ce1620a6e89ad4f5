// A value in a JSON document with its path, so that every refusal names the field.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <utility>

#include "study/read/problem.hpp"

namespace minorant {

using Json = nlohmann::json;

// Refuses text that is not JSON.
Json parse_json(std::string_view text);
// The same within the limits of a file, with the long arrays of `let` set apart: see number_arrays.hpp.
// An object forgets the order of its keys, so those of `variables` are listed.
Json parse_problem_json(std::string_view text, std::vector<Matrix>& arrays,
                        std::vector<std::string>& variable_keys);

class Field {
 public:
  Field(const Json& json, std::string path, const Vocabulary* vocabulary = nullptr)
      : json_(&json), path_(std::move(path)), vocabulary_(vocabulary) {}

  const Json& json() const { return *json_; }
  const std::string& path() const { return path_; }
  const Vocabulary* vocabulary() const { return vocabulary_; }
  Field with_vocabulary(const Vocabulary& vocabulary) const { return {*json_, path_, &vocabulary}; }
  [[noreturn]] void refuse(Message why) const { throw Error(std::move(why).in(path_)); }

  // For an object. A null counts as absent.
  void allow_only(const std::vector<std::string_view>& keys) const;
  std::optional<Field> find(const std::string& key) const;
  Field require(const std::string& key) const;
  std::vector<std::pair<std::string, Field>> members() const;

  // For an array.
  std::vector<Field> items() const;

  double number() const;
  bool boolean() const;
  const std::string& string() const;
  Text text() const;
  // A number is taken as the formula that spells it.
  std::string formula_text() const;
  Formula formula() const { return parse_field(path_, formula_text(), Vocabulary(vocabulary_)); }
  // An array is a vector, and an array of arrays a matrix by rows.
  Matrix numbers() const;

 private:
  void require_object() const;
  std::string path_of(const std::string& key) const;

  const Json* json_;
  std::string path_;
  const Vocabulary* vocabulary_;
};

// Refuses a word that is not one of the known ones, suggesting the nearest.
[[noreturn]] void refuse_word(std::string_view word, const std::vector<std::string_view>& known,
                              const std::string& field);

// read_definitions.cpp
// The name in the spelling that formulas give it.
std::string checked_name(const std::string& key, const Field& field);
void declare_definitions(const Field& let, Definitions& definitions);
void read_definitions(const Field& let, std::vector<Matrix> arrays, Definitions& definitions);
// Every formula outside `let` that parses; none if `let` has no table.
std::vector<Syntax> formulas_beside_tables(const Field& root, const Problem& problem);

// read_statement.cpp
void read_statement(const Field& root, const std::vector<std::string>& variable_keys, Problem& problem);
// The list “name ∈ space”.
Formula size_formula(std::string field, const std::string& name, Syntax space);

}  // namespace minorant
