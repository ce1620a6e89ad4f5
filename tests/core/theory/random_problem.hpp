// Seeded problem files drawn from the whole formula language, over every kind of set.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "common/random.hpp"

namespace minorant::testing {

// Convex by the rules of composition, and finite on its set.
nlohmann::json random_convex_problem(Random& random);

// A convex quadratic on the whole space, which some theorems need and the above seldom gives.
nlohmann::json random_free_quadratic(Random& random);

// Any formula at all. It may be undefined at the start.
nlohmann::json random_problem(Random& random);

// A value for `methods`: some of the registered methods, with random options and steps.
nlohmann::json random_methods(Random& random);

}  // namespace minorant::testing
