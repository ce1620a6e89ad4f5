#include "study/read/variable_choice.hpp"

#include <algorithm>

#include "atoms/function.hpp"
#include "common/spelling.hpp"
#include "language/sizes/inference.hpp"
#include "study/read/field.hpp"

namespace minorant {
namespace {

constexpr std::size_t kMostListedNames = 12;

bool is_coordinate(const FreeName& name) {
  return name.name == "x" || ((name.name == "y" || name.name == "z") && !name.is_subscripted);
}

Formula given_as_formula(const Sizing& given, const std::string& name) {
  Syntax space = leaf(SyntaxKind::kSpace, "R", {});
  adopt(space, number_leaf(static_cast<double>(given.shape.rows), {}));
  if (given.shape.cols > 1) adopt(space, number_leaf(static_cast<double>(given.shape.cols), {}));
  return size_formula(given.field, name, std::move(space));
}

// A matrix may be given its start flat, as a result has it.
InferredSizes infer_with(const SizingTask& task, const std::vector<Formula>& given) {
  if (given.size() == 1 && given[0].field == "start") {
    const Syntax& space = given[0].syntax.parts[0].parts[1];
    SizingTask lenient = task;
    lenient.invents_lengths = true;
    const Shape own = infer_sizes(lenient).shapes.begin()->second;
    if (own.is_matrix() && space.parts.size() == 1 &&
        space.parts[0].number == static_cast<double>(own.size()))
      return infer_sizes(task);
  }
  SizingTask sized = task;
  for (const Formula& size : given) sized.others.push_back(&size);
  return infer_sizes(sized);
}

// As a summand or a multiple, or so on the diagonal of a matrix that is written in blocks.
bool is_plainly_in(const Syntax& matrix, const std::string& name) {
  const std::vector<Syntax>& parts = matrix.parts;
  const auto has_it = [&](const Syntax& part) { return is_plainly_in(part, name); };
  if (matrix.kind == SyntaxKind::kSum || matrix.kind == SyntaxKind::kNegation ||
      matrix.kind == SyntaxKind::kGroup)
    return std::any_of(parts.begin(), parts.end(), has_it);
  if (matrix.kind == SyntaxKind::kProduct)
    return parts.size() == 2 && parts[0].kind == SyntaxKind::kNumber && has_it(parts[1]);
  for (std::size_t i = 0;
       i < parts.size() && (matrix.kind == SyntaxKind::kRows || matrix.kind == SyntaxKind::kList); ++i) {
    if (parts[i].kind == SyntaxKind::kList && i < parts[i].parts.size() && has_it(parts[i].parts[i]))
      return true;
  }
  return matrix.is(SyntaxKind::kName, name);
}

// It is declared so, or stands where only a symmetric matrix can. In X + X' it need not be.
bool is_symmetric(const std::vector<const Formula*>& formulas, const std::string& name, Shape shape) {
  const auto is_turned = [&](const Syntax& part) {
    return part.kind == SyntaxKind::kTranspose && part.parts[0].is(SyntaxKind::kName, name);
  };
  const auto needs_it = [&](const Syntax& matrix) {
    return is_plainly_in(matrix, name) && !any_part(matrix, is_turned);
  };
  const auto is_order = [](const Syntax& side) { return side.joiner == ">>" || side.joiner == "<<"; };
  const auto any_formula = [&](const auto& test) {
    return std::any_of(formulas.begin(), formulas.end(),
                       [&](const Formula* formula) { return any_part(formula->syntax, test); });
  };
  const auto says_so = [&](const Syntax& part) {
    if (part.kind == SyntaxKind::kMember) {
      const Syntax& set = part.parts[1];
      return part.parts[0].is(SyntaxKind::kName, name) &&
             ((set.kind == SyntaxKind::kSpace && set.text[0] == 'S') || set.text == "spectraplex" ||
              set.text == "semidefinite");
    }
    if (part.kind == SyntaxKind::kCall && (part.text == "logdet" || part.text.starts_with("lambda_m")))
      return part.parts.size() == 1 && needs_it(part.parts[0]);
    for (std::size_t i = 1; part.kind == SyntaxKind::kComparison && i < part.parts.size(); ++i) {
      if (is_order(part.parts[i]) && (needs_it(part.parts[i - 1]) || needs_it(part.parts[i]))) return true;
      const auto equals_turned = [&](std::size_t a, std::size_t b) {
        return part.parts[a].is(SyntaxKind::kName, name) && is_turned(part.parts[b]);
      };
      if (part.parts[i].joiner == "=" && (equals_turned(i - 1, i) || equals_turned(i, i - 1)) &&
          any_formula(is_order))
        return true;
    }
    return false;
  };
  return shape.is_matrix() && shape.rows == shape.cols && any_formula(says_so);
}

}  // namespace

void refuse_size(const Sizing& given, Shape needed) {
  throw Error(
      message("size-conflict",
              "This gives the variable size {given}, but the rest of the problem needs size {needed}.",
              {{"given", describe(given.shape)}, {"needed", describe(needed)}})
          .in(given.field));
}

VariableChoice::VariableChoice(const Problem& problem, const SetFormula& over, DataMemo& memo)
    : problem_(problem),
      over_(over),
      memo_(memo),
      names_(free_names(problem.definitions, problem.formulas())) {}

Variable VariableChoice::choose() {
  const std::vector<FreeName>& values = names_.values;
  const bool is_declared = !problem_.variables.empty();
  std::vector<FreeName> others;
  std::copy_if(values.begin(), values.end(), std::back_inserter(others), [&](const FreeName& name) {
    return is_declared ? !problem_.definitions.vocabulary().defines(name.name) : !is_coordinate(name);
  });
  if (is_declared && !others.empty()) refuse_names(others);
  if (is_declared) return by_inference(problem_.variables, false);
  const bool has_x = names_.find("x") != nullptr;
  if (!others.empty() && values.size() > 1) refuse_names(has_x ? others : values);
  if (others.empty() && (problem_.definitions.find("x") == nullptr || values.empty())) {
    try {
      return undeclared_x();
    } catch (const Error&) {
      // A lone y is the second coordinate if it can be.
      if (has_x || values.size() != 1) throw;
    }
  }
  const Function* function = find_function(values[0].name);
  if (values.size() > 1 || (function != nullptr && !function->ends_with_set)) refuse_names(values);
  return by_inference({values[0].name}, false);
}

void VariableChoice::refuse_names(const std::vector<FreeName>& names) const {
  const Variable none;
  std::vector<std::string_view> listed;
  for (const FreeName& name : names) {
    if (listed.size() == kMostListedNames) break;
    try {
      Compiler(problem_.definitions, &none).refuse_name(name.name);
    } catch (Error& error) {
      const std::string& code = error.reason.code;
      const bool is_like_function =
          code == "misspelt-name" &&
          find_function(std::get<std::string>(error.reason.details[1].value)) != nullptr;
      const bool is_plain =
          code == "unknown-name" || code == "unknown-index" || is_like_function || is_one_letter(name.name);
      if (names.size() == 1 || !is_plain || code == "cyrillic-name")
        throw Error(std::move(error.reason).in(name.field).at(name.span));
    }
    listed.emplace_back(name.name);
  }
  throw Error(
      message(
          "several-unknown-names",
          "These names are not defined: {names}. Add the data to the named values, and list the variables.",
          {{"names", join_words(listed) + (names.size() > listed.size() ? ", …" : "")}})
          .in(names[0].field)
          .at(names[0].span));
}

void VariableChoice::refuse_reserved_names() const {
  for (const char* name : {"x", "k", "g", "f"}) {
    // A statement, a constraint or a sum over k has its own use for these letters.
    const bool is_free = *name != 'x' && (names_.has_indices || over_.has_constraints() ||
                                          problem_.objective.field == "statement");
    if (const Definitions::Entry* entry = is_free ? nullptr : problem_.definitions.find(name)) {
      throw Error(
          message(
              "reserved-name",
              "“{name}” cannot be defined: x, k, g and f are the variable, the iteration, the subgradient and the value. List the variables to free these names.",
              {{"name", name}})
              .in(entry->formula.field));
    }
  }
}

std::optional<Sizing> VariableChoice::given_size(const std::string& name, bool is_alone) {
  if (is_alone && problem_.dimension) return Sizing{*problem_.dimension, "dimension"};
  std::optional<Sizing> found;
  for (const Start& start : problem_.start) {
    const Formula& typed = start.formula;
    if (start.name.empty() ? !is_alone : start.name != name) continue;
    if (start.numbers) found = {shape_of(*start.numbers), typed.field};
    if (start.numbers || problem_.definitions.needs_variable(typed.syntax)) continue;
    // A typed number stands for every coordinate.
    const Shape shape = Compiler(problem_.definitions, nullptr, &memo_).compile(typed).shape;
    if (!shape.is_scalar() || typed.syntax.kind == SyntaxKind::kList) found = {shape, typed.field};
  }
  if (found && !found->shape.is_matrix()) found->shape = {found->shape.size(), 1};
  if (!found) found = over_.implied_size(name, is_alone);
  if (found)
    in_field(found->field, [&] {
      checked_shape(static_cast<double>(found->shape.rows), static_cast<double>(found->shape.cols));
    });
  return found;
}

Usage VariableChoice::usage() const {
  return survey(problem_.definitions,
                over_.has_constraints() ? problem_.formulas() : std::vector{&problem_.objective});
}

Variable VariableChoice::undeclared_x() {
  refuse_reserved_names();
  const Usage used = usage();
  given_ = given_size("x", true);
  const bool has_sizes = std::any_of(names_.sizes.begin(), names_.sizes.end(),
                                     [](const FreeName& size) { return size.name != "n"; });
  const bool needs_inference = names_.has_indices || has_sizes || problem_.objective.field == "statement";
  if (used.letters == 0) {
    Variable x = needs_inference ? by_inference({"x"}, true) : by_trials(used);
    if (is_symmetric(problem_.formulas(), "x", x.shape)) x.blocks = {{"x", x.shape, 0, true}};
    return x;
  }
  std::vector<std::string> letters{"x", "y", "z"};
  letters.resize(used.letters);
  Variable variable = needs_inference ? by_inference(letters, true) : Variable();
  variable.letters = true;
  variable.shape = given_ && given_->shape == Shape{3, 1} ? given_->shape : Shape{used.letters, 1};
  if (names_.find("x") == nullptr || (given_ && given_->shape != variable.shape)) {
    Compiler compiler(problem_.definitions, &variable, &memo_);
    if (!compiler.compile(problem_.objective).shape.is_scalar() && names_.values.size() == 1)
      refuse_names(names_.values);
    if (names_.find("x") == nullptr) over_.attempt(compiler);
  }
  if (!given_ || given_->shape == variable.shape) return variable;
  if (given_->shape.size() < 3) refuse_size(*given_, variable.shape);
  throw Error(
      message(
          "letters-with-many-variables",
          "Because y or z is not defined, x, y and z are single coordinates, but “{field}” gives the variable size {size}. Define the missing name, or write x1, x2 for coordinates.",
          {{"field", given_->field}, {"size", describe(given_->shape)}})
          .in(problem_.objective.field));
}

Shape VariableChoice::shape_that_fits(const Usage& usage) {
  const auto attempt = [&](Compiler& compiler) {
    compiler.compile(problem_.objective);
    over_.attempt(compiler);
  };
  return in_field(problem_.objective.field, [&] {
    return infer_shape(problem_.definitions, usage, memo_, attempt, over_.needs_matrix());
  });
}

Variable VariableChoice::by_trials(const Usage& usage) {
  return {given_ ? given_->shape : shape_that_fits(usage)};
}

Variable VariableChoice::by_inference(const std::vector<std::string>& names, bool is_undeclared) {
  const std::vector<const Formula*> formulas = problem_.formulas();
  SizingTask task{problem_.definitions, names_, {},    formulas[0], {formulas.begin() + 1, formulas.end()},
                  is_undeclared,        false,  &memo_};
  std::vector<Formula> given;
  for (const std::string& name : names) {
    task.unknowns.push_back({name});
    const bool is_letter = is_undeclared && names.size() > 1;
    const std::optional<Sizing> size =
        is_letter ? Sizing{{}, formulas[0]->field} : given_size(name, names.size() == 1);
    if (size) given.push_back(given_as_formula(*size, name));
  }
  InferredSizes inferred = in_field(formulas[0]->field, [&] { return infer_with(task, given); });
  Variable variable = std::move(inferred.variable);
  double total = 0;
  for (const std::string& name : names) {
    const Shape shape = inferred.shapes.at(name);
    if (!is_undeclared)
      variable.blocks.push_back(
          {name, shape, static_cast<Index>(total), is_symmetric(formulas, name, shape)});
    total += static_cast<double>(shape.size());
    variable.shape =
        in_field(formulas[0]->field, [&] { return names.size() == 1 ? shape : checked_shape(total, 1); });
  }
  if (!is_undeclared && problem_.dimension && problem_.dimension->size() != variable.shape.size())
    refuse_size({*problem_.dimension, "dimension"}, variable.shape);
  return variable;
}

void VariableChoice::blame_given_size(const Variable& variable, const Error& error) {
  if (!given_ || given_->field == "dimension" || variable.letters || variable.has_indices ||
      error.reason.code == "objective-not-scalar")
    return;
  Variable own;
  try {
    own.shape = shape_that_fits(usage());
    if (!Compiler(problem_.definitions, &own, &memo_).compile(problem_.objective).shape.is_scalar()) return;
  } catch (const Error&) {
    return;
  }
  if (!own.shape.is_scalar()) refuse_size(*given_, own.shape);
}

}  // namespace minorant
