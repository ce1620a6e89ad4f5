#include "atoms/checks.hpp"

namespace minorant::testing {

TEST_CASE("sigmoid keeps its digits in both tails", "[atoms]") {
  CHECK(value_of("sigmoid(x)", {std::log(3)}) == near(0.75));
  CHECK(value_of("sigmoid(x)", {-700}) == near(std::exp(-700)));
  CHECK(value_of("sigmoid(x) + sigmoid(-x)", {1e300}) == 1);
  const Model model = model_of({{"minimize", "sigmoid(x)"}});
  Vector g(1);
  model.objective->oracle()->evaluate(Vector{{100.0}}, g);
  CHECK(g[0] == near(std::exp(-100)));
  CHECK(model.objective->is_convex() == false);
  CHECK(model.objective->constants().L.value_or(Constant{}).value == near(1 / std::sqrt(108)));
}

TEST_CASE("sinh and cosh are convex where they should be", "[atoms]") {
  check_solved({{"minimize", "cosh(x) - 0.75x"}}, 1.25 - 0.75 * std::log(2));
  check_solved({{"minimize", "sinh(x) - 1.25x"}, {"over", "x >= 0"}}, 0.75 - 1.25 * std::log(2));
  CHECK(model_of({{"minimize", "sinh(x)"}}).objective->is_convex() == false);
}

TEST_CASE("sign is −1, 0 or 1, and jumps", "[atoms]") {
  CHECK(value_of("[1, 10, 100]'*sign([-3, 0, 1e-300]) + x") == 99);
  CHECK(value_of("[1, 10, 100]'*sign(x)", {-3, 0, 2}) == 99);
  const Model model = model_of({{"minimize", "x^2 + sign(x)"}});
  CHECK(model.objective->is_convex() != true);
  CHECK_FALSE(model.objective->is_smooth());
  const Json result = solve({{"minimize", "x^2"},
                             {"start", {-3}},
                             {"iterations", 1},
                             {"methods", {{{"method", "subgradient"}, {"step", "0.5 + 0.25sign(g)"}}}}});
  CHECK(result["runs"][0]["trace"]["step"][0] == 0.25);
}

TEST_CASE("square, log2 and log10 are the power and the logarithm", "[atoms]") {
  CHECK(model_of({{"minimize", "sum(square(x - [1, 2]))"}}).objective->is_quadratic());
  CHECK(value_of("log10(1000) + x") == 3);
  CHECK(value_of("log2(2^29) + x") == 29);
  CHECK(value_of("log10(x)", {100}) == near(2));
  CHECK(error_of("log2(-1) + sum(x)") == "undefined-value");
  check_solved({{"minimize", "x'*log2(x)"}, {"dimension", 8}, {"over", "simplex"}}, -3);
}

TEST_CASE("no function after the first release is reserved", "[atoms]") {
  for (const std::string name :
       {"sigmoid", "sign", "diff", "var", "std", "kl", "inv", "solve", "det", "prod"}) {
    CAPTURE(name);
    CHECK(model_of({{"let", {{name, 3}}}, {"minimize", name + "(x - 2)^2"}}).start_value == 12);
  }
}

}  // namespace minorant::testing
