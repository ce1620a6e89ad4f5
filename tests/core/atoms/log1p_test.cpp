#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {

TEST_CASE("log1p keeps the digits of a small argument, and ends at −1", "[atoms]") {
  const Model model = model_of({{"minimize", "log1p(x)"}});
  const std::unique_ptr<Oracle> f = model.objective->oracle();
  CHECK(f->value(Vector{{1e-20}}) == 1e-20);
  CHECK(f->value(Vector{{1e-8}}) == Approx(1e-8 - 0.5e-16).epsilon(1e-15));
  CHECK(f->value(Vector{{-1.0}}) == -kInfinity);
  CHECK(std::isnan(f->value(Vector{{-2.0}})));
}

TEST_CASE("problems with log1p are proved convex, and solved", "[atoms]") {
  const auto [formula, optimum] = GENERATE(table<std::string, double>(
      {{"x - 2log1p(x)", 1 - 2 * std::log(2)}, {"log1p(exp(x)) - x/2", std::log(2)}}));
  const Json result = solve({{"minimize", formula}, {"start", {3}}, {"iterations", 1}});
  CHECK(result["convex"] == true);
  CHECK(result["optimum"]["upper"].get<double>() == Approx(optimum).epsilon(1e-14));
  CHECK(result["optimum"]["lower"].get<double>() == Approx(optimum).epsilon(1e-9));
}

TEST_CASE("a value named log1p is still a factor, in every field", "[atoms]") {
  const Json result = solve({{"let", {{"log1p", 3}, {"c", "log1p(2)"}}},
                             {"minimize", "log1p(x - c)^2"},
                             {"over", "x <= log1p(1)"},
                             {"methods", {{{"method", "subgradient"}, {"step", "log1p(0.5)"}}}}});
  CHECK(result["optimum"]["upper"].get<double>() == Approx(27).epsilon(1e-14));
  CHECK(result["runs"][0]["trace"]["step"][0] == 1.5);
}

}  // namespace minorant::testing
