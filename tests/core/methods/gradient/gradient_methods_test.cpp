// The subgradient, mirror, projected and accelerated methods, against their recurrences written out.
#include <catch2/catch.hpp>

#include "common/norms.hpp"
#include "common/random.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json first_run(Json problem, const Json& method) {
  problem["methods"] = Json::array({method});
  return solve(problem).at("runs").at(0);
}

// ½xᵀQx − cᵀx, large enough for the fast paths.
struct RandomQuadratic {
  explicit RandomQuadratic(Index n) {
    Random random(n);
    const Matrix root = random.normal(n, n);
    q = root.transpose() * root / static_cast<double>(n);
    c = random.normal(n);
  }

  Json problem(const std::string& over) const {
    return {{"let", {{"Q", json_of(q)}, {"c", json_of(c)}}},
            {"minimize", "0.5x'*Q*x - c'*x"},
            {"over", over},
            {"iterations", 150},
            {"tolerance", 0}};
  }

  Vector gradient(const Vector& x) const { return q * x - c; }

  Matrix q;
  Vector c;
};

}  // namespace

TEST_CASE("the gradient methods follow their recurrences on a box", "[gradient]") {
  const Index n = GENERATE(3, 70);
  const RandomQuadratic f(n);
  const auto project = [](const Vector& x) { return Vector(x.cwiseMax(-0.5).cwiseMin(0.5)); };
  Vector plain = Vector::Zero(n);
  Vector diminishing = plain;
  Vector fast = plain;
  Vector ahead = plain;
  double t = 1;
  for (int k = 0; k < 150; ++k) {
    plain = project(plain - 0.01 * f.gradient(plain));
    diminishing = project(diminishing - 0.02 / std::sqrt(k + 1) * f.gradient(diminishing).normalized());
    const Vector next = project(ahead - 0.001 * f.gradient(ahead));
    const double next_t = (1 + std::sqrt(1 + 4 * t * t)) / 2;
    ahead = next + (t - 1) / next_t * (next - fast);
    fast = next;
    t = next_t;
  }
  const auto end_of = [&](const char* method, const Json& step) {
    return vector_of(first_run(f.problem("box(-0.5, 0.5)"), {{"method", method}, {"step", step}}).at("x"));
  };
  CHECK((end_of("projected-gradient", 0.01) - plain).norm() < 1e-12);
  CHECK((end_of("mirror-descent", 0.01) - plain).norm() < 1e-12);
  CHECK((end_of("subgradient", "0.02/(sqrt(k+1)*norm(g))") - diminishing).norm() < 1e-12);
  CHECK((end_of("accelerated-gradient", 0.001) - fast).norm() < 1e-12);
}

TEST_CASE("entropic descent and Frank–Wolfe follow their recurrences on a simplex", "[gradient]") {
  const Index n = GENERATE(4, 71);
  const RandomQuadratic f(n);
  Vector entropic = Vector::Constant(n, 3.0 / static_cast<double>(n));
  Vector vertices = entropic;
  for (int k = 0; k < 150; ++k) {
    entropic.array() *= (-0.1 / 3 * f.gradient(entropic)).array().exp();
    entropic *= 3 / entropic.sum();
    Index lowest = 0;
    f.gradient(vertices).minCoeff(&lowest);
    vertices += 2.0 / (k + 2) * (3 * Vector::Unit(n, lowest) - vertices);
  }
  CHECK(
      (vector_of(first_run(f.problem("simplex(3)"), {{"method", "mirror-descent"}, {"step", 0.1}}).at("x")) -
       entropic)
          .norm() < 1e-12);
  const Json run = first_run(f.problem("simplex(3)"), "frank-wolfe");
  CHECK((vector_of(run.at("x")) - vertices).norm() < 1e-12);
  CHECK(run.at("value") == Approx(vertices.dot(f.q * vertices) / 2 - f.c.dot(vertices)).epsilon(1e-13));
}

TEST_CASE("an entropic coordinate that underflowed comes back", "[gradient]") {
  const Json run =
      first_run({{"minimize", "1000|x1 - 0.25|"}, {"dimension", 2}, {"over", "simplex"}, {"iterations", 2}},
                {{"method", "mirror-descent"}, {"step", 5}});
  CHECK(run["trace"]["x"][1] == Json{0, 1});
  CHECK(run["x"][0] == Approx(0.5));
}

TEST_CASE("the p-norm step minimises its model over the set", "[gradient]") {
  const std::string over = GENERATE("all", "l1ball(1)", "lpball(1.3, 1)");
  Random random(4);
  const Vector g = 4 * random.normal(5);
  const Vector start = 0.1 * random.normal(5);
  const Json problem = {{"let", {{"c", json_of(g)}}},
                        {"minimize", "c'*x"},
                        {"over", over},
                        {"start", json_of(start)},
                        {"iterations", 1}};
  const Vector next = vector_of(
      first_run(problem, {{"method", "mirror-descent"}, {"geometry", "pnorm(1.3)"}, {"step", 1}}).at("x"));
  const Vector dual =
      std::pow(p_norm(start, 1.3), 0.7) * start.array().sign() * start.array().abs().pow(0.3) / 0.3;
  const auto model_at = [&](const Vector& u) {
    return (g - dual).dot(u) + std::pow(p_norm(u, 1.3), 2) / 0.6;
  };
  const Model model = model_of(problem);
  for (int trial = 0; trial < 200; ++trial) {
    Vector other = next + std::pow(10, random.uniform(-5, 0)) * random.normal(5);
    model.set->project(other);
    REQUIRE(model_at(other) >= model_at(next) - 1e-12);
  }
}

TEST_CASE("the named rules find the minimum without an L", "[gradient]") {
  const auto [method, step] =
      GENERATE(table<std::string, std::string>({{"projected-gradient", "backtracking"},
                                                {"projected-gradient", "line-search"},
                                                {"accelerated-gradient", "backtracking"}}));
  const auto [over, y] = GENERATE(table<std::string, double>({{"all", std::log(2.0)}, {"y >= 1", 1}}));
  CAPTURE(method, step, over);
  const Json run = first_run({{"minimize", "x - 3log(x) + exp(y) - 2y"}, {"over", over}, {"start", {20, 3}}},
                             {{"method", method}, {"step", step}});
  CHECK(run["status"] == "converged");
  CHECK((vector_of(run["x"]) - Vector{{3, y}}).norm() < 1e-10);
}

TEST_CASE("the centre of a large simplex is known for the optimum that it is", "[gradient]") {
  const int n = GENERATE(3, 777, 30'000);
  const std::string method = GENERATE("subgradient", "projected-gradient", "accelerated-gradient");
  const Json problem{{"minimize", "norm(x - 1)^2"}, {"over", "simplex"}, {"dimension", n}, {"iterations", 5}};
  CAPTURE(n, method);
  CHECK(first_run(problem, {{"method", method}})["status"] == "converged");
}

TEST_CASE("a status says what happened", "[gradient]") {
  const auto [formula, over, method, step, status] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
          {"(x - 3)^2 + y^2", "all", "projected-gradient", "1e-30", "stalled"},
          {"(x - 3)^2 + y^2", "all", "accelerated-gradient", "1e-30", "stalled"},
          {"(x - 3)^2 + y^2", "all", "subgradient", "1e-30", "iteration-limit"},
          {"(x - 3)^2 + y^2", "box(-5, 5)", "projected-gradient", "1e15", "iteration-limit"},
          {"exp(x) - x + y^2", "box(-60, 60)", "projected-gradient", "1/L", "stalled"},
          {"1e9((x - 3.1)^2 + (x - 7y)^2)", "all", "accelerated-gradient", "backtracking", "converged"},
          {"1e9((x - 3.1)^2 + (x - y/7)^2 + y^2)", "all", "projected-gradient", "1/L", "converged"},
          {"x^2 + y^2", "all", "projected-gradient", "1.02", "diverged"},
          {"x^4 + y^4", "all", "subgradient", "10", "diverged"},
          {"x - log(x) + y^2", "all", "projected-gradient", "1.1", "diverged"},
          {"y^2 - log(x)", "y = 0", "projected-gradient", "backtracking", "diverged"},
          {"x + |y|", "box(0, 2)", "subgradient", "0.5", "converged"},
          {"|x| + |y|", "all", "subgradient", "0.3", "iteration-limit"},
          {"|x| + |y|", "all", "subgradient", "1 - k/2 - 0.3", "stalled"},
          {"max(x, -x) + y/2", "all", "subgradient", "line-search", "stalled"},
          {"x + y", "all", "projected-gradient", "line-search", "unbounded"},
          {"|x| + |y|", "all", "subgradient", "1/L", "not-applicable"},
          {"|x| + |y|", "all", "accelerated-gradient", "0.1", "not-applicable"},
      }));
  CAPTURE(formula, over, method, step);
  CHECK(first_run({{"minimize", formula}, {"over", over}, {"start", {2, 1}}},
                  {{"method", method}, {"step", step}})["status"] == status);
}

TEST_CASE("restarts make acceleration linear, and void its theorem", "[gradient]") {
  const Json runs = solve(
      {{"minimize", "x^2 + 1000y^2"},
       {"start", {1, 1}},
       {"iterations", 1500},
       {"methods",
        {"accelerated-gradient", {{"method", "accelerated-gradient"}, {"variant", "restart"}}}}})["runs"];
  CHECK(runs[0]["status"] == "iteration-limit");
  CHECK(theorem_of(runs[0], "accelerated") != nullptr);
  CHECK(runs[1]["status"] == "converged");
  CHECK(theorem_of(runs[1], "accelerated") == nullptr);
}

}  // namespace minorant::testing
