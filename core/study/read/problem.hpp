// A problem file, read and checked for form. Nothing here depends on the variable's shape.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "language/compile/named_set.hpp"
#include "language/parse/parse.hpp"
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

// The start of all variables, or of one by its name. It is typed, or else listed.
struct Start {
  std::string name;
  Formula formula;
  std::optional<Matrix> numbers = std::nullopt;
};

struct Problem {
  Definitions definitions;
  Sense sense = Sense::kMinimize;
  Formula objective;
  // Lists of constraints. With none typed, one that names the whole space.
  std::vector<Formula> over;
  // Those that are declared, in order, and the sizes given with them, each as the list “w ∈ ℝⁿ”.
  std::vector<std::string> variables;
  std::vector<Formula> sizes;
  std::optional<Shape> dimension;
  std::vector<Start> start;
  std::optional<std::vector<MethodChoice>> methods;
  int iterations = 1000;
  static constexpr double kDefaultTolerance = 1e-12;
  double tolerance = kDefaultTolerance;
  // Of the function that is minimised.
  Assumptions assumed;
  std::vector<LabelledFormula> curves;
  std::vector<LabelledFormula> watch;

  // The methods minimise this times the objective.
  double sign() const { return sense == Sense::kMaximize ? -1 : 1; }
  // The objective, the constraints and the sizes.
  std::vector<const Formula*> formulas() const;
};

// Throws an Error that names the field. Values that the earlier definitions hold are not computed again.
Problem read_problem(std::string_view json, std::span<const Definitions* const> earlier = {});

// These names, with those that a step or a curve may use.
Vocabulary with_run_names(const Vocabulary& names);

}  // namespace minorant
