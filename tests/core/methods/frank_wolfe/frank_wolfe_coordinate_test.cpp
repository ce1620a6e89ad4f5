#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {

// Typed as a sum of squares, the same f has no dense form, and so takes the general step.
TEST_CASE("Frank–Wolfe's coordinate updates follow the general step", "[fast]") {
  const std::string set = GENERATE("simplex", "simplex(3)", "l1ball(2)");
  const std::string step = GENERATE("2/(k+2)", "short", "line-search");
  CAPTURE(set, step);
  Json problem{{"let", {{"B", "randn(30, 24, 1)"}, {"A", "B'*B"}, {"p", "randn(24, 1, 2)/5"}}},
               {"over", set},
               {"iterations", 600},
               {"methods", Json::array({{{"method", "frank-wolfe"}, {"step", step}}})}};
  problem["minimize"] = "(x - p)'*A*(x - p) + x1";
  REQUIRE(model_of(problem).objective->dense_quadratic() != nullptr);
  const Json fast = solve(problem)["runs"][0];
  problem["minimize"] = "norm(B*(x - p))^2 + x1";
  REQUIRE(model_of(problem).objective->dense_quadratic() == nullptr);
  const Json general = solve(problem)["runs"][0];
  REQUIRE(fast["iterations"] == 600);
  for (const char* column : {"f", "residual"})
    CHECK((vector_of(fast["trace"][column]) - vector_of(general["trace"][column])).cwiseAbs().maxCoeff() <=
          1e-9);
  CHECK((vector_of(fast["x"]) - vector_of(general["x"])).norm() <= 1e-10);
}

TEST_CASE("the coordinate updates converge only where the true gap is small", "[fast]") {
  const Json problem{{"let", {{"A", "spd(6, 1, 2, 1)"}}},
                     {"minimize", "x'*A*x"},
                     {"over", "simplex"},
                     {"start", {1, 0, 0, 0, 0, 0}},
                     {"iterations", 20'000},
                     {"methods", Json::array({{{"method", "frank-wolfe"}, {"step", "line-search"}}})}};
  const Json run = solve(problem)["runs"][0];
  REQUIRE(run["status"] == "converged");
  const Vector x = vector_of(run["x"]);
  Vector g(6);
  model_of(problem).objective->oracle()->evaluate(x, g);
  CHECK(g.dot(x) - g.minCoeff() <= 1.01e-12);
}

}  // namespace minorant::testing
