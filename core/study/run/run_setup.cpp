#include "study/run/run_setup.hpp"

#include <algorithm>

#include "study/read/field.hpp"

namespace minorant {
namespace {

constexpr int kSlopeSamples = 16;
// In multiplications, for a set whose oracles are solves: for one of them, for a run that was asked for, and
// for one that was not.
constexpr double kDearestSolve = 3e8;
constexpr double kDearestChosenRun = 1e11;
constexpr double kDearestDefaultRun = 2e9;

std::optional<Message> too_dear(const MethodKind& kind, const Problem& problem, const Set& set) {
  const double cost = kind.set_oracle == SetOracle::kUnused ? 0 : set.inner_solve_cost();
  if (cost <= kDearestSolve &&
      cost * problem.iterations <= (problem.methods ? kDearestChosenRun : kDearestDefaultRun))
    return std::nullopt;
  return message(
      "oracle-too-dear",
      "On this set each projection or linear minimisation is a whole solve, which is too slow for {count} iterations. The methods that work on the constraints themselves need neither.",
      {{"count", problem.iterations}});
}

std::unique_ptr<Geometry> read_geometry(const OptionValue& value, const Problem& problem, const Set& set) {
  Vocabulary vocabulary(&problem.definitions.vocabulary());
  for (const GeometryKind& kind : geometry_kinds()) vocabulary.add(std::string(kind.name), Role::kCallable);
  const Syntax list = parse_list(value.text, vocabulary);
  const Syntax& call = list.parts[0];
  for (const GeometryKind& kind : geometry_kinds()) {
    const std::size_t most = kind.example == kind.name ? 0 : 1;
    if (list.parts.size() > 1 || call.text != kind.name || call.parts.size() > most) continue;
    if (call.parts.empty()) return kind.make(set, kNone);
    const Value argument = Compiler(problem.definitions, {}).compile(call.parts[0], value.field);
    return kind.make(set, argument.shape.is_scalar() ? (*argument.data)(0) : kNone);
  }
  std::vector<std::string_view> names;
  for (const GeometryKind& kind : geometry_kinds()) names.push_back(kind.example);
  refuse_word(value.text, names, value.field);
}

bool names_rule(const OptionValue& value) {
  return value.option->kind == OptionKind::kStep && named_rule(value.text) != NamedRule::kFormula;
}

void check_formula(const MethodKind& kind, const OptionValue& value, const Problem& problem,
                   const Model& model) {
  const Option& option = *value.option;
  if (names_rule(value)) {
    for (const OptionChoice& offered : option.choices) {
      if (named_rule(offered.text) == named_rule(value.text)) return;
    }
    throw Error(message("rule-not-taken", "The method {method} has no step rule “{rule}”.",
                        {{"method", kind.name}, {"rule", value.text}})
                    .in(value.field));
  }
  const Formula formula =
      parse_field(value.field, value.text, with_run_names(problem.definitions.vocabulary()));
  const RunFormula compiled(formula, problem.definitions, model.variable,
                            {{}, {}, std::max(problem.iterations, 1)}, true);
  std::optional<Message> fault =
      compiled.fixed_value() ? option.fault(*compiled.fixed_value()) : std::nullopt;
  if (option.kind == OptionKind::kNumber && compiled.varies())
    fault = message("option-varies", "This is one number for the whole run, so it cannot use k, x, f or g.");
  if (fault) throw Error(std::move(*fault).in(value.field).at(formula.syntax.span));
}

RunSetup set_up(const MethodChoice& choice, const Problem& problem, const Model& model) {
  RunSetup setup{choice, choice.options, make_euclidean_geometry(*model.set)};
  for (OptionValue& value : setup.options.values) {
    if (value.option->is_formula() && !value.text.empty()) check_formula(*choice.kind, value, problem, model);
    if (value.option->kind != OptionKind::kGeometry) continue;
    if (value.text.empty()) value.text = default_geometry(*model.set);
    setup.geometry = in_field(value.field, [&] { return read_geometry(value, problem, *model.set); });
  }
  setup.obstacle = setup.geometry->misfit();
  if (setup.obstacle) return setup;
  setup.constants = model.objective->constants(setup.geometry->p());
  const Candidate candidate{*model.objective, *model.set, *model.typed.constraints, setup.options,
                            setup.constants};
  for (OptionValue& value : setup.options.values) {
    if (value.text.empty() && value.option->usual != nullptr) value.text = value.option->usual(candidate);
    if (value.text.empty() && !value.option->choices.empty()) value.text = value.option->choices[0].text;
  }
  if (choice.kind->obstacle != nullptr) setup.obstacle = choice.kind->obstacle(candidate);
  if (!setup.obstacle) setup.obstacle = too_dear(*choice.kind, problem, *model.set);
  return setup;
}

// Throws an Error for a formula that this problem's constants leave without a value.
void compile_option(OptionValue& value, const Definitions& definitions, const Variable& variable,
                    const RunConstants& known) {
  const Option& option = *value.option;
  const auto formula = std::make_shared<RunFormula>(
      parse_field(value.field, value.text, with_run_names(definitions.vocabulary())), definitions, variable,
      known, true);
  value.formula = formula;
  const std::string& name = formula->missing();
  if (!name.empty() && option.kind == OptionKind::kStep)
    throw Error(message("step-needs-constant", "The step uses {name}, which is not known for this problem.",
                        {{"name", name}}));
  if (!name.empty()) {
    throw Error(message("option-needs-constant",
                        "“{option}” uses {name}, which is not known for this problem.",
                        {{"option", option.name}, {"name", name}}));
  }
  if (auto fault = option.kind == OptionKind::kNumber ? option.fault(value.number()) : std::nullopt)
    throw Error(std::move(*fault));
}

// The largest subgradient between the start and the optimum. Where one is infinite, at the edge of
// f's domain, the evaluator gives a huge stand-in, which would make every step vanish.
std::optional<Constant> observed_slope(const Model& model, const Geometry& geometry, const Optimum& optimum) {
  const std::unique_ptr<Oracle> oracle = model.objective->oracle();
  Vector g(model.start.size());
  std::optional<Constant> steepest;
  for (int i = 0; i <= (optimum.unbounded ? 0 : kSlopeSamples); ++i) {
    const double value = oracle->evaluate(model.start + (optimum.x - model.start) * i / kSlopeSamples, g);
    const double slope = geometry.dual_norm(g);
    if (!std::isfinite(value) || !(slope < 1e15 * (1 + std::abs(value)))) continue;
    steepest = Constant{std::max(slope, steepest ? steepest->value : 0), Basis::kObserved};
  }
  return steepest;
}

}  // namespace

std::vector<RunSetup> set_up_runs(const Problem& problem, const Model& model, std::vector<Message>& notices) {
  std::vector<RunSetup> setups;
  if (problem.methods) {
    for (const MethodChoice& choice : *problem.methods) setups.push_back(set_up(choice, problem, model));
    return setups;
  }
  for (const MethodKind& kind : method_kinds()) {
    RunSetup setup = set_up({kind, "methods"}, problem, model);
    const Candidate candidate{*model.objective, *model.set, *model.typed.constraints, setup.options,
                              setup.constants};
    if (kind.runs_by_default != nullptr && !kind.runs_by_default(candidate)) continue;
    if (setup.obstacle && setup.obstacle->code == "oracle-too-dear") notices.push_back(*setup.obstacle);
    const bool has_other = !setups.empty() && !setups[0].given.kind->is_last_resort;
    if (!setup.obstacle && !(kind.is_last_resort && has_other)) setups.push_back(std::move(setup));
  }
  return setups;
}

Constants constants_with(const Model& model, const Geometry& geometry, const Optimum& optimum) {
  Constants constants = model.objective->constants(geometry.p());
  if (!constants.G) constants.G = observed_slope(model, geometry, optimum);
  const double radius = std::sqrt(2 * geometry.divergence(optimum.x, model.start));
  const bool certified = optimum.attained && is_tight(optimum, model.start_value, 1e-7);
  if (!optimum.unbounded && std::isfinite(radius))
    constants.R = Constant{radius, certified ? Basis::kExact : Basis::kObserved};
  return constants;
}

std::optional<double> optimal_value(const Problem& problem, const Optimum& optimum) {
  if (problem.assumed.fstar) return problem.assumed.fstar;
  return optimum.unbounded ? std::nullopt : std::optional(optimum.upper);
}

void complete_setup(RunSetup& setup, const Problem& problem, const Model& model, const Optimum& optimum) {
  if (setup.obstacle) return;
  setup.constants = constants_with(model, *setup.geometry, optimum);
  setup.goal = {optimum.unbounded ? -kInfinity : optimum.upper, optimum.rounding};
  const RunConstants known{setup.constants, optimal_value(problem, optimum), std::max(problem.iterations, 1),
                           dual_exponent(setup.geometry->p())};
  // A default must always have a size, and `let` cannot change its meaning.
  RunConstants sized = known;
  for (std::optional<Constant>* constant : {&sized.constants.R, &sized.constants.G}) {
    if (!*constant || (*constant)->value == 0) *constant = Constant{1, Basis::kObserved};
  }
  const Definitions none;
  for (OptionValue& value : setup.options.values) {
    if (!value.option->is_formula() || names_rule(value)) continue;
    const bool is_default = setup.given.options[value.option->name].text.empty();
    try {
      in_field(value.field, [&] {
        compile_option(value, is_default ? none : problem.definitions, model.variable,
                       is_default ? sized : known);
      });
    } catch (const Error& error) {
      setup.obstacle = error.reason;
      return;
    }
  }
}

}  // namespace minorant
