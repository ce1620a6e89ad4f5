#include "atoms/checks.hpp"
#include "graph/hessian.hpp"

namespace minorant::testing {

TEST_CASE("var and std divide by n, and survive a large mean", "[atoms]") {
  CHECK(value_of("var([2, 4, 4, 4, 5, 5, 7, 9] + 1e9) + x") == 4);
  CHECK(value_of("std(x + 1e9)", {2, 4, 4, 4, 5, 5, 7, 9}) == near(2));
  CHECK(value_of("std(x) + var(x)", {5}) == 0);
  // The free entries go to the mean.
  check_solved({{"minimize", "var(x)"}, {"dimension", 50}, {"over", "x1 = 0, x2 = 10"}}, 1);
  check_solved({{"minimize", "std(x)"}, {"dimension", 50}, {"over", "x1 = 0, x2 = 10"}}, 1);
}

TEST_CASE("prod has both derivatives where factors are 0", "[atoms]") {
  CHECK(value_of("prod(1:5) + x") == 120);
  const auto [x, column] = GENERATE(table<Vector, Vector>({{Vector{{2, 3, 5}}, Vector{{5, 0, 2}}},
                                                           {Vector{{0, 3, 5}}, Vector{{5, 0, 0}}},
                                                           {Vector{{2, 0, 5}}, Vector{{5, 0, 2}}},
                                                           {Vector{{0, 0, 5}}, Vector{{5, 0, 0}}}}));
  const Model model = model_of({{"minimize", "prod(x)"}, {"dimension", 3}});
  CHECK(model.objective->is_convex() == false);
  Evaluator at(model.objective->graph());
  at.input() = x;
  at.forward();
  at.differentiate();
  Vector g;
  at.backward(g);
  CHECK(g == Vector{{x[1] * x[2], x[0] * x[2], x[0] * x[1]}});
  at.bend();
  Hessian hessian(at);
  hessian.follow();
  hessian.apply(Vector::Unit(3, 1), g);
  CHECK((g - column).norm() <= 8 * kEpsilon * column.norm());
}

TEST_CASE("geomean neither overflows nor underflows, and has no value below 0", "[atoms]") {
  CHECK(value_of("geomean([4, 9]) + x") == 6);
  CHECK(value_of("geomean(x)", std::vector<double>(5000, 1e-200)) == near(1e-200));
  CHECK(value_of("geomean(x*2.^(1:999))", {1}) == near(std::ldexp(1, 500), 1000));
  CHECK(value_of("geomean(x)", {3}) == 3);
  CHECK(value_of("geomean(x)", {0, 7}) == 0);
  CHECK(error_of("geomean([-1, -1]) + sum(x)") == "undefined-value");
  CHECK(error_of("geomean(-1) + sum(x)") == "undefined-value");
}

TEST_CASE("the greatest geometric mean within a budget spends equally", "[atoms]") {
  const int n = GENERATE(2, 5, 60);
  check_solved({{"let", {{"p", "1:" + std::to_string(n)}}},
                {"minimize", "-geomean(x)"},
                {"over", "x >= 0, p'*x <= 7"}},
               -7.0 / n / std::exp(std::lgamma(n + 1) / n));
}

TEST_CASE("kl takes 0·ln 0 as 0, and is convex in both arguments", "[atoms]") {
  CHECK(value_of("kl([0, 1], [0, 0.5]) + x") == near(std::log(2)));
  CHECK(value_of("kl(x, [1, 2])", {0, 1}) == near(-std::log(2)));
  CHECK(value_of("kl(x1, x2)", {1e200, 1e-200}) == near(400e200 * std::log(10)));
  CHECK(value_of("kl(x1, x2)", {3 + 0x1p-40, 3}) == near(0x1p-40 + 0x1p-80 / 6));
  CHECK(error_of("kl([1, -1, 1], x)") == "kl-of-negative");
  CHECK(error_of("kl([1, 1], x)") == "different-shapes");
  check_solved({{"minimize", "kl(x, [1, 2, 5])"}, {"over", "simplex"}}, -std::log(8));
  check_solved({{"minimize", "kl([0, 1, 3], x)"}, {"over", "simplex"}}, 4 * std::log(4));
  // The best y is x.
  check_solved({{"minimize", "kl(x, y) + y + (x - 2)^2"}, {"start", {3, 1}}}, 1.75);
  check_solved({{"minimize", "kl(x, y) + y + (x - 2)^2"}}, 1.75);
}

TEST_CASE("the derivatives and constants of the reductions hold on a box", "[atoms]") {
  const std::string formula = GENERATE(
      "-geomean(x)", "-geomean(sqrt(x) + 1)", "geomean(x.^2)", "-geomean(x - 0.6)", "prod(x)", "prod(x - 1)",
      "var(x)", "std(x.^2)", "kl(x, [1, 2, 3])", "kl([1, 2, 3], x)", "kl(x, x[[2, 3, 1]])",
      "kl(x1, 3 - x1) + x2 + x3", "kl(x, sqrt(x))", "kl(x.^2, x1)", "kl(x, x.^2)");
  check_calculus({{"minimize", formula}, {"over", "box(0.5, 2)"}, {"start", {1.1, 1.3, 0.9}}});
}

}  // namespace minorant::testing
