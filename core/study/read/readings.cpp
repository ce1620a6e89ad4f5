// Notices on how the formulas were read, wherever the typeset problem does not show it.
#include <algorithm>

#include "study/read/model.hpp"

namespace minorant {
namespace {

// The max(…) that the objective begins with.
const Syntax* leading_maximum(const Syntax& objective) {
  if (objective.is(SyntaxKind::kCall, "max")) return objective.parts.size() == 1 ? &objective : nullptr;
  const bool goes_on = objective.kind == SyntaxKind::kSum || objective.kind == SyntaxKind::kProduct ||
                       objective.kind == SyntaxKind::kPower;
  return goes_on ? leading_maximum(objective.parts[0]) : nullptr;
}

}  // namespace

void note_readings(const Problem& problem, const FreeNames& names, DataMemo& memo, Model& model) {
  const Formula& objective = problem.objective;
  if (const Syntax* maximum = objective.field == "minimize" ? leading_maximum(objective.syntax) : nullptr) {
    const Value inner =
        Compiler(problem.definitions, &model.variable, &memo).compile(maximum->parts[0], objective.field);
    if (inner.shape.is_scalar() && !inner.is_data()) {
      model.notices.push_back(
          message(
              "maximum-of-one",
              "The maximum of one number is that number, so this is minimised. Did you mean to maximise it?")
              .in(objective.field)
              .at(maximum->span));
    }
  }
  for (const FreeName& row : names.rows) {
    model.notices.push_back(message("rows-of-matrix",
                                    "{name} with a subscript is read as that row, or entry, of {matrix}.",
                                    {{"name", row.name}, {"matrix", capital_of(row.name)}})
                                .in(row.field)
                                .at(row.span));
  }
  for (const auto& [name, axis] : model.variable.from_zero) {
    if (axis > 0 && model.variable.from_zero.count({name, 0}) > 0) continue;
    model.notices.push_back(message("counted-from-zero",
                                    "A subscript of {name} reaches 0, so its entries are counted from 0.",
                                    {{"name", name}}));
  }
  for (const TypedRelation& relation : model.typed.relations) {
    const Formula& list = problem.over[relation.list];
    const Syntax& clause = list.syntax.parts[relation.place];
    const Syntax& chain = clause.kind == SyntaxKind::kOver ? clause.parts[0] : clause;
    const std::string& sign = chain.parts[relation.link].joiner;
    if ((sign != "<" && sign != ">") ||
        std::none_of(relation.rows.begin(), relation.rows.end(), [](Index row) { return row >= 0; }))
      continue;
    model.notices.push_back(
        message("strict-read-as-closed", "A set must be closed, so < and > are read as ≤ and ≥.")
            .in(list.field)
            .at(chain.span));
    return;
  }
}

}  // namespace minorant
