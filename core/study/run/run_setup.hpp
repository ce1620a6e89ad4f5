// One entry of `methods`, with its defaults filled in and its formulas checked.
#pragma once

#include "methods/framework/geometry.hpp"
#include "optimum/reference.hpp"
#include "study/run/run_formula.hpp"

namespace minorant {

struct RunSetup {
  MethodChoice given;
  MethodOptions options;
  std::unique_ptr<Geometry> geometry;
  std::optional<Message> obstacle;

  // Once the reference optimum is known: the constants that the steps use, and the step's formula.
  Constants constants;
  NamedRule rule = NamedRule::kFormula;
  std::unique_ptr<RunFormula> step;
};

// The methods asked for, or else all that apply. Throws an Error for a bad step or geometry.
std::vector<RunSetup> set_up_runs(const Problem& problem, const Model& model);

// The objective's constants in a geometry, with R, and with an observed G if none is derived.
Constants constants_with(const Model& model, const Geometry& geometry, const Optimum& optimum);

// Compiles the step. One that needs an unknown constant makes the method not apply.
void complete_setup(RunSetup& setup, const Problem& problem, const Model& model, const Optimum& optimum);

std::optional<double> optimal_value(const Problem& problem, const Optimum& optimum);

}  // namespace minorant
