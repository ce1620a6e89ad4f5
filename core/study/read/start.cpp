// The first iterate: as given and projected, or else the set's own, or else one found inside the domain.
#include <algorithm>

#include "common/norms.hpp"
#include "graph/evaluator.hpp"
#include "optimum/domain_start.hpp"
#include "study/read/field.hpp"
#include "study/read/model.hpp"
#include "study/read/variable_choice.hpp"

namespace minorant {
namespace {

Matrix numbers_of(const Start& start, const Problem& problem, const Variable& variable, DataMemo& memo) {
  if (start.numbers) return *start.numbers;
  Compiler compiler(problem.definitions, &variable, &memo);
  compiler.provide_point();
  const Value value = compiler.compile(start.formula);
  if (!value.is_data())
    throw Error(message("start-depends-on-variable", "The start must not depend on the variable."));
  return *value.data;
}

Block block_of(const Start& start, const Variable& variable) {
  if (start.name.empty()) return {"", variable.shape};
  const std::vector<Block> blocks = named_blocks(variable);
  std::vector<std::string_view> names;
  for (const Block& block : blocks) {
    if (block.name == start.name) return block;
    names.emplace_back(block.name);
  }
  refuse_word(start.name, names, start.formula.field);
}

Vector given_start(const Problem& problem, const Model& model, DataMemo& memo) {
  Vector point =
      problem.start[0].name.empty() ? Vector(model.variable.shape.size()) : model.set->default_start();
  for (const Start& start : problem.start) {
    const std::string& field = start.formula.field;
    const Block block = block_of(start, model.variable);
    const Matrix numbers = in_field(field, [&] { return numbers_of(start, problem, model.variable, memo); });
    if (!numbers.allFinite()) throw Error(message("start-not-finite", "The start must be finite.").in(field));
    auto entries = point.segment(block.offset, block.shape.size());
    const Shape shape = shape_of(numbers);
    if (!start.numbers && shape.is_scalar()) {
      entries.setConstant(numbers(0));
    } else if (shape.is_matrix() ? shape == block.shape : shape.size() == block.shape.size()) {
      entries = flat(numbers);
    } else {
      refuse_size({shape, field}, block.shape);
    }
  }
  return point;
}

}  // namespace

void place_start(const Problem& problem, const Graph& graph, DataMemo& memo, Model& model) {
  model.start_was_given = !problem.start.empty();
  if (model.start_was_given) {
    const Vector given = given_start(problem, model, memo);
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
    std::optional<Vector> inside;
    if (!is_usable_start(graph, model.start)) {
      inside = model.set->inner_solve_cost() > 0
                   ? find_domain_start(graph, *model.set, *model.typed.constraints)
                   : find_domain_start(graph, *model.set, model.start);
    }
    if (inside) {
      model.start = std::move(*inside);
      model.notices.push_back(message(
          "start-found", "The default start is not inside the domain of f, so a start inside it was found."));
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

}  // namespace minorant
