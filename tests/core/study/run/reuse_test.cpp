#include <catch2/catch.hpp>

#include "study/run/solution.hpp"
#include "study/study.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json edited_problem(const std::string& patch) {
  Json problem = Json::parse(R"j({
    "let": {"mu": 1, "A": "spd(4, mu, 9, 1)", "b": [1, 2, 3, 4], "c": "A*b", "r": 1, "alpha": 0.1},
    "minimize": "x'*A*x/2 - c'*x", "over": "ball(r)", "iterations": 20,
    "methods": [{"method": "projected-gradient", "step": "alpha"}]})j");
  problem.merge_patch(Json::parse(patch));
  return problem;
}

Json without_times(Json result) {
  for (Json& run : result["runs"]) {
    run.erase("seconds");
    run["trace"].erase("seconds");
  }
  return result;
}

}  // namespace

TEST_CASE("an edit reuses what it did not change, and nothing else", "[reuse]") {
  const auto [patch, keeps_model, keeps_matrix] = GENERATE(table<std::string, bool, bool>({
      {R"j({"iterations": 30, "title": "Other"})j", true, true},
      {R"j({"let": {"alpha": 0.05}})j", true, true},
      {R"j({"methods": ["frank-wolfe"]})j", true, true},
      {R"j({"let": {"r": 2}})j", false, true},
      {R"j({"let": {"b": [1, 2, 3, 5]}})j", false, true},
      {R"j({"let": {"mu": 2}})j", false, false},
      {R"j({"minimize": "x'*A*x/2 + c'*x"})j", false, true},
      {R"j({"over": "l1ball(r)"})j", false, true},
      {R"j({"start": [0, 0, 0, 1]})j", false, true},
      {R"j({"start": "0.1"})j", false, true},
      {R"j({"assume": {"L": 10}})j", false, true},
  }));
  CAPTURE(patch);
  const Json original = edited_problem("{}");
  const Json edited = edited_problem(patch);

  const Solution before(original.dump(), false);
  const Solution after(edited.dump(), false, std::array{&before});
  const auto matrix_of = [](const Solution& solution) {
    return solution.problem().definitions.find("A")->value->data;
  };
  CHECK((&before.model() == &after.model()) == keeps_model);
  CHECK((matrix_of(before) == matrix_of(after)) == keeps_matrix);

  const Json alone = without_times(solve(edited));
  Study earlier;
  earlier.open(original.dump(), "{}");
  while (!earlier.done()) earlier.advance(1000);
  CHECK(without_times(solve(edited)) == alone);
}

}  // namespace minorant::testing
