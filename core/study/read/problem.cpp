#include "study/read/problem.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/limits.hpp"
#include "language/sizes/trials.hpp"
#include "study/read/field.hpp"

namespace minorant {
namespace {

constexpr int kFormatVersion = 1;

void check_version(const Field& root) {
  const auto field = root.find("version");
  if (!field || field->number() == kFormatVersion) return;
  field->refuse(message(
      "unknown-version",
      "This file has format version {version}, and this Minorant reads version {known}. A newer file needs a newer Minorant.",
      {{"version", field->number()}, {"known", kFormatVersion}}));
}

// Of the field's formula, or of this part of it.
double read_constant(const Field& field, const Definitions& definitions, const Syntax* part = nullptr) {
  const Value value =
      Compiler(definitions, {}).compile(part != nullptr ? Formula{field.path(), *part} : field.formula());
  if (!value.shape.is_scalar() || !value.data->allFinite())
    field.refuse(message("finite-number-expected", "This must be one finite number."));
  return (*value.data)(0);
}

double read_count(const Field& field, const Definitions& definitions, double least,
                  const Syntax* part = nullptr) {
  const double count = read_constant(field, definitions, part);
  if (count < least || std::abs(count - std::round(count)) > 1e-9) {
    field.refuse(message("count-expected", "This must be a whole number from {least} up, not {value}.",
                         {{"least", least}, {"value", count}}));
  }
  return std::round(count);
}

double require_nonnegative(const Field& field, double value) {
  if (value < 0) field.refuse(message("nonnegative-expected", "This must not be negative."));
  return value;
}

Shape read_dimension(const Field& field, const Definitions& definitions) {
  const std::vector<Field> sides = field.json().is_array() ? field.items() : std::vector{field};
  if (field.json().is_array() && sides.size() != 2)
    field.refuse(message("bad-dimension", "The dimension is a number, or [rows, columns]."));
  // The pair may also be one formula, as it is typed in the editor.
  const Syntax typed = field.json().is_string() ? field.formula().syntax : Syntax();
  const bool is_pair = typed.kind == SyntaxKind::kList && typed.parts.size() == 2;
  const auto side = [&](std::size_t i) {
    if (is_pair) return read_count(field, definitions, 1, &typed.parts[i]);
    return i < sides.size() ? read_count(sides[i], definitions, 1) : 1;
  };
  const double rows = side(0);
  const double cols = side(1);
  return in_field(field.path(), [&] { return checked_shape(rows, cols); });
}

int read_iterations(const Field& field, const Definitions& definitions) {
  const double count = read_count(field, definitions, 0);
  if (count > limits::kIterations) {
    field.refuse(message("too-many-iterations", "{count} iterations are more than the limit of {limit}.",
                         {{"count", count}, {"limit", limits::kIterations}}));
  }
  return static_cast<int>(count);
}

std::vector<Field> limited_items(const Field& field, int limit) {
  if (field.json().is_array() && field.json().size() > static_cast<std::size_t>(limit)) {
    field.refuse(message("too-many-entries", "The list has {count} entries; the limit is {limit}.",
                         {{"count", field.json().size()}, {"limit", limit}}));
  }
  return field.items();
}

const MethodKind& method_named(const Field& name) {
  std::vector<std::string_view> known;
  for (const MethodKind& kind : method_kinds()) {
    if (kind.name == name.string()) return kind;
    known.push_back(kind.name);
  }
  refuse_word(name.string(), known, name.path());
}

Weights read_weights(const Field& field) {
  Weights weights;
  for (const Field& hull : field.items()) {
    weights.emplace_back();
    for (const Field& weight : hull.items())
      weights.back().push_back(require_nonnegative(weight, weight.number()));
  }
  return weights;
}

void read_option(const Field& field, std::string_view name, MethodChoice& choice) {
  std::vector<OptionValue>& values = choice.options.values;
  const auto value = std::find_if(values.begin(), values.end(),
                                  [&](const OptionValue& other) { return other.option->name == name; });
  if (value == values.end()) {
    field.refuse(message("option-not-taken", "The method {method} has no option “{option}”.",
                         {{"method", choice.kind->name}, {"option", name}}));
  }
  if (value->option->kind == OptionKind::kWeights) {
    choice.options.weights = read_weights(field);
  } else if (value->option->kind == OptionKind::kChoice) {
    std::vector<std::string_view> known;
    for (const OptionChoice& offered : value->option->choices) known.push_back(offered.text);
    value->text = field.string();
    if (std::count(known.begin(), known.end(), value->text) == 0)
      refuse_word(value->text, known, field.path());
  } else {
    field.formula();
    value->text = field.formula_text();
  }
}

MethodChoice read_method(const Field& entry) {
  if (entry.json().is_string()) return {method_named(entry), entry.path()};
  // Any method's option is a known word, so that the refusal can say that this method lacks it.
  std::vector<std::string_view> keys{"method"};
  for (const MethodKind& kind : method_kinds()) {
    for (const Option& option : kind.options) {
      if (std::count(keys.begin(), keys.end(), option.name) == 0) keys.push_back(option.name);
    }
  }
  keys.emplace_back("label");
  entry.allow_only(keys);
  MethodChoice choice(method_named(entry.require("method")), entry.path());
  for (const std::string_view name : std::span(keys.data() + 1, keys.size() - 2)) {
    if (const auto field = entry.find(std::string(name))) read_option(*field, name, choice);
  }
  if (const auto label = entry.find("label")) choice.label = label->text();
  return choice;
}

Assumptions read_assumptions(const Field& field, const Definitions& definitions) {
  field.allow_only({"convex", "L", "mu", "G", "fstar"});
  const auto size = [&](const std::string& key) -> std::optional<double> {
    const auto given = field.find(key);
    if (!given) return std::nullopt;
    return require_nonnegative(*given, read_constant(*given, definitions));
  };
  Assumptions assumed{std::nullopt, size("L"), size("mu"), size("G"), std::nullopt};
  if (const auto convex = field.find("convex")) assumed.convex = convex->boolean();
  if (const auto fstar = field.find("fstar")) assumed.fstar = read_constant(*fstar, definitions);
  if (assumed.L && assumed.mu && *assumed.mu > *assumed.L)
    field.require("mu").refuse(message("mu-above-smoothness", "μ cannot be greater than L."));
  return assumed;
}

std::vector<LabelledFormula> read_formulas(const Field& list, const std::vector<std::string_view>& keys) {
  std::vector<LabelledFormula> formulas;
  for (const Field& entry : limited_items(list, limits::kCurves)) {
    entry.allow_only(keys);
    const Field formula = entry.require("formula");
    const auto label = entry.find("label");
    formulas.push_back({label ? label->text().in_english() : formula.formula_text(), formula.formula()});
    const auto names = entry.find("names");
    for (const Field& name : names ? names->items() : std::vector<Field>()) name.text();
  }
  return formulas;
}

}  // namespace

MethodChoice::MethodChoice(const MethodKind& method, std::string path)
    : kind(&method), field(std::move(path)) {
  for (const Option& option : method.options)
    options.values.push_back({&option, field + "." + std::string(option.name)});
}

std::string Text::in_english() const { return versions.empty() ? "" : versions.begin()->second; }

Problem read_problem(std::string_view json, std::span<const Definitions* const> earlier) {
  std::vector<Matrix> arrays;
  std::vector<std::string> variable_keys;
  const Json document = parse_problem_json(json, arrays, variable_keys);
  Problem problem;
  const Field root(document, "", &problem.definitions.vocabulary());
  check_version(root);
  root.allow_only({"version", "title", "description", "let", "variables", "dimension", "minimize", "maximize",
                   "statement", "over", "start", "methods", "iterations", "tolerance", "assume", "curves",
                   "watch", "view", "$schema"});
  for (const char* key : {"title", "description"}) {
    if (const auto field = root.find(key)) field->text();
  }
  const auto let = root.find("let");
  if (let) declare_definitions(*let, problem.definitions);
  read_statement(root, variable_keys, problem);
  const Vocabulary run_names = with_run_names(problem.definitions.vocabulary());
  if (const auto methods = root.find("methods")) {
    problem.methods.emplace();
    for (const Field& entry : limited_items(methods->with_vocabulary(run_names), limits::kMethods))
      problem.methods->push_back(read_method(entry));
  }
  if (const auto field = root.find("tolerance"))
    problem.tolerance = require_nonnegative(*field, field->number());
  if (const auto field = root.find("curves"))
    problem.curves = read_formulas(field->with_vocabulary(run_names), {"label", "formula"});
  if (const auto field = root.find("watch"))
    problem.watch = read_formulas(*field, {"label", "formula", "names"});
  if (let) read_definitions(*let, std::move(arrays), problem.definitions);
  problem.definitions.resolve(earlier, formulas_beside_tables(root, problem));
  if (const auto field = root.find("dimension"))
    problem.dimension = read_dimension(*field, problem.definitions);
  if (const auto field = root.find("iterations"))
    problem.iterations = read_iterations(*field, problem.definitions);
  if (const auto field = root.find("assume")) problem.assumed = read_assumptions(*field, problem.definitions);
  if (problem.assumed.fstar) *problem.assumed.fstar *= problem.sign();
  return problem;
}

}  // namespace minorant
