#include "study/read/model.hpp"

#include "common/norms.hpp"
#include "graph/evaluator.hpp"
#include "language/compile/sizing.hpp"
#include "optimum/domain_start.hpp"
#include "study/read/set_formula.hpp"

namespace minorant {
namespace {

// A shape for the variable, and the field that gave it.
struct Sizing {
  Shape shape;
  std::string field;
};

class ModelBuilder {
 public:
  explicit ModelBuilder(const Problem& problem)
      : problem_(problem), over_(problem.over, problem.definitions) {
    std::vector<const Formula*> formulas{&problem.minimize};
    if (over_.is_constraints()) formulas.push_back(&problem.over);
    usage_ = survey(problem.definitions, formulas);
  }

  Model build() {
    Model model;
    const std::optional<Sizing> given = given_size();
    model.variable = choose_variable(given);
    const std::shared_ptr<const Graph> graph = compile_objective(model.variable, given);
    check_unused_definitions(model.variable);
    model.set_name = over_.name();
    model.set = over_.make(model.variable);
    place_start(model, *graph);
    model.objective = std::make_unique<Objective>(graph, *model.set, problem_.assumed);
    return model;
  }

 private:
  Matrix typed_start(std::optional<Variable> variable) {
    const Value value = Compiler(problem_.definitions, variable, &memo_).compile(*problem_.start_formula);
    if (!value.is_data())
      throw Error(
          message("start-depends-on-variable", "The start must not depend on the variable.").in("start"));
    return *value.data;
  }

  std::optional<Sizing> given_size() {
    if (problem_.dimension) return Sizing{*problem_.dimension, "dimension"};
    std::optional<Sizing> found;
    if (problem_.start_numbers) found = {shape_of(*problem_.start_numbers), "start"};
    if (problem_.start_formula && !problem_.definitions.needs_variable(problem_.start_formula->syntax)) {
      // A typed number stands for every coordinate.
      const Shape shape = shape_of(typed_start(std::nullopt));
      if (!shape.is_scalar() || problem_.start_formula->syntax.kind == SyntaxKind::kList)
        found = {shape, "start"};
    }
    if (found && !found->shape.is_matrix()) found->shape = {found->shape.size(), 1};
    if (const auto shape = found ? std::nullopt : over_.implied_shape()) found = {*shape, "over"};
    if (found)
      in_field(found->field, [&] {
        checked_shape(static_cast<double>(found->shape.rows), static_cast<double>(found->shape.cols));
      });
    return found;
  }

  Shape inferred_shape() {
    const auto attempt = [&](Compiler& compiler) {
      compiler.compile(problem_.minimize);
      over_.attempt(compiler);
    };
    return in_field("minimize", [&] {
      return infer_shape(problem_.definitions, usage_, memo_, attempt, over_.needs_matrix());
    });
  }

  Variable choose_variable(const std::optional<Sizing>& given) {
    if (usage_.letters == 0) return {given ? given->shape : inferred_shape(), false};
    const Variable letters{{usage_.letters, 1}, true};
    if (!given || given->shape == letters.shape) return letters;
    if (given->shape == Shape{3, 1}) return {given->shape, true};
    Compiler(problem_.definitions, letters, &memo_).compile(problem_.minimize);
    if (given->shape.size() < 3) refuse_size(*given, letters.shape);
    throw Error(
        message(
            "letters-with-many-variables",
            "Because y or z is not defined, x, y and z are single coordinates, but “{field}” gives the variable size {size}. Define the missing name, or write x1, x2 for coordinates.",
            {{"field", given->field}, {"size", describe(given->shape)}})
            .in("minimize"));
  }

  [[noreturn]] static void refuse_size(const Sizing& given, Shape needed) {
    throw Error(
        message("size-conflict",
                "This gives the variable size {given}, but the rest of the problem needs size {needed}.",
                {{"given", describe(given.shape)}, {"needed", describe(needed)}})
            .in(given.field));
  }

  std::shared_ptr<const Graph> compile_with(Variable variable) {
    Compiler compiler(problem_.definitions, variable, &memo_);
    Value value = compiler.compile(problem_.minimize);
    if (!value.shape.is_scalar()) {
      throw Error(
          message("objective-not-scalar",
                  "The objective must be one number, but has size {shape}. Reduce it with sum, max or norm.",
                  {{"shape", describe(value.shape)}})
              .in("minimize")
              .at(problem_.minimize.syntax.span));
    }
    return std::make_shared<const Graph>(compiler.builder().finish(std::move(value)));
  }

  // If the objective would compile with a size of its own, the fault lies with the field that gave another.
  std::shared_ptr<const Graph> compile_objective(Variable variable, const std::optional<Sizing>& given) {
    try {
      return compile_with(variable);
    } catch (const Error& error) {
      const bool may_be_size = given && given->field != "dimension" && !variable.letters &&
                               error.reason.code != "objective-not-scalar";
      if (const auto own = may_be_size ? size_that_compiles() : std::nullopt) refuse_size(*given, *own);
      throw;
    }
  }

  std::optional<Shape> size_that_compiles() {
    try {
      const Shape shape = inferred_shape();
      compile_with({shape, false});
      return shape.is_scalar() ? std::nullopt : std::optional(shape);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  void check_unused_definitions(Variable variable) {
    Compiler compiler(problem_.definitions, variable, &memo_);
    Syntax all{SyntaxKind::kList, "", 0, {}, "", {}, 0};
    for (const Definitions::Entry& entry : problem_.definitions.entries()) {
      if (!entry.value) all.parts.push_back({SyntaxKind::kName, entry.name, 0, {}, "", {}, 0});
    }
    compiler.compile_definitions_for(all);
  }

  Vector given_start(Variable variable) {
    const Matrix numbers = problem_.start_numbers ? *problem_.start_numbers : typed_start(variable);
    if (!numbers.allFinite())
      throw Error(message("start-not-finite", "The start must be finite.").in("start"));
    if (problem_.start_formula && numbers.size() == 1)
      return Vector::Constant(variable.shape.size(), numbers(0));
    const Shape shape = shape_of(numbers);
    if (shape.is_matrix() ? shape != variable.shape : shape.size() != variable.shape.size())
      refuse_size({shape, "start"}, variable.shape);
    return flat(numbers);
  }

  void place_start(Model& model, const Graph& graph) {
    model.start_was_given = problem_.start_numbers || problem_.start_formula;
    if (model.start_was_given) {
      const Vector given = given_start(model.variable);
      model.start = given;
      model.set->project(model.start);
      const double moved = p_norm(model.start - given, 2);
      if (moved > 1e-12 * (1 + p_norm(model.start, 2))) {
        model.notices.push_back(message("start-projected",
                                        "The start lies {distance} outside the set, and was projected on it.",
                                        {{"distance", moved}}));
      }
    } else {
      model.start = model.set->default_start();
      if (!is_usable_start(graph, model.start)) {
        if (std::optional<Vector> inside = find_domain_start(graph, *model.set, model.start)) {
          model.start = std::move(*inside);
          model.notices.push_back(
              message("start-found",
                      "The default start is not inside the domain of f, so a start inside it was found."));
        }
      }
    }
    Evaluator evaluator(graph);
    evaluator.input() = model.start;
    model.start_value = evaluator.forward()[0];
    if (!std::isfinite(model.start_value) || !model.start.allFinite()) {
      throw Error(
          message("undefined-at-start", "f has no finite value at the start. Give a start inside its domain.")
              .in("start"));
    }
  }

  const Problem& problem_;
  SetFormula over_;
  Usage usage_;
  DataMemo memo_;
};

}  // namespace

Model build_model(const Problem& problem) { return ModelBuilder(problem).build(); }

}  // namespace minorant
