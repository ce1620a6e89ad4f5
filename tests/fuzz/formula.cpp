// Any text as the objective, as a statement, as a set and as a step: a result or an error, and never a crash.
#include <nlohmann/json.hpp>

#include "exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using Json = nlohmann::json;
  const std::string text(reinterpret_cast<const char*>(data), size);
  minorant::fuzzing::require_json(minorant::typeset_json(text));
  const Json values{{"A", {{2, 1}, {1, 3}}}, {"b", {1, -1}}, {"p", 1.5}};
  const Json methods = Json::array({{{"method", "subgradient"}, {"step", text}}});
  for (Json problem : {Json{{"minimize", text}}, Json{{"statement", text}},
                       Json{{"minimize", "norm(x - 1)^2"}, {"over", text}},
                       Json{{"minimize", "norm(A*x - b, 1)"}, {"methods", methods}}}) {
    problem["let"] = values;
    problem["iterations"] = 3;
    minorant::fuzzing::exercise(problem.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  return 0;
}
