#include "study/read/model.hpp"

#include <algorithm>

#include "study/read/variable_choice.hpp"

namespace minorant {
namespace {

std::shared_ptr<const Graph> compile_objective(const Problem& problem, const Variable& variable,
                                               DataMemo& memo) {
  Compiler compiler(problem.definitions, &variable, &memo);
  Value value = compiler.compile(problem.objective);
  if (!value.shape.is_scalar()) {
    throw Error(
        message("objective-not-scalar",
                "The objective must be one number, but has size {shape}. Reduce it with sum, max or norm.",
                {{"shape", describe(value.shape)}})
            .in(problem.objective.field)
            .at(problem.objective.syntax.span));
  }
  Builder& builder = compiler.builder();
  return std::make_shared<const Graph>(builder.finish(builder.scale(std::move(value), problem.sign())));
}

// A definition that the problem does not use has had no part in the inference of sizes. So one with indices
// is left unchecked, and so is any that rests on it.
void check_unused_definitions(const Problem& problem, const Variable& variable, DataMemo& memo) {
  Compiler compiler(problem.definitions, &variable, &memo);
  const std::vector<Definitions::Entry>& entries = problem.definitions.entries();
  std::vector<std::size_t> order(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) order[entries[i].rank] = i;
  std::vector<bool> is_unchecked(entries.size(), false);
  Syntax all = leaf(SyntaxKind::kList, "", {});
  for (const std::size_t i : order) {
    const Definitions::Entry& entry = entries[i];
    if (entry.value) continue;
    is_unchecked[i] =
        any_part(entry.formula.syntax, [](const Syntax& part) { return part.kind == SyntaxKind::kOver; }) ||
        std::any_of(entry.uses.begin(), entry.uses.end(),
                    [&](std::size_t used) { return is_unchecked[used]; });
    if (!is_unchecked[i]) all.parts.push_back(leaf(SyntaxKind::kName, entry.name, {}));
  }
  compiler.compile_definitions_for(all);
}

}  // namespace

std::vector<Block> named_blocks(const Variable& variable) {
  if (!variable.letters)
    return variable.blocks.empty() ? std::vector{Block{"x", variable.shape}} : variable.blocks;
  std::vector<Block> letters;
  for (Index i = 0; i < variable.shape.size(); ++i)
    letters.push_back({std::string(1, static_cast<char>('x' + i)), {}, i});
  return letters;
}

Graph compile_watched(const Formula& formula, const Problem& problem, const Model& model) {
  Compiler compiler(problem.definitions, &model.variable);
  compiler.provide_point();
  Value value = compiler.compile(formula);
  return compiler.builder().finish(std::move(value));
}

Model build_model(const Problem& problem) {
  const SetFormula over(problem.over, problem.definitions);
  DataMemo memo;
  VariableChoice choice(problem, over, memo);
  Model model;
  model.variable = choice.choose();
  std::shared_ptr<const Graph> graph;
  try {
    graph = compile_objective(problem, model.variable, memo);
  } catch (const Error& error) {
    choice.blame_given_size(model.variable, error);
    throw;
  }
  check_unused_definitions(problem, model.variable, memo);
  FeasibleSet feasible;
  std::tie(feasible, model.typed) = over.make(model.variable);
  model.set_name = std::move(feasible.name);
  model.set = std::move(feasible.set);
  note_readings(problem, choice.names(), memo, model);
  in_field("start", [&] { place_start(problem, *graph, memo, model); });
  model.objective = std::make_unique<Objective>(graph, *model.set, problem.assumed);
  return model;
}

}  // namespace minorant
