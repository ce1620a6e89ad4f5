#include "atoms/checks.hpp"
#include "common/random.hpp"
#include "graph/graph.hpp"

namespace minorant::testing {

TEST_CASE("diff and cumsum match their definitions, at a cost in proportion to the length", "[atoms]") {
  const Index n = GENERATE(2, 32, 33, 36, 37, 1001, 50'000);
  CAPTURE(n);
  const Vector x = (100 * Random(1).normal(n)).array().round();
  double sums = 0;
  double differences = 0;
  for (Index i = 0; i < n; ++i)
    differences += i == 0 ? 0 : static_cast<double>(i) * std::abs(x[i] - x[i - 1]);
  double running = 0;
  for (Index i = 0; i < n; ++i) sums += static_cast<double>(i + 1) * std::abs(running += x[i]);
  for (const std::string of : {"x", "v"}) {
    for (const auto& [formula, expected] : {std::pair("(1:n)'*abs(cumsum(" + of + "))", sums),
                                            std::pair("abs(diff(" + of + "'))*(1:n-1)", differences)}) {
      const Model model =
          model_of({{"let", {{"v", json_of(x)}}}, {"minimize", formula}, {"start", json_of(x)}});
      CHECK(model.start_value == expected);
      CHECK(model.objective->cost() <= 30 * static_cast<double>(n));
    }
  }
}

TEST_CASE("problems with diff and cumsum are solved", "[atoms]") {
  // Each side of the jump moves in by λ over its length.
  check_solved({{"minimize", "norm(x - [0, 0, 3, 3])^2/2 + norm(diff(x), 1)"}}, 2.5);
  // In the running sums s, this is ‖s − 1‖² + sₙ.
  check_solved({{"minimize", "norm(cumsum(x) - 1)^2 + sum(x)"}, {"dimension", 100}}, 0.75);
}

TEST_CASE("softmax does not overflow", "[atoms]") {
  CHECK(value_of("softmax(x)[2]", {0, std::log(3)}) == near(0.75));
  CHECK(value_of("softmax(x)[2]", {-1e4, 1e4}) == 1);
  CHECK(value_of("softmax([1e4, 1e4])[1] + x") == 0.5);
}

TEST_CASE("functions of a vector refuse other shapes", "[atoms]") {
  for (const std::string name : {"diff", "cumsum", "softmax"})
    CHECK(error_of("sum(" + name + "(x*x'))") == "not-a-vector");
  CHECK(error_of("diff(x1)") == "diff-of-a-number");
}

}  // namespace minorant::testing
