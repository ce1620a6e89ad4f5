// Problems for tests, written as in a problem file.
#pragma once

#include <nlohmann/json.hpp>

#include "study/read/model.hpp"

namespace minorant::testing {

using Json = nlohmann::json;

// The variable, set, objective and start. Throws an Error for a bad problem.
Model model_of(const Json& problem);

// The result, or {"error": …}. Costs are not measured.
Json solve(const Json& problem);

Vector vector_of(const Json& numbers);
Json json_of(const Vector& numbers);
Json json_of(const Matrix& rows);

// The theorem with this id that is attached to a run, or null.
const Json* theorem_of(const Json& run, std::string_view id);

}  // namespace minorant::testing
