// Problems as courses print them. The optima are Clarabel's.
#include <catch2/catch.hpp>
#include <fstream>
#include <nlohmann/json.hpp>

#include "study/study.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// Ordered, since the order of `variables` counts.
using Document = nlohmann::ordered_json;

Json solved(Document problem) {
  problem["methods"] = Document::array();
  return Json::parse(solve_json(problem.dump()));
}

// The same problem from what the result prints of it.
Document as_printed(const Document& problem, const Json& result) {
  Document printed{{"let", problem.value("let", Document::object())},
                   {"over", result["tex"]["over"].get<std::string>()}};
  printed[result["sense"].get<std::string>()] = result["tex"]["minimize"].get<std::string>();
  for (const Json& variable : result["variables"])
    printed["variables"].push_back(variable["name"].get<std::string>());
  if (problem.contains("variables")) printed["variables"] = problem["variables"];
  return printed;
}

}  // namespace

TEST_CASE("a course's problem is solved as it stands, and again from its printed TeX", "[notation]") {
  const std::string file = GENERATE(as<std::string>(), "-plain.json", "-tex.json", "-conic.json");
  const Document cases = Document::parse(std::ifstream(MINORANT_COURSES + file));
  REQUIRE(cases.size() > 25);
  for (const Document& each : cases) {
    const auto optimum = Approx(each["optimum"].get<double>()).epsilon(1e-6).margin(1e-6);
    const auto check = [&](const Document& problem) {
      Json result = solved(problem);
      CAPTURE(each["name"].dump(), problem.dump(), result["error"]);
      CHECK(result["convex"] == true);
      for (const char* end : {"lower", "upper"})
        CHECK((result["optimum"][end].is_number() ? result["optimum"][end].get<double>() : kNone) == optimum);
      return result;
    };
    const Json result = check(each["problem"]);
    if (result.contains("tex")) check(as_printed(each["problem"], result));
  }
}

}  // namespace minorant::testing
