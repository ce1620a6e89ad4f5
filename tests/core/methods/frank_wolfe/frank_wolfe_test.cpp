#include <algorithm>
#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "methods/frank_wolfe/frank_wolfe_atoms.hpp"
#include "sets/registry.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json frank_wolfe_run(Json problem, const std::string& variant, const std::string& step = "") {
  Json method = {{"method", "frank-wolfe"}, {"variant", variant}};
  if (!step.empty()) method["step"] = step;
  problem["methods"] = Json::array({method});
  const Json result = solve(problem);
  INFO(result.dump().substr(0, 300));
  REQUIRE(result.contains("runs"));
  return result["runs"][0];
}

// The most by which an error passes the residual that should bound it.
double worst_understatement(const Json& run, double optimum) {
  return ((vector_of(run["trace"]["f"]).array() - optimum) - vector_of(run["trace"]["residual"]).array())
      .maxCoeff();
}

}  // namespace

TEST_CASE("the first Frank–Wolfe steps follow the formulas", "[frank-wolfe]") {
  // From 0 the vertex is (1, 1), the gap 3, and the curvature along the way 6.
  const Json problem = {{"minimize", "x^2 - x + 2y^2 - 2y"}, {"over", "box(0, 1)"}, {"iterations", 1}};
  const Json plain = frank_wolfe_run(problem, "plain");
  CHECK(plain["x"] == Json{1, 1});
  CHECK(plain["trace"]["residual"][0] == 3);
  CHECK(frank_wolfe_run(problem, "plain", "7")["trace"]["step"][0] == 1);
  CHECK(frank_wolfe_run(problem, "plain", "short")["x"][0].get<double>() == Approx(3.0 / 8));
  CHECK(frank_wolfe_run(problem, "plain", "line-search")["x"][0].get<double>() == Approx(0.5));
}

TEST_CASE("away and pairwise steps take weight off the worst atom, and no more than it has",
          "[frank-wolfe]") {
  const Json problem = {
      {"minimize", "x2/10 + x3"}, {"over", "simplex"}, {"start", {0.5, 0.3, 0.2}}, {"iterations", 1}};
  const Json away = frank_wolfe_run(problem, "away");
  CHECK(vector_of(away["x"]).isApprox(Eigen::Vector3d(0.625, 0.375, 0)));
  CHECK(away["x"][2] == 0);
  CHECK(away["trace"]["atoms"] == Json{3, 2});
  const Json pairwise = frank_wolfe_run(problem, "pairwise", "1");
  CHECK(vector_of(pairwise["x"]).isApprox(Eigen::Vector3d(0.7, 0.3, 0)));
  CHECK(pairwise["trace"]["step"][0] == 0.2);
}

TEST_CASE("away and pairwise converge linearly where plain Frank–Wolfe zigzags", "[frank-wolfe]") {
  // The minimum is 1/4, at (0, 0) in the middle of an edge.
  const Json problem = {{"minimize", "x^2 + (y + 0.5)^2"},
                        {"over", "y >= 0, x + y <= 1, y - x <= 1"},
                        {"start", {0.3, 0.6}},
                        {"iterations", 1000}};
  const Json plain = frank_wolfe_run(problem, "plain", "line-search");
  const auto error = [&](int k) { return plain["trace"]["f"][k].get<double>() - 0.25; };
  CHECK(error(500) / error(1000) == Approx(2).epsilon(0.05));
  for (const char* variant : {"away", "pairwise"}) {
    const Json run = frank_wolfe_run(problem, variant);
    CHECK(run["status"] == "converged");
    CHECK(run["iterations"] < 50);
    CHECK(vector_of(run["x"]).norm() <= 1e-11);
  }
}

TEST_CASE("away and pairwise reach the projection on every kind of polytope", "[frank-wolfe]") {
  const Json data = {{"T", "0.4*randn(3, 3, 1)"},
                     {"A", "randn(30, 9, 2)"},
                     {"E", "[1,2,.5; 1,3,1; 2,3,1; 2,4,.3; 3,4,.6; 3,5,1; 4,5,1; 1,5,.1; 1,2,1]"}};
  for (const char* over : {"simplex(2)", "box(-0.3, 0.2)", "l1ball(1, 0.1)", "birkhoff", "flow(E, 1, 5)",
                           "polytope(A, 0.3)", "hull(A/5)"}) {
    const Json problem = {{"let", data},
                          {"dimension", {3, 3}},
                          {"minimize", "norm(x - T)^2"},
                          {"over", over},
                          {"iterations", 20000}};
    Json projected = problem;
    projected["start"] = "T";
    const double optimum = frank_wolfe_run(projected, "plain", "short")["trace"]["f"][0];
    for (const char* variant : {"away", "pairwise"}) {
      for (const char* step : {"line-search", "short"}) {
        CAPTURE(over, variant, step);
        const Json run = frank_wolfe_run(problem, variant, step);
        CHECK(run["status"] == "converged");
        CHECK(run["value"].get<double>() == Approx(optimum).epsilon(0).margin(1e-12));
        CHECK(worst_understatement(run, optimum) <= 1e-14);
      }
    }
  }
}

TEST_CASE("smoothing converges where plain Frank–Wolfe does not", "[frank-wolfe]") {
  // Nesterov's example: the plain method never leaves the triangle of (−1, 0), (0, −1) and the start.
  for (const double scale : {1e-3, 1.0, 1e3}) {
    CAPTURE(scale);
    const Json problem = {
        {"let", {{"c", scale}}}, {"minimize", "c*max(x, y)"}, {"over", "ball(1)"}, {"iterations", 5000}};
    const double optimum = -scale * std::sqrt(0.5);
    CHECK(frank_wolfe_run(problem, "plain")["best"]["value"].get<double>() - optimum > 0.2 * scale);
    const Json smoothed = frank_wolfe_run(problem, "smoothed");
    CHECK(smoothed["value"].get<double>() - optimum < 1e-3 * scale);
    CHECK(worst_understatement(smoothed, optimum) <= 1e-14 * scale);
  }
}

TEST_CASE("the smoothed residual bounds the true error, and falls", "[frank-wolfe]") {
  const std::vector<std::pair<std::string, double>> objectives = {
      {"|x - 0.3| + 2|y + 0.2|", 0},
      {"max(2x, -x) + max(y, -3y)", 0},
      {"norm([x - 0.1, y]) + x/2", 0.05},
      {"max(|x - 0.5|, pos(y), -y)^2 + |x - 0.5|", 0}};
  for (const auto& objective : objectives) {
    for (const char* step : {"2/(k+2)", "line-search"}) {
      CAPTURE(objective.first, step);
      const Json run = frank_wolfe_run(
          {{"minimize", objective.first}, {"over", "box(-1, 1)"}, {"iterations", 3000}}, "smoothed", step);
      CHECK(worst_understatement(run, objective.second) <= 1e-14);
      CHECK(run["best"]["value"].get<double>() - objective.second < 0.02);
      CHECK(vector_of(run["trace"]["residual"]).minCoeff() < 0.1);
    }
  }
}

TEST_CASE("Frank–Wolfe says when it does not apply or cannot move", "[frank-wolfe]") {
  const Json kinked = {{"minimize", "max(x, y)"}, {"over", "ball(1)"}};
  CHECK(frank_wolfe_run(kinked, "plain", "short")["status"] == "not-applicable");
  CHECK(frank_wolfe_run(kinked, "plain", "line-search")["status"] == "stalled");
  CHECK(frank_wolfe_run({{"minimize", "x^2 + y^2"}, {"over", "x + y >= 1, x >= 0"}}, "away")["status"] ==
        "not-applicable");
  const Json by_default = solve(kinked);
  for (const Json& run : by_default["runs"]) CHECK(run["method"] != "frank-wolfe");
}

TEST_CASE("a gap that is down to the rounding of large data is convergence", "[frank-wolfe]") {
  for (const char* variant : {"plain", "away", "pairwise"}) {
    CAPTURE(variant);
    const Json run = frank_wolfe_run(
        {{"minimize", "1e9*((3x - 1)^2 + 2(7y + 2)^2)"}, {"over", "box(-1, 1)"}, {"iterations", 5000}},
        variant, "line-search");
    CHECK(run["status"] == "converged");
    CHECK((vector_of(run["x"]) - Eigen::Vector2d(1.0 / 3, -2.0 / 7)).norm() <= 1e-14);
  }
}

TEST_CASE("no variant leaves the set where f is undefined outside it", "[frank-wolfe]") {
  for (const char* objective :
       {"sum(x^1.5) + dot(linspace(0, 3, 8), x)", "sum(xlogx(x)) + dot(linspace(0, 3, 8), x)"}) {
    for (const char* variant : {"away", "pairwise"}) {
      CAPTURE(objective, variant);
      const Json run =
          frank_wolfe_run({{"minimize", objective}, {"over", "simplex"}, {"iterations", 5000}}, variant);
      CHECK(run["status"] == "converged");
      CHECK(vector_of(run["x"]).minCoeff() >= 0);
    }
  }
}

TEST_CASE("atoms stay few, and still add up to the point, when every one is new", "[frank-wolfe]") {
  Random random(1);
  Vector x = Vector::Zero(10);
  Atoms atoms(*make_box(uniform_bounds(10, -9, 9)), x);
  std::size_t most = 0;
  for (int k = 0; k < 2000; ++k) {
    const Vector point = k % 2 == 0 ? random.normal(10) : Vector(random.normal() * Vector::Unit(10, k % 10));
    x = 0.99 * x + 0.01 * point;
    atoms.scale_weights(0.99);
    atoms.add(point, 0.01);
    most = std::max(most, atoms.size());
  }
  Vector sum;
  atoms.combine(sum);
  CHECK((sum - x).norm() <= 1e-14);
  CHECK(most <= 105);
}

}  // namespace minorant::testing
