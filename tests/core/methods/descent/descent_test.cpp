#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json descend(Json problem, const std::string& method, const std::string& scheme = "wolfe") {
  problem["methods"] = {{{"method", method}, {"scheme", scheme}}};
  const Json result = solve(problem);
  INFO(result.value("error", Json()));
  return result.at("runs")[0];
}

Json from_start(const std::string& formula, const Json& start) {
  return {{"minimize", formula}, {"start", start}};
}

void check_converges(const Json& run, double optimum, double tolerance) {
  CHECK(run["status"] == "converged");
  CHECK(run["value"].get<double>() == Approx(optimum).epsilon(0).margin(tolerance));
}

Json maxquad() {
  Json problem = {{"start", "ones(10)"}};
  std::string pieces;
  for (int k = 1; k <= 5; ++k) {
    Matrix a = Matrix::Zero(10, 10);
    Vector b(10);
    for (int i = 1; i <= 10; ++i) {
      for (int j = i + 1; j <= 10; ++j)
        a(i - 1, j - 1) = a(j - 1, i - 1) = std::exp(1.0 * i / j) * std::cos(i * j) * std::sin(k);
      a(i - 1, i - 1) = i * std::abs(std::sin(k)) / 10 + a.row(i - 1).cwiseAbs().sum();
      b[i - 1] = std::exp(1.0 * i / k) * std::sin(i * k);
    }
    const std::string index = std::to_string(k);
    problem["let"]["A" + index] = json_of(a);
    problem["let"]["b" + index] = json_of(b);
    pieces.append(k > 1 ? ", x'*A" : "x'*A").append(index).append("*x - dot(x, b").append(index).append(")");
  }
  problem["minimize"] = "max(" + pieces + ")";
  return problem;
}

}  // namespace

TEST_CASE("The global step is x + v/a", "[descent]") {
  // df(1) runs from (1, 0) to (−1, −2), and its shortest point is (½, −½).
  const Json run = descend(from_start("|x|", {1}), "global-hypodifferential");
  CHECK(run["trace"]["residual"][0].get<double>() == Approx(std::sqrt(0.5)));
  CHECK(run["trace"]["step"][0].get<double>() == Approx(2));
  CHECK(run["iterations"] == 1);
  check_converges(run, 0, 1e-15);
}

TEST_CASE("Every method and scheme solves small piecewise-affine problems", "[descent]") {
  const std::string method = GENERATE("steepest-descent", "hypodifferential", "global-hypodifferential");
  const std::string scheme = GENERATE("wolfe", "greedy", "cyclic");
  INFO(method << ' ' << scheme);
  check_converges(descend(from_start("|x - 1| + 2|y + 2|", {4, 1}), method, scheme), 0, 1e-10);
  check_converges(descend(from_start("max(x, y, 3 - x - y)", {4, -1}), method, scheme), 1, 1e-10);
  check_converges(descend(from_start("max(|x| + |y|, |x - 2| + |y - 2|) + |x - y|", {4, -1}), method, scheme),
                  2, 1e-10);
  check_converges(descend(from_start("pos(1 - x) + pos(1 - x - y)", {-4, 1}), method, scheme), 0, 1e-10);
}

TEST_CASE("Hypodifferential descent reaches the optima of Lukšan and Vlček's problems", "[descent]") {
  const auto value = [](const Json& problem) {
    return descend(problem, "hypodifferential")["value"].get<double>();
  };
  CHECK(value(from_start("max(x^2 + y^4, (2-x)^2 + (2-y)^2, 2exp(y-x))", {1, -0.1})) ==
        Approx(1.9522245).margin(1e-3));
  CHECK(value(from_start("max(x^4 + y^2, (2-x)^2 + (2-y)^2, 2exp(y-x))", {2, 2})) ==
        Approx(2).epsilon(1e-11));
  CHECK(value(from_start("max(5x + y, -5x + y, x^2 + y^2 + 4y)", {1, 1})) == Approx(-3).epsilon(1e-11));
  CHECK(value(from_start("x^2 + y^2 + 10max(0, 4 - 4x - y, 6 - x - 2y)", {-1, 5})) ==
        Approx(7.2).epsilon(1e-11));
  CHECK(value(from_start("max(-x - y, -x - y + x^2 + y^2 - 1)", {-0.5, -0.5})) ==
        Approx(-std::sqrt(2)).epsilon(1e-11));
  CHECK(value(from_start("-x + 20max(x^2 + y^2 - 1, 0)", {0.8, 0.6})) == Approx(-1).margin(1e-3));
  CHECK(value(from_start("-x + 2(x^2 + y^2 - 1) + 1.75|x^2 + y^2 - 1|", {-1, -1})) ==
        Approx(-1).margin(1e-3));
  CHECK(value(from_start("max(x.^2)", "vcat(1:10, -(11:20))")) < 1e-8);
  CHECK(value(maxquad()) == Approx(-0.8414083).margin(1e-3));
  const std::string rosen_suzuki =
      "x1^2 + x2^2 + 2x3^2 + x4^2 - 5x1 - 5x2 - 21x3 + 7x4 + 10max(0, norm(x)^2 + x1 - x2 + x3 - x4 - 8,"
      " norm(x)^2 + x2^2 + x4^2 - x1 - x4 - 10, x1^2 + x2^2 + x3^2 + 2x1 - x2 - x4 - 5)";
  CHECK(value(from_start(rosen_suzuki, {0, 0, 0, 0})) == Approx(-44).margin(1e-3));
}

TEST_CASE("Piecewise-affine problems converge to rounding, however they are scaled", "[descent]") {
  const std::string method = GENERATE("hypodifferential", "global-hypodifferential");
  INFO(method);
  check_converges(descend(from_start("50*max(x) - sum(x)", "(1:50) - 25.5"), method), 0, 1e-11);
  check_converges(descend(from_start("norm(hilbert(50)*x, 1)", "ones(50)"), method), 0, 1e-11);
  check_converges(descend(from_start("norm(hilbert(50)*x, inf)", "ones(50)"), method), 0, 1e-11);
  check_converges(descend(from_start("norm(x - (1:200), 1)", "zeros(200)"), method), 0, 1e-10);
  check_converges(descend(from_start("|1e-9x - 1| + |1e9y - 1| + 1", {0, 0}), method), 1, 1e-12);
  check_converges(descend(from_start("|x - 1e12| + |x + y|", {0, 0}), method), 0, 1e-3);
  check_converges(descend(from_start("max(|x| + |y - 1|, y - 1e12) + 1e9", {3, 0}), method), 1e9, 1e-6);
}

TEST_CASE("A fit recovers planted coefficients through outliers and bad scales", "[descent]") {
  const int rows = GENERATE(60, 10'000);
  const int columns = rows == 60 ? 4 : 20;
  const Json data = {{"m", rows},
                     {"n", columns},
                     {"scales", "exp(linspace(-7, 7, n))"},
                     {"A", "randn(m, n, 1)*diag(scales)"},
                     {"b", "A*(1./scales) + 100*pos(randn(m, 1, 2) - 1).*randn(m, 1, 3)"}};
  const Json run = descend({{"let", data}, {"minimize", "norm(A*x - b, 1)"}}, "global-hypodifferential");
  CHECK(run["status"] == "converged");
  CHECK((vector_of(run["x"]).array() * Vector::LinSpaced(columns, -7, 7).array().exp() - 1).abs().maxCoeff() <
        1e-12);
}

TEST_CASE("A run that an MDM scheme cannot finish is stalled, and never raises f", "[descent]") {
  const Json problem = {{"let", {{"A", "hcat(ones(80), 100 + randn(80, 3, 1))"}, {"b", "randn(80, 1, 2)"}}},
                        {"minimize", "norm(A*x - b, 1)"}};
  const double optimum = descend(problem, "global-hypodifferential")["value"];
  const Json run = descend(problem, "global-hypodifferential", "cyclic");
  CHECK(run["status"] == "stalled");
  CHECK(run["reason"]["code"] == "descent-inner-solver");
  CHECK(run["value"].get<double>() >= optimum - 1e-12);
  CHECK(run["trace"]["f"] == run["trace"]["best"]);
}

TEST_CASE("An unbounded problem is reported, and a level ray is not", "[descent]") {
  const std::string method = GENERATE("steepest-descent", "hypodifferential", "global-hypodifferential");
  for (const char* formula :
       {"|x| + y", "x + y", "max(x + y, x - y)", "|x - 3y| + 1e-6x", "|x| + |y| - 1.001x"}) {
    INFO(method << ' ' << formula);
    CHECK(descend(from_start(formula, {1, 1}), method)["status"] == "unbounded");
  }
  check_converges(descend(from_start("|0.1x - 0.3y| + 0.1x - 0.3y", {7, 1}), method), 0, 1e-12);
  CHECK(descend(from_start("|x| - y^2", {1, 1}), "hypodifferential")["status"] == "unbounded");
}

TEST_CASE("A far start does not pass for convergence", "[descent]") {
  for (const double far : {1e15, 1e20}) {
    check_converges(descend(from_start("|x - 1| + 2|y|", {far, -far}), "steepest-descent"), 0, 1e-12);
  }
  for (const char* method : {"steepest-descent", "hypodifferential", "global-hypodifferential"}) {
    for (const double far : {1e160, 1e308}) {
      const Json run = descend(from_start("|x|", Json::array({far})), method);
      INFO(method << " from " << far);
      CHECK((run["status"] != "converged" || run["value"].get<double>() <= 1e-12));
    }
  }
}

TEST_CASE("Steepest descent jams on Wolfe's function", "[descent]") {
  Json problem = from_start("if(x > |y|, 5sqrt(9x^2 + 16y^2), 9x + 16|y| + pos(-x)^9)", {3, 2});
  problem["assume"] = {{"convex", true}};
  problem["iterations"] = 15;
  const Json run = descend(problem, "steepest-descent");
  CHECK(run["status"] == "iteration-limit");
  CHECK(vector_of(run["x"]).norm() < 0.01);
  CHECK(descend(problem, "hypodifferential")["reason"]["code"] == "calculus-not-smooth");
}

TEST_CASE("Curved problems converge at the rounding of large data", "[descent]") {
  const std::string method = GENERATE("steepest-descent", "hypodifferential");
  INFO(method);
  check_converges(descend(from_start("1e9*((x - pi)^2 + (x + 3y - 1)^2)", {0, 0}), method), 0, 1e-15);
  check_converges(descend(from_start("(x - 2)^2 + 3|y|", {0, 1}), method), 0, 1e-11);
  // Soft thresholding gives x = (2, 0, −1)·1e6.
  check_converges(descend(from_start("0.5*norm(x - 1e6*[3, 0.5, -2])^2 + 1e6*norm(x, 1)", {1, 1, 1}), method),
                  4.125e12, 1);
}

TEST_CASE("Large problems take the direct path or are declined with a reason", "[descent]") {
  check_converges(descend({{"minimize", "norm(x - 1)^2"}, {"dimension", 100'000}}, "hypodifferential"), 0,
                  1e-12);
  const Json separable = {{"minimize", "norm(x - 1, 1)"}, {"dimension", 20'000}, {"iterations", 1}};
  CHECK(descend(separable, "hypodifferential")["reason"]["code"] == "descent-too-many-numbers");
  const Json two_pieces = {{"minimize", "max(norm(x - 1)^2, norm(x + 1)^2)"}, {"start", "2*ones(20000)"}};
  check_converges(descend(two_pieces, "hypodifferential"), 20'000, 1e-7);
}

TEST_CASE("The descent methods say why they do not apply", "[descent]") {
  const Json curved = descend(from_start("|x| + y^2", {1, 1}), "global-hypodifferential");
  CHECK(curved["reason"]["code"] == "descent-needs-piecewise-affine");
  const Json bounded = descend({{"minimize", "|x| + |y|"}, {"over", "ball(1)"}}, "steepest-descent");
  CHECK(bounded["reason"]["code"] == "descent-needs-whole-space");
}

}  // namespace minorant::testing
