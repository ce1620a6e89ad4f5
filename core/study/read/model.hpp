// A problem made concrete: the variable's shape, the set, the objective and a feasible start.
#pragma once

#include "language/compile/compiler.hpp"
#include "objective/objective.hpp"
#include "study/read/problem.hpp"

namespace minorant {

struct Model {
  Variable variable;
  std::string set_name;
  std::unique_ptr<Set> set;
  std::unique_ptr<Objective> objective;
  Vector start;
  double start_value = 0;
  bool start_was_given = false;
  std::vector<Message> notices;
};

// Throws an Error that names the field.
Model build_model(const Problem& problem);

}  // namespace minorant
