#include <catch2/catch.hpp>

#include "study/study.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

const Json kNearestMethods = {
    {{"method", "mdm"}, {"scheme", "greedy"}}, {{"method", "mdm"}, {"scheme", "cyclic"}}, "wolfe"};

Json nearest_problem(const std::string& over, const Json& methods = kNearestMethods) {
  return {{"minimize", "3*norm(x)^2 + 1"}, {"over", over}, {"methods", methods}, {"iterations", 100'000}};
}

void check_nearest(const std::string& over, const Vector& expected) {
  INFO(over);
  const Json result = solve(nearest_problem(over));
  for (const Json& run : result.at("runs")) {
    CHECK(run["status"] == "converged");
    CHECK((vector_of(run["x"]) - expected).norm() <= 1e-6 + 1e-14 * expected.norm());
  }
}

}  // namespace

TEST_CASE("mdm and wolfe find the nearest point, degenerate or not", "[nearest]") {
  check_nearest("hull([0, 2; 3, 0; -2, 1])", Vector{{3.0 / 26, 15.0 / 26}});
  check_nearest("hull([[3, 4]])", Vector{{3, 4}});
  check_nearest("hull([1, 1; 1, 1; 1, -1; 1, -1])", Vector{{1, 0}});
  check_nearest("hull([4, 4; 2, 2; 3, 3; 1, 1])", Vector{{1, 1}});
  check_nearest("hull([1, 1; -2, 1; 0, -3])", Vector{{0, 0}});
  check_nearest("hull([0, 2; 4, 2; 1, 5]) - hull([2, 0; 1, -1; 3, -1])", Vector{{0, 2}});
  check_nearest("hulls([1, 0; 3, 0; 0, 5; 0, 2], 2) + hull([[1, 1]])", Vector{{2, 3}});
  check_nearest("hull(1e8*[0, 2; 3, 0; -2, 1])", 1e8 * Vector{{3.0 / 26, 15.0 / 26}});
}

TEST_CASE("The residual of mdm is ΣΔ for v = x − p, and bounds the squared error", "[nearest]") {
  Json problem = nearest_problem("hulls(randn(12, 3, 1), 4)");
  problem["minimize"] = "0.01*norm(x - [4, 3, -5])^2";
  const Json runs = solve(problem).at("runs");
  for (int scheme = 0; scheme < 2; ++scheme) {
    const Json& trace = runs[scheme]["trace"];
    for (std::size_t k = 0; k < trace["k"].size(); ++k) {
      CHECK((vector_of(trace["x"][k]) - vector_of(runs[2]["x"])).squaredNorm() <=
            trace["residual"][k].get<double>() + 1e-14);
    }
    CHECK(theorem_of(runs[scheme], "mdm") != nullptr);
  }
}

TEST_CASE("mdm continues from given weights, and says that a start is not used", "[nearest]") {
  Json problem =
      nearest_problem("hull([2, 1; 2, -1; 1, 0])", {{{"method", "mdm"}, {"weights", {{3, 1, 0}}}}, "wolfe"});
  problem["iterations"] = 0;
  problem["start"] = {1, 0};
  const Json result = solve(problem);
  CHECK(result["runs"][0]["x"] == Json{2, 0.5});
  CHECK(result["runs"][0]["weights"] == Json{{0.75, 0.25, 0}});
  CHECK(result["runs"][1]["x"] == Json{2, 1});
  REQUIRE(result["notices"].size() == 1);
  CHECK(result["notices"][0]["code"] == "nearest-own-start");

  problem["methods"][0]["weights"] = {{1, 1}};
  const Json ignored = solve(problem);
  CHECK(ignored["runs"][0]["x"] == Json{2, 1});
  CHECK(ignored["notices"][0]["code"] == "mdm-weights-size");
  CHECK(ignored["notices"][1]["code"] == "weights-ignored");
}

TEST_CASE("mdm and wolfe need a squared distance over hulls", "[nearest]") {
  CHECK(solve(nearest_problem("ball(1)"))["runs"][0]["reason"]["code"] == "nearest-needs-hulls");
  Json problem = nearest_problem("hull([0, 2; 3, 0])");
  problem["minimize"] = "x^2 + 2y^2";
  CHECK(solve(problem)["runs"][2]["reason"]["code"] == "nearest-needs-distance");
}

TEST_CASE("mdm and wolfe explain their steps", "[nearest]") {
  Study study;
  study.open(nearest_problem("hull([0, 2; 3, 0; -2, 1])").dump(), "{}");
  while (!study.done()) study.advance(100);
  const Json mdm = Json::parse(study.frame(0, 0, 1e6));
  CHECK(mdm["points"]["from"] == Json{0, 2});
  CHECK(mdm["points"]["to"] == Json{3, 0});
  CHECK(mdm["numbers"]["moved"].get<double>() == Approx(4.0 / 13));
  const Json wolfe = Json::parse(study.frame(2, 1, 1e6));
  CHECK(wolfe["shapes"]["corral"] == Json{{0, 2}, {3, 0}});
  CHECK(wolfe["points"]["vertex"] == Json{-2, 1});
}

}  // namespace minorant::testing
