// The time of one call of each oracle.
#pragma once

#include "study/read/model.hpp"

namespace minorant {

// NaN where not measured.
struct Costs {
  double gradient = kNone;
  double projection = kNone;
  double linear_minimiser = kNone;

  double& of(SetOracle oracle) { return oracle == SetOracle::kProjection ? projection : linear_minimiser; }
};

double time_gradient(const Model& model);
double time_set_oracle(const Model& model, SetOracle oracle);

}  // namespace minorant
