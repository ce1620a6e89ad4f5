// One entry of `methods`, with its defaults filled in and its formulas checked.
#pragma once

#include "methods/framework/geometry.hpp"
#include "optimum/reference.hpp"
#include "study/run/run_formula.hpp"

namespace minorant {

struct RunSetup {
  MethodChoice given;
  Options options;
  std::unique_ptr<Geometry> geometry;
  std::optional<Message> obstacle = {};
  // Once the reference optimum is known, they are those that the options' formulas use.
  Constants constants = {};
  // What the reference found: f*, which is −∞ if there is none, and the rounding of f there.
  Measured goal = {};
};

// The methods asked for, or else all that apply. Throws an Error for a bad option.
std::vector<RunSetup> set_up_runs(const Problem& problem, const Model& model, std::vector<Message>& notices);

// The objective's constants in a geometry, with R, and with an observed G if none is derived.
Constants constants_with(const Model& model, const Geometry& geometry, const Optimum& optimum);

// Compiles the options' formulas. One that needs an unknown constant makes the method not apply.
void complete_setup(RunSetup& setup, const Problem& problem, const Model& model, const Optimum& optimum);

std::optional<double> optimal_value(const Problem& problem, const Optimum& optimum);

}  // namespace minorant
