// What is to be solved: the sense, the objective, the constraints, the variables and the start.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/spelling.hpp"
#include "language/tokens/token.hpp"
#include "study/read/field.hpp"

namespace minorant {
namespace {

constexpr std::size_t kMostNamedVariables = 1000;

Field objective_field(const Field& root) {
  std::optional<Field> found;
  for (const char* key : {"minimize", "maximize", "statement"}) {
    std::optional<Field> field = root.find(key);
    if (found && field)
      field->refuse(message("keys-exclude", "“{key}” cannot stand beside “{other}”.",
                            {{"key", key}, {"other", found->path()}}));
    if (field) found = std::move(field);
  }
  return found ? *found : root.require("minimize");
}

// The size of a variable, as the space that it is in.
Syntax space_of(const Field& size) {
  Syntax space = leaf(SyntaxKind::kSpace, "R", {});
  for (const Field& side : size.json().is_array() ? size.items() : std::vector{size}) {
    const bool is_symmetric = side.json().is_string() && side.string().find("symmetric") != std::string::npos;
    Vocabulary names(side.vocabulary());
    names.add("symmetric", Role::kCallable);
    Syntax typed = parse_field(size.path(), side.formula_text(), names).syntax;
    if (!side.json().is_string()) typed.span = {};
    if (is_symmetric && typed.text == "symmetric") space.text = "S";
    const bool has_sides = space.text == "S" || typed.kind == SyntaxKind::kList;
    for (Syntax& part : has_sides ? typed.parts : std::vector{typed}) adopt(space, std::move(part));
  }
  if (space.parts.size() > (space.text == "S" ? 1U : 2U) || (space.parts.empty() && space.text != "S"))
    size.refuse(
        message("bad-variable-size", "A size is a number, [rows, columns], “symmetric(n)” or “auto”."));
  return space;
}

void declare_variable(const std::string& name, const Field& field, Problem& problem) {
  if (problem.definitions.vocabulary().role_of(name) == Role::kData) {
    field.refuse(message("variable-is-defined", "“{name}” cannot be both a variable and a named value.",
                         {{"name", abridge(name)}}));
  }
  if (problem.definitions.vocabulary().defines(name))
    field.refuse(message("defined-twice", "“{name}” is defined twice.", {{"name", abridge(name)}}));
  if (problem.variables.size() == kMostNamedVariables) {
    field.refuse(message("too-many-entries", "The list has {count} entries; the limit is {limit}.",
                         {{"count", kMostNamedVariables + 1}, {"limit", kMostNamedVariables}}));
  }
  problem.definitions.declare(name, Role::kVariable);
  problem.variables.push_back(name);
}

void read_variables(const Field& list, const std::vector<std::string>& key_order, Problem& problem) {
  if (!list.json().is_object()) {
    for (const Field& name : list.items()) declare_variable(checked_name(name.string(), name), list, problem);
    return;
  }
  for (const std::string& key : key_order) declare_variable(checked_name(key, list), list, problem);
  for (const std::string& key : key_order) {
    const std::optional<Field> size = list.find(key);
    if (size && size->json() != "auto")
      problem.sizes.push_back(size_formula(size->path(), as_name(key), space_of(*size)));
  }
}

Formula read_constraints(const Field& field, const Vocabulary& names) {
  const std::string& text = field.string();
  return make_formula(field.path(),
                      in_field(field.path(), [&] { return parse_list(text, with_sets(names)); }), text);
}

void read_objective(const Field& field, Problem& problem) {
  const std::string text = field.formula_text();
  const bool is_statement = field.path() == "statement";
  const Vocabulary& names = problem.definitions.vocabulary();
  if (field.path() == "maximize") problem.sense = Sense::kMaximize;
  const Heading heading = read_heading(text, with_sets(names), is_statement);
  for (const std::string& name : heading.variables) {
    if (names.role_of(name) != Role::kVariable && names.role_of(names.name_spelt(name)) != Role::kVariable)
      declare_variable(name, field, problem);
  }
  if (!heading.is_statement) {
    problem.objective = field.formula();
    return;
  }
  Statement statement = parse_statement(text, with_sets(names), is_statement);
  if (is_statement ? !statement.sense : statement.sense.value_or(problem.sense) != problem.sense) {
    throw Error(
        is_statement
            ? message("sense-missing", "Say whether to minimise or to maximise, as in min x^2 s.t. x >= 1.")
            : message("sense-differs", "This says the opposite of “{key}”. Give it as “statement”.",
                      {{"key", field.path()}}));
  }
  problem.sense = statement.sense.value_or(problem.sense);
  problem.objective = make_formula(field.path(), std::move(statement.objective));
  if (!statement.constraints.parts.empty())
    problem.over.push_back(make_formula(field.path(), std::move(statement.constraints), text));
}

Start read_start(std::string name, const Field& field) {
  if (field.json().is_array()) return {std::move(name), {field.path(), {}}, field.numbers()};
  return {std::move(name), field.formula()};
}

}  // namespace

Formula size_formula(std::string field, const std::string& name, Syntax space) {
  Syntax member = joined(SyntaxKind::kMember, leaf(SyntaxKind::kName, name, {}), "", std::move(space));
  return {std::move(field), around(SyntaxKind::kList, std::move(member))};
}

Vocabulary with_run_names(const Vocabulary& names) {
  Vocabulary all(&names);
  for (const char* name :
       {"x", "f", "g", "k", "K", "n", "L", "mu", "μ", "G", "R", "diam", "fstar", "dualnorm"})
    all.add(name, Role::kProvided);
  return all;
}

void read_statement(const Field& root, const std::vector<std::string>& variable_keys, Problem& problem) {
  const Field objective = objective_field(root);
  if (const auto list = root.find("variables")) read_variables(*list, variable_keys, problem);
  in_field(objective.path(), [&] { read_objective(objective, problem); });
  const Vocabulary& names = problem.definitions.vocabulary();
  if (const auto over = root.find("over")) {
    for (const Field& list : over->json().is_array() ? over->items() : std::vector{*over})
      problem.over.push_back(read_constraints(list, names));
  }
  if (problem.over.empty()) problem.over.push_back({"over", parse_list("all", with_sets(names))});
  const auto start = root.find("start");
  if (start && !start->json().is_object()) problem.start.push_back(read_start("", *start));
  if (!start || !start->json().is_object()) return;
  for (const auto& [key, value] : start->members()) {
    const std::string name = checked_name(key, value);
    if (!value.json().is_null())
      problem.start.push_back(
          read_start(names.name_spelt(name).empty() ? name : names.name_spelt(name), value));
  }
}

std::vector<const Formula*> Problem::formulas() const {
  std::vector<const Formula*> all{&objective};
  for (const Formula& list : over) all.push_back(&list);
  for (const Formula& list : sizes) all.push_back(&list);
  return all;
}

}  // namespace minorant
