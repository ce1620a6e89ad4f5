// Any text as a pasted statement with no data: it is read, typeset and sized, or refused. Nothing is solved,
// so this tries many more texts than formula.cpp does.
#include <nlohmann/json.hpp>

#include "exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using Json = nlohmann::json;
  const std::string text(reinterpret_cast<const char*>(data), size);
  const std::string heading = minorant::heading_json(text, {"A", "b", "x_0"});
  if (!minorant::fuzzing::require_json(heading) || Json::parse(heading)["tex"].is_null()) return 0;
  const Json problem{{"statement", text}, {"let", {{"A", {{2, 1}, {1, 3}}}, {"b", {1, -1}}}}};
  minorant::fuzzing::require_json(
      minorant::unknowns_json(problem.dump(-1, ' ', false, Json::error_handler_t::replace)));
  return 0;
}
