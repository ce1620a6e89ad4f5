#include "study/run/run_setup.hpp"

#include <algorithm>

#include "study/read/field.hpp"

namespace minorant {
namespace {

constexpr int kSlopeSamples = 16;

std::unique_ptr<Geometry> read_geometry(const std::string& text, const std::string& field,
                                        const Problem& problem, const Set& set) {
  std::vector<std::string_view> names;
  for (const GeometryKind& kind : geometry_kinds()) names.push_back(kind.name);
  const Syntax list = parse_list(text, names);
  const Syntax& call = list.parts[0];
  for (const GeometryKind& kind : geometry_kinds()) {
    const std::size_t most = kind.example == kind.name ? 0 : 1;
    if (list.parts.size() > 1 || call.text != kind.name || call.parts.size() > most) continue;
    if (call.parts.empty()) return kind.make(set, kNone);
    const Value argument = Compiler(problem.definitions, {}).compile(call.parts[0], field);
    return kind.make(set, argument.shape.is_scalar() ? (*argument.data)(0) : kNone);
  }
  names.clear();
  for (const GeometryKind& kind : geometry_kinds()) names.push_back(kind.example);
  refuse_word(text, names, field);
}

void check_step(const MethodChoice& choice, const Problem& problem, const Model& model) {
  const std::string field = choice.field + ".step";
  const std::string& step = choice.options.step;
  const std::vector<StepChoice>& offered = choice.kind->steps;
  if (const NamedRule rule = named_rule(step); rule != NamedRule::kFormula) {
    const auto is_it = [&](const StepChoice& other) { return named_rule(other.formula) == rule; };
    if (std::any_of(offered.begin(), offered.end(), is_it)) return;
    throw Error(message("rule-not-taken", "The method {method} has no step rule “{rule}”.",
                        {{"method", choice.kind->name}, {"rule", step}})
                    .in(field));
  }
  const Formula formula = parse_field(field, step);
  const auto fixed = RunFormula(formula, problem.definitions, model.variable,
                                {{}, {}, std::max(problem.iterations, 1)}, true)
                         .fixed_value();
  if (fixed && !(*fixed > 0 && *fixed < kInfinity)) {
    throw Error(message("bad-step", "A step must be positive and finite, not {step}.", {{"step", *fixed}})
                    .in(field)
                    .at(formula.syntax.span));
  }
}

RunSetup set_up(const MethodChoice& choice, const Problem& problem, const Model& model) {
  const MethodKind& kind = *choice.kind;
  RunSetup setup;
  setup.given = choice;
  MethodOptions& options = setup.options = choice.options;
  if (options.variant.empty() && !kind.variants.empty()) options.variant = kind.variants[0];
  if (options.scheme.empty() && !kind.schemes.empty()) options.scheme = kind.schemes[0];
  if (options.geometry.empty() && kind.takes_geometry) options.geometry = default_geometry(*model.set);
  const std::string field = choice.field + ".geometry";
  setup.geometry =
      kind.takes_geometry
          ? in_field(field, [&] { return read_geometry(options.geometry, field, problem, *model.set); })
          : make_euclidean_geometry(*model.set);
  if (!options.step.empty()) check_step(choice, problem, model);
  setup.obstacle = setup.geometry->misfit();
  if (setup.obstacle) return setup;
  setup.constants = model.objective->constants(setup.geometry->p());
  const Candidate candidate{*model.objective, *model.set, options, setup.constants};
  if (options.step.empty() && kind.default_step != nullptr) options.step = kind.default_step(candidate);
  if (kind.obstacle != nullptr) setup.obstacle = kind.obstacle(candidate);
  return setup;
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

std::vector<RunSetup> set_up_runs(const Problem& problem, const Model& model) {
  std::vector<RunSetup> setups;
  if (problem.methods) {
    for (const MethodChoice& choice : *problem.methods) setups.push_back(set_up(choice, problem, model));
    return setups;
  }
  for (const MethodKind& kind : method_kinds()) {
    RunSetup setup = set_up({&kind, {}, {}, "methods"}, problem, model);
    const Candidate candidate{*model.objective, *model.set, setup.options, setup.constants};
    if (!setup.obstacle && (kind.runs_by_default == nullptr || kind.runs_by_default(candidate)))
      setups.push_back(std::move(setup));
  }
  return setups;
}

Constants constants_with(const Model& model, const Geometry& geometry, const Optimum& optimum) {
  Constants constants = model.objective->constants(geometry.p());
  if (!constants.G) constants.G = observed_slope(model, geometry, optimum);
  const double radius = std::sqrt(2 * geometry.divergence(optimum.x, model.start));
  const bool certified =
      optimum.lower && optimum.upper - *optimum.lower <= 1e-7 * (1 + std::abs(optimum.upper));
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
  setup.rule = named_rule(setup.options.step);
  if (setup.options.step.empty() || setup.rule != NamedRule::kFormula) return;
  RunConstants known{setup.constants, optimal_value(problem, optimum), std::max(problem.iterations, 1),
                     dual_exponent(setup.geometry->p())};
  // A default step must always have a size, and `let` cannot change its meaning.
  const bool is_default = setup.given.options.step.empty();
  for (std::optional<Constant>* constant : {&known.constants.R, &known.constants.G}) {
    if (is_default && (!*constant || (*constant)->value == 0)) *constant = Constant{1, Basis::kObserved};
  }
  const std::string field = setup.given.field + ".step";
  const Definitions none;
  try {
    setup.step =
        std::make_unique<RunFormula>(parse_field(field, setup.options.step),
                                     is_default ? none : problem.definitions, model.variable, known, true);
  } catch (const Error& error) {
    setup.obstacle = error.reason;
    return;
  }
  if (!setup.step->missing().empty()) {
    setup.obstacle =
        message("step-needs-constant", "The step uses {name}, which is not known for this problem.",
                {{"name", setup.step->missing()}})
            .in(field);
  }
}

}  // namespace minorant
