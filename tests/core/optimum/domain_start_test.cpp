#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {

TEST_CASE("a start is found inside the domain and the set", "[optimum]") {
  const char* text = GENERATE(
      R"j({"minimize": "x - log(x - 3)"})j", R"j({"minimize": "x - log(x - 1e20)"})j",
      R"j({"minimize": "-log(x - 3) - log(3.000001 - x)"})j",
      R"j({"minimize": "-log(1e-30x) - log1p(-x - 2y - 5)"})j",
      R"j({"let": {"A": "randn(200, 40, 1)", "b": "A*(5 + randn(40, 1, 2)) + 0.01"}, "minimize": "-sum(log(b - A*x))"})j",
      R"j({"minimize": "-sum(log(x))", "dimension": 2000})j",
      R"j({"minimize": "-sum(log(x))", "over": "x >= 0, [1, 2, 3]'*x <= 1"})j",
      R"j({"minimize": "-log(x1 - 0.9) - sum(log(x))", "over": "simplex", "dimension": 5})j",
      R"j({"minimize": "sum(xlogx(x - [1, 2]))"})j", R"j({"minimize": "x^2/y", "over": "y >= 0"})j",
      R"j({"minimize": "-log(log(log(x) - 1) - 1)"})j",
      R"j({"minimize": "-log(1 - (x - 5)^2 - (y + 7)^2)"})j",
      R"j({"minimize": "-logdet([x, 5; 5, y - 30])"})j", R"j({"minimize": "-log(x*y)", "over": "x <= 0"})j",
      R"j({"minimize": "sqrt(x) + sqrt(-x) - log(y)"})j", R"j({"minimize": "1/x^3", "over": "x <= 0"})j",
      R"j({"minimize": "log(x^2 - 9)"})j", R"j({"minimize": "exp(1000 - x)"})j",
      R"j({"minimize": "if(x < 5, -log(x - 1), log(x - 1e9))", "over": "x <= 4"})j",
      R"j({"minimize": "kl(x, y)"})j");
  CAPTURE(text);
  const Model model = model_of(Json::parse(text));
  CHECK(std::isfinite(model.start_value));
  REQUIRE(model.notices.size() == 1);
  CHECK(model.notices[0].code == "start-found");
  Vector projected = model.start;
  model.set->project(projected);
  CHECK((projected - model.start).norm() <= 8 * kEpsilon * model.start.norm());
}

TEST_CASE("the start that is found is neither far away nor at the edge", "[optimum]") {
  const double beyond = model_of({{"minimize", "x - log(x - 3)"}}).start[0];
  CHECK((beyond >= 3.5 && beyond <= 4));
  const double between = model_of({{"minimize", "-log(x - 3) - log(3.4 - x)"}}).start[0];
  CHECK((between >= 3.1 && between <= 3.3));
}

TEST_CASE("a start that is given, or is inside the domain, stays", "[optimum]") {
  CHECK(solve({{"minimize", "-log(x - 3)"}, {"start", {0}}})["error"]["code"] == "undefined-at-start");
  const Model model = model_of({{"minimize", "xlogx(x) - log(1 - x)"}});
  CHECK(model.start[0] == 0);
  CHECK(model.notices.empty());
}

TEST_CASE("a domain that misses the set is an error", "[optimum]") {
  const char* text =
      GENERATE(R"j({"minimize": "log(x) + log(-x)"})j", R"j({"minimize": "-log(x - 3)", "over": "x <= 3"})j",
               R"j({"minimize": "sqrt(-1 - x^2)"})j", R"j({"minimize": "logdet([x, 1; 1, -x])"})j");
  CAPTURE(text);
  CHECK(solve(Json::parse(text))["error"]["code"] == "undefined-at-start");
}

}  // namespace minorant::testing
