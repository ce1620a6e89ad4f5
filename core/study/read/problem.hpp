// A problem file, read and checked for form. Nothing here depends on the variable's shape.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "language/compile/definitions.hpp"
#include "methods/registry.hpp"

namespace minorant {

// One text, under the key "", or one for each language.
struct Text {
  std::map<std::string, std::string> versions;

  std::string in_english() const;
};

struct MethodChoice {
  // With no option set.
  MethodChoice(const MethodKind& method, std::string path);

  const MethodKind* kind;
  std::string field;
  Options options;
  Text label;
};

// An entry of `curves` or `watch`.
struct LabelledFormula {
  std::string label;
  Formula formula;
};

struct Problem {
  Definitions definitions;
  Formula minimize;
  Formula over;  // a list
  std::optional<Shape> dimension;
  // The start is typed, or listed, or absent.
  std::optional<Formula> start_formula;
  std::optional<Matrix> start_numbers;
  std::optional<std::vector<MethodChoice>> methods;
  int iterations = 1000;
  static constexpr double kDefaultTolerance = 1e-12;
  double tolerance = kDefaultTolerance;
  Assumptions assumed;
  std::vector<LabelledFormula> curves;
  std::vector<LabelledFormula> watch;
};

// Throws an Error that names the field. Values that the earlier definitions hold are not computed again.
Problem read_problem(std::string_view json, std::span<const Definitions* const> earlier = {});

// The formulas of `over`, in which sets may be called.
Syntax parse_set(std::string_view text, DefinedNames defined = {});

}  // namespace minorant
