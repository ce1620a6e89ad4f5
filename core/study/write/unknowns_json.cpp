// The names that a problem leaves undefined, each with a shape that fits and data that would do.
#include <algorithm>

#include "atoms/framework/value.hpp"
#include "language/sizes/inference.hpp"
#include "language/tex.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

// What the places of a name ask of its values.
struct Needs {
  bool is_positive = false;
  bool is_label = false;     // ±1
  bool is_binary = false;    // 0 or 1
  bool is_definite = false;  // in x'Qx
  bool is_bound = false;     // one side of an inequality
  bool is_lower = false;
};

const Syntax& core_of(const Syntax& factor) {
  const bool wraps = factor.kind == SyntaxKind::kGroup || factor.kind == SyntaxKind::kNegation ||
                     factor.kind == SyntaxKind::kTranspose || factor.kind == SyntaxKind::kIndex;
  return wraps ? core_of(factor.parts[0]) : factor;
}

class NeedFinder {
 public:
  NeedFinder(std::string name, const std::vector<std::string>& variables)
      : name_(std::move(name)), variables_(variables) {}

  void read(const Syntax& part) {
    const std::vector<Syntax>& parts = part.parts;
    const auto is_it = [&](const Syntax& inner) { return is_name(inner); };
    if (part.kind == SyntaxKind::kProduct) read_product(parts);
    if (part.kind == SyntaxKind::kSum && parts.size() == 2 && parts[0].is(SyntaxKind::kNumber, "1") &&
        is_name(parts[1]))
      needs.is_binary = parts[1].joiner == "-";
    if (part.kind == SyntaxKind::kCall && (part.text == "log" || part.text == "ln" || part.text == "sqrt" ||
                                           part.text == "kl" || part.text == "huber")) {
      const auto is_positive_part = [&](const Syntax& argument) {
        const std::vector<Syntax>& terms = without_brackets(argument).parts;
        return is_name(argument) || std::any_of(terms.begin(), terms.end(), is_it) ||
               (part.text != "huber" && without_brackets(argument).kind != SyntaxKind::kSum &&
                any_part(argument, is_it));
      };
      needs.is_positive = needs.is_positive || std::any_of(parts.begin() + (part.text == "huber" ? 1 : 0),
                                                           parts.end(), is_positive_part);
    }
    for (std::size_t i = 0; part.kind == SyntaxKind::kComparison && i < parts.size(); ++i) {
      if (!is_name(parts[i])) continue;
      const char sign = parts[std::max<std::size_t>(i, 1)].joiner[0];
      needs.is_bound = true;
      needs.is_lower = sign != '=' && (i == 0) == (sign == '<');
    }
  }

  Needs needs;

 private:
  bool is_name(const Syntax& part) const {
    const Syntax& core = core_of(part);
    return core.kind == SyntaxKind::kName &&
           (core.text == name_ || (&core != &part && capital_of(core.text) == name_));
  }

  bool varies(const Syntax& part) const {
    return std::any_of(variables_.begin(), variables_.end(),
                       [&](const std::string& name) { return uses_freely(part, name); });
  }

  void read_product(const std::vector<Syntax>& factors) {
    const auto it =
        std::find_if(factors.begin(), factors.end(), [&](const Syntax& factor) { return is_name(factor); });
    if (it == factors.end()) return;
    const auto varying =
        std::count_if(factors.begin(), factors.end(), [&](const Syntax& factor) { return varies(factor); });
    const auto is_curved = [&](const Syntax& factor) {
      return varies(factor) &&
             (core_of(factor).kind == SyntaxKind::kCall || core_of(factor).kind == SyntaxKind::kPower) &&
             core_of(factor).text != "dot";
    };
    const bool is_weight = std::any_of(factors.begin(), factors.end(), is_curved);
    needs.is_definite = needs.is_definite || varying > 1;
    needs.is_positive = needs.is_positive || is_weight || it->joiner.ends_with('/') || varying > 1;
    needs.is_label =
        needs.is_label || (!is_weight && varying == 1 && (name_ == "y" || name_ == "b" || name_ == "t") &&
                           (factors.size() > 2 || core_of(factors.back()).kind != SyntaxKind::kName));
  }

  std::string name_;
  const std::vector<std::string>& variables_;
};

std::string data_formula(Shape shape, const Needs& needs) {
  const std::string size =
      std::to_string(shape.rows) + (shape.cols > 1 ? ", " + std::to_string(shape.cols) : "");
  if (needs.is_definite && shape.is_matrix() && shape.rows == shape.cols)
    return "spd(" + std::to_string(shape.rows) + ", 1, 10)";
  if (needs.is_binary) return "if(randn(" + size + ") > 0, 1, 0)";
  if (needs.is_label) return "sign(randn(" + size + "))";
  if (needs.is_lower) return "-1 - rand(" + size + ")";
  return needs.is_positive || needs.is_bound ? "1 + rand(" + size + ")" : "randn(" + size + ")";
}

bool multiplies_names(const Problem& problem) {
  const auto has_name = [](const Syntax& factor) {
    return any_part(factor, [](const Syntax& part) { return part.kind == SyntaxKind::kName; });
  };
  const auto needs_data = [&](const Syntax& part) {
    return part.kind == SyntaxKind::kOver || part.is(SyntaxKind::kCall, "norm") ||
           part.is(SyntaxKind::kCall, "dot") ||
           (part.kind == SyntaxKind::kProduct &&
            std::count_if(part.parts.begin(), part.parts.end(), has_name) > 1);
  };
  const std::vector<const Formula*> formulas = problem.formulas();
  return std::any_of(formulas.begin(), formulas.end(),
                     [&](const Formula* formula) { return any_part(formula->syntax, needs_data); });
}

// Where none is declared, by the customs of textbooks.
std::vector<std::string> likely_variables(const Problem& problem, const FreeNames& names) {
  if (!problem.variables.empty()) return problem.variables;
  // A statement with all its numbers in it, as a small linear programme has.
  if ((problem.objective.field == "statement" || names.find("x") == nullptr) &&
      problem.definitions.entries().empty() && !multiplies_names(problem)) {
    std::vector<std::string> all;
    for (const FreeName& name : names.values) all.push_back(name.name);
    return all;
  }
  const FreeName* x = names.find("x");
  const bool is_x_data = x != nullptr && !x->is_whole && !x->is_numbered;
  for (const char* usual : {"w", "theta", "beta"}) {
    if (names.find(usual) == nullptr || (x != nullptr && !is_x_data)) continue;
    const FreeName* b = names.find("b");
    const bool has_intercept = b != nullptr && b->is_whole &&
                               (names.find("y") != nullptr || problem.definitions.find("y") != nullptr);
    return has_intercept ? std::vector<std::string>{usual, "b"} : std::vector<std::string>{usual};
  }
  for (const char* usual : {"x", "u", "z", "p", "X", "W"}) {
    if (names.find(usual) != nullptr) return {usual};
  }
  return names.values.empty() ? std::vector<std::string>() : std::vector{names.values.back().name};
}

}  // namespace

Json unknowns_of(const Problem& problem) {
  const std::vector<const Formula*> formulas = problem.formulas();
  const FreeNames names = free_names(problem.definitions, formulas);
  SizingTask task{
      problem.definitions, names, {}, formulas[0], {formulas.begin() + 1, formulas.end()}, false, true};
  const auto sizes_with = [&](const std::vector<std::string>& chosen) {
    task.unknowns.clear();
    for (const std::string& name : chosen) task.unknowns.push_back({name});
    for (const FreeName& name : names.values) {
      if (std::count(chosen.begin(), chosen.end(), name.name) == 0)
        task.unknowns.push_back({name.name, false});
    }
    return in_field(formulas[0]->field, [&] { return infer_sizes(task); });
  };
  std::vector<std::string> variables = likely_variables(problem, names);
  InferredSizes inferred = sizes_with(variables);
  // Beside an x that is one number, y and z are coordinates.
  if (problem.variables.empty() && variables == std::vector<std::string>{"x"} &&
      inferred.shapes.at("x").is_scalar()) {
    for (const char* letter : {"y", "z"}) {
      if (names.find(letter) != nullptr && inferred.shapes.at(letter).is_scalar())
        variables.emplace_back(letter);
    }
    inferred = sizes_with(variables);
  }
  Json all = Json::array();
  for (const Unknown& unknown : task.unknowns) {
    if (problem.definitions.vocabulary().defines(unknown.name)) continue;
    NeedFinder finder(unknown.name, variables);
    for (const Formula* formula : formulas)
      for_each_part(formula->syntax, [&](const Syntax& part) { finder.read(part); });
    const Shape shape = inferred.shapes.at(unknown.name);
    all.push_back(json_object({{"name", unknown.name},
                               {"tex", name_to_tex(unknown.name)},
                               {"role", unknown.is_variable ? "variable" : "data"},
                               {"shape", Json::array({shape.rows, shape.cols})},
                               {"data", shape.is_scalar() ? Json(finder.needs.is_lower ? 0 : 1)
                                                          : Json(data_formula(shape, finder.needs))}}));
  }
  for (const auto& [name, size] : inferred.variable.sizes)
    all.push_back(json_object({{"name", name},
                               {"tex", name_to_tex(name)},
                               {"role", "size"},
                               {"shape", Json::array({1, 1})},
                               {"data", size}}));
  return json_object({{"declared", problem.variables}, {"unknowns", all}});
}

}  // namespace minorant
