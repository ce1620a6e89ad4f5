// A problem made concrete: the variable's shape, the set, the objective and a feasible start.
#pragma once

#include "language/compile/compiler.hpp"
#include "language/sizes/free_names.hpp"
#include "objective/objective.hpp"
#include "study/read/problem.hpp"
#include "study/read/typed_constraints.hpp"

namespace minorant {

struct Model {
  Variable variable;
  std::string set_name;
  std::shared_ptr<const Set> set;
  TypedConstraints typed;
  // What is minimised: under `maximize`, minus the formula.
  std::unique_ptr<Objective> objective;
  Vector start;
  double start_value = 0;
  bool start_was_given = false;
  std::vector<Message> notices;
};

// Throws an Error that names the field.
Model build_model(const Problem& problem);

Graph compile_watched(const Formula& formula, const Problem& problem, const Model& model);

// The variables by the names that the formulas give them, declared or not.
std::vector<Block> named_blocks(const Variable& variable);

// start.cpp and readings.cpp: steps of build_model.
void place_start(const Problem& problem, const Graph& graph, DataMemo& memo, Model& model);
void note_readings(const Problem& problem, const FreeNames& names, DataMemo& memo, Model& model);

}  // namespace minorant
