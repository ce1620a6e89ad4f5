// Optima and multipliers in closed form, and the problems that have neither.
#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json solve_statement(const std::string& statement, const Json& methods = Json::array(),
                     int iterations = 200) {
  return solve({{"statement", statement}, {"methods", methods}, {"iterations", iterations}});
}

bool has_notice(const Json& result, const std::string& code) {
  return std::any_of(result["notices"].begin(), result["notices"].end(),
                     [&](const Json& notice) { return notice["code"] == code; });
}

void check_bracket(const Json& result, double optimum) {
  REQUIRE(result.value("error", Json()) == nullptr);
  for (const char* end : {"lower", "upper"})
    CHECK(result["optimum"][end].get<double>() == Approx(optimum).margin(1e-11).epsilon(0));
}

}  // namespace

TEST_CASE("each typed relation has its multiplier, with the sign of its term in the Lagrangian",
          "[constraints]") {
  const auto [statement, optimum, prices] =
      GENERATE(table<std::string, double, std::vector<std::vector<double>>>({
          {"min 3x + 4y s.t. x^2 + y^2 <= 4", -10, {{1.25}}},
          {"min 3x + 4y s.t. 2 >= norm([x, y])", -10, {{5}}},
          {"max x + y s.t. 0 <= x <= 1, 2y <= 4", 3, {{0}, {1}, {0.5}}},
          {"min x^2 + y^2 s.t. x + y = 2", 2, {{-2}}},
          {"min x^2 + y^2 s.t. 2 = x + y", 2, {{2}}},
          {"min y - x s.t. exp(x) <= y, y <= inf", 1, {{1}, {0}}},
          {"min x + y s.t. log(x) + log(y) >= 0", 2, {{1}}},
          {"min x + y s.t. ball(1), y >= 0", -1, {{1}}},
          {"min |x - 2| + 2|y| s.t. x + y <= 1", 1, {{1}}},
          {"min x^1.5 + x + y^2 s.t. x >= 0, y >= 1", 1, {{1}, {2}}},
          {"min x + y s.t. [x, 1; 1, y] >> 0", 2, {{1, -1, -1, 1}}},
          {"min x_1 + 2x_2 s.t. x_i >= i for i in 1:2", 5, {{1, 2}}},
      }));
  CAPTURE(statement);
  const Json result = solve_statement(statement);
  check_bracket(result, optimum);
  const Json& multipliers = result["optimum"]["multipliers"];
  REQUIRE(multipliers.size() == prices.size());
  for (std::size_t j = 0; j < prices.size(); ++j) {
    CHECK_THAT(multipliers[j]["value"].get<std::vector<double>>(),
               Catch::Approx(prices[j]).margin(1e-9).epsilon(0));
    CHECK(multipliers[j]["active"][0] == (prices[j][0] != 0));
  }
}

TEST_CASE("without Slater's condition the optimum is found, and multipliers only if they exist",
          "[constraints]") {
  const auto [statement, optimum, exist] = GENERATE(table<std::string, double, bool>({
      {"min x s.t. x^2 <= 0", 0, false},
      {"min y s.t. (x - 1)^2 + y^2 <= 1, (x + 1)^2 + y^2 <= 1", 0, false},
      {"min x s.t. (x - 1)^2 + y^2 <= 1, (x + 1)^2 + y^2 <= 1", 0, true},
      {"min x + y s.t. x^2 + y^2 <= 1, 3x + 4y >= 5", 1.4, false},
      {"min x + y s.t. norm([x, y]) <= 1, norm([x - 3, y - 4]) <= 4", 1.4, false},
      {"min x + y s.t. y >= x^2, y <= 0", 0, false},
      {"min x + y s.t. x^4 + exp(y) - y <= 1", 0, false},
      {"min y s.t. [x, y; y, 0] >> 0", 0, false},
      {"min x + y s.t. [x, y; y, 0] >> 0", 0, true},
      {"min -sqrt(x) s.t. -1 <= x <= 0", 0, false},
      {"min x s.t. x^2 + y^2 <= 2, x + y <= 0, x + y >= 0", -1, true},
  }));
  CAPTURE(statement);
  const Json result = solve_statement(statement);
  check_bracket(result, optimum);
  CHECK(result["optimum"]["multipliers"].is_null() == !exist);
  CHECK(has_notice(result, "no-multipliers") == !exist);
}

TEST_CASE("a fall without limit is seen along a ray or a curve, and an infimum is not one", "[constraints]") {
  for (const char* statement : {"min -y s.t. y >= x^2", "min -x s.t. y >= x^2", "max log(x) s.t. y >= x^2",
                                "min x + y + z s.t. sqrt(x^2 + y^2) <= z"}) {
    CAPTURE(statement);
    CHECK(solve_statement(statement).at("optimum").is_null());
  }
  CHECK(solve_statement("min y s.t. exp(x) <= y")["optimum"]["value"].get<double>() ==
        Approx(0).margin(1e-9));
  CHECK(solve_statement("min 1e-12 y - x s.t. y >= x^2")["optimum"]["value"].get<double>() ==
        Approx(-2.5e11).epsilon(1e-9));
}

TEST_CASE("a sparse problem stays sparse", "[constraints]") {
  const Json result = solve({{"dimension", 6000},
                             {"maximize", "sum(x)"},
                             {"over", "x[1:5999].^2 + x[2:6000].^2 <= 2, sum(x) <= 1e4"},
                             {"methods", Json::array()}});
  CHECK(result["optimum"]["lower"].get<double>() == Approx(6000).epsilon(1e-9));
  CHECK(result["optimum"]["upper"].get<double>() == Approx(6000).epsilon(1e-9));
}

TEST_CASE("the barrier stays inside, and its residual bounds its error", "[constraints]") {
  const std::string statement = GENERATE(
      "min (x - 2)^2 + (y - 1)^2 s.t. y >= x^2, x + y <= 2", "min |x - 3| + y s.t. norm([x, y]) <= 1, y >= 0",
      "min x + y s.t. [x, 1; 1, y] >> 0", "min -x - 2y - 3z s.t. x + y + z = 1, x, y, z >= 0, x^2 + z^2 <= 4",
      "min -x - 8y s.t. x^4 + y^4 <= 17");
  CAPTURE(statement);
  const Json result = solve_statement(statement, {"barrier"}, 300);
  const Json& run = result["runs"][0];
  const Model model = model_of({{"statement", statement}});
  CHECK(run["status"] == "converged");
  for (std::size_t k = 0; k < run["trace"]["k"].size(); ++k) {
    const Vector x = vector_of(run["trace"]["x"][k]);
    Vector nearest = x;
    model.set->project(nearest);
    CHECK((nearest - x).norm() <= 1e-12);
    const double error = run["trace"]["f"][k].get<double>() - result["optimum"]["value"].get<double>();
    if (!run["trace"]["residual"][k].is_null())
      CHECK(error <= run["trace"]["residual"][k].get<double>() + 1e-14);
  }
}

// For min x² with x ≥ 1 the step is x = (λ + p)/(2 + p), and λ⁺ = λ + p(1 − x).
TEST_CASE("the augmented Lagrangian takes the textbook's steps, and none counts toward the bracket",
          "[constraints]") {
  const Json result =
      solve_statement("min x^2 s.t. x >= 1", {{{"method", "augmented-lagrangian"}, {"penalty", 8}}});
  const Json& run = result["runs"][0];
  double multiplier = 0;
  for (std::size_t k = 1; k <= 6; ++k) {
    const double x = (multiplier + 8) / 10;
    CHECK(run["trace"]["x"][k][0].get<double>() == Approx(x).epsilon(1e-12));
    CHECK(run["trace"]["violation"][k].get<double>() == Approx(1 - x).margin(1e-12));
    multiplier += 8 * (1 - x);
  }
  CHECK(run["status"] == "converged");
  CHECK(run["best"]["value"].get<double>() == Approx(0.64));
  check_bracket(result, 1);
}

TEST_CASE("a violation in tiny units is no convergence", "[constraints]") {
  const Json run = solve_statement("min x^2 s.t. 1e-15 x >= 1e-15", {"augmented-lagrangian"})["runs"][0];
  CHECK(run["status"] == "converged");
  CHECK(run["value"].get<double>() == Approx(1).epsilon(1e-9));
}

TEST_CASE("the switching method steps on f, or on the constraint that is farthest", "[constraints]") {
  const Json method = {{"method", "switching-subgradient"}, {"step", 1}, {"epsilon", 0.5}};
  const Json path = solve_statement("min -2x - 3y s.t. 100x <= 100, y <= 1", Json::array({method}),
                                    4)["runs"][0]["trace"]["x"];
  CHECK(path == Json{{0, 0}, {2, 3}, {2, 1}, {1, 1}, {3, 4}});
}

TEST_CASE("a method whose oracle is too dear steps aside for those that need none", "[constraints]") {
  Json problem = {{"minimize", "x + y"}, {"over", "y >= x^2, x + y <= 2"}, {"iterations", 10}};
  CHECK(solve(problem)["runs"].back()["method"] == "frank-wolfe");
  problem["iterations"] = 20000;
  const Json result = solve(problem);
  CHECK(has_notice(result, "oracle-too-dear"));
  REQUIRE(result["runs"].size() == 3);
  CHECK(result["runs"][0]["method"] == "barrier");
}

}  // namespace minorant::testing
