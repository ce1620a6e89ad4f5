#include "methods/framework/line_search.hpp"

#include <catch2/catch.hpp>
#include <numbers>

#include "common/random.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

class CountingOracle final : public Oracle {
 public:
  explicit CountingOracle(const Objective& objective) : inner_(objective.oracle()) {}

  double value(const Vector& x) override { return inner_->value(x); }
  double smoothed(const Vector& x, double smoothing, Vector& g) override {
    return inner_->smoothed(x, smoothing, g);
  }

  double evaluate(const Vector& x, Vector& g) override {
    ++evaluations;
    return inner_->evaluate(x, g);
  }

  int evaluations = 0;

 private:
  std::unique_ptr<Oracle> inner_;
};

struct SearchedLine {
  double x;
  bool unbounded;
  int evaluations;
};

// In one variable, from `start` in the direction `direction`.
SearchedLine search_line(const std::string& formula, double start, double direction = 1,
                         double longest = kInfinity) {
  const Model model = model_of({{"minimize", formula}, {"start", {start}}});
  CountingOracle oracle(*model.objective);
  Iterate from{model.start, 0, Vector(1)};
  from.value = oracle.evaluate(from.x, from.g);
  const LineMinimum found =
      LineSearch(*model.objective, oracle).minimise(from, Vector::Constant(1, direction), longest);
  return {start + found.step * direction, found.unbounded, oracle.evaluations - 1};
}

Approx to_rounding(double x) { return Approx(x).epsilon(8 * kEpsilon); }

}  // namespace

TEST_CASE("a line search on a quadratic takes one evaluation", "[line-search]") {
  for (const double longest : {10.0, kInfinity}) {
    const SearchedLine found = search_line("3(x - 0.3)^2", -1, 1, longest);
    CHECK(found.x == to_rounding(0.3));
    CHECK(found.evaluations == 1);
  }
  CHECK(search_line("(x - 5)^2", 0, 1, 2).x == 2);
  CHECK(search_line("(x - 5)^2", 0, -1).x == 0);
  CHECK(search_line("-x^2", 1, 1, 3).x == 4);
  CHECK(search_line("1e-20 x^2 - x", 0).x == Approx(5e19).epsilon(1e-12));
}

TEST_CASE("a line search finds smooth minima and kinks to rounding, in few evaluations", "[line-search]") {
  const std::vector<std::pair<std::string, double>> lines = {
      {"exp(x) - 2x", std::numbers::ln2},
      {"|x - 0.3|", 0.3},
      {"1000 + max(-1000(x - 0.3), 0.001(x - 0.3))", 0.3},
      {"max(exp(-x), exp(3x - 1))", 0.25},
      {"|x - 0.1| + 2|x - 0.7| + |x - 0.9| + x^2/10", 0.7},
      {"-log(x + 2) - log(3 - x)", 0.5},
      {"xlogx(x + 1) + xlogx(2 - x)", 0.5},
  };
  for (const auto& line : lines) {
    for (const double direction : {1e-9, 1.0, 1e9}) {
      CAPTURE(line.first, direction);
      const SearchedLine found = search_line(line.first, -1, direction);
      CHECK(found.x == Approx(line.second).epsilon(0).margin(4e-15));
      CHECK(found.evaluations <= 60);
    }
  }
}

TEST_CASE("a line search stays where f is defined", "[line-search]") {
  CHECK(search_line("if(x <= 0.7, -x, log(-x))", 0).x == to_rounding(0.7));
  CHECK(search_line("x - log(x)", 100, -1, 1e6).x == Approx(1).epsilon(1e-13));
}

TEST_CASE("a line search tells a ray that falls for ever from one that levels out", "[line-search]") {
  for (const char* formula : {"-x", "-x^2", "|x| - 2x", "-log(x)", "-exp(x)"}) {
    CAPTURE(formula);
    CHECK(search_line(formula, 1).unbounded);
  }
  for (const char* formula : {"1/x", "exp(-x)", "pos(5 - x)", "|x - 1e50|", "x^(-0.01)"}) {
    CAPTURE(formula);
    const SearchedLine found = search_line(formula, 1);
    CHECK_FALSE(found.unbounded);
    CHECK(found.x >= 5);
  }
}

TEST_CASE("a line search ends at a lower local minimum of a function that is not convex", "[line-search]") {
  Random random(1);
  const auto f = [](double x) { return std::sin(7 * x) + x * x / 10; };
  const auto slope = [](double x) { return 7 * std::cos(7 * x) + x / 5; };
  for (int trial = 0; trial < 100; ++trial) {
    const double start = 3 * random.normal();
    const double x =
        search_line("sin(7x) + x^2/10", start, -slope(start), trial % 2 == 0 ? kInfinity : 1e4).x;
    REQUIRE(f(x) < f(start));
    REQUIRE(std::abs(slope(x)) <= 1e-11);
  }
}

}  // namespace minorant::testing
