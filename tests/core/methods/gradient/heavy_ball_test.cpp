#include <catch2/catch.hpp>
#include <complex>

#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// L = 9 and μ = 1, so ρ = 1/2, α = 1/4 and β = 1/4.
Json heavy_ball_with(const Json& changes, Json method = Json::object()) {
  method["method"] = "heavy-ball";
  Json problem = {{"minimize", "(x^2 + 9y^2)/2"},
                  {"start", {1, 1}},
                  {"iterations", 20},
                  {"methods", Json::array({method})}};
  problem.update(changes);
  return solve(problem);
}

Json heavy_ball_run(const Json& changes, const Json& method = Json::object()) {
  return heavy_ball_with(changes, method).at("runs").at(0);
}

// e⁺ = (1 + β − αλ)e − βe⁻ from e₋₁ = e₀ = 1, by the distinct roots of its characteristic polynomial.
double heavy_ball_error(double alpha, double beta, double eigenvalue, int k) {
  const double half = (1 + beta - alpha * eigenvalue) / 2;
  const std::complex<double> r = half + std::sqrt(std::complex(half * half - beta));
  const std::complex<double> s = 2 * half - r;
  return ((std::pow(r, k + 1) * (1.0 - s) - std::pow(s, k + 1) * (1.0 - r)) / (r - s)).real();
}

}  // namespace

TEST_CASE("heavy ball follows the closed form of its recurrence", "[heavy-ball]") {
  const Json x =
      heavy_ball_run({{"let", {{"b", 0.6}}}}, {{"step", "0.9/L"}, {"momentum", "b/2"}})["trace"]["x"];
  for (int k = 0; k <= 20; ++k) {
    CHECK(x.at(k)[0] == Approx(heavy_ball_error(0.1, 0.3, 1, k)).margin(1e-14).epsilon(1e-12));
    CHECK(x.at(k)[1] == Approx(heavy_ball_error(0.1, 0.3, 9, k)).margin(1e-14).epsilon(1e-12));
  }
}

TEST_CASE("heavy ball attains its bound at the eigenvalue L, and keeps its promise", "[heavy-ball]") {
  const Json run = heavy_ball_run({{"start", {0, 3}}});
  const Json* theorem = theorem_of(run, "heavy-ball");
  REQUIRE(theorem != nullptr);
  for (int k = 1; k <= 20; ++k) {
    const Approx bound = Approx(9 * std::pow(1 + 1.5 * k, 2) / std::pow(4, k)).epsilon(1e-10);
    CHECK(theorem->at("bound").at(k) == bound);
    CHECK(theorem->at("actual").at(k) == bound);
  }
  const Json promises = heavy_ball_run({{"start", {0, 3000}}, {"iterations", 1}})["cards"][0]["needs"];
  const Json needs = heavy_ball_run({{"start", {0, 3000}}, {"iterations", 100}})["cards"][0]["needs"];
  for (std::size_t i = 0; i < needs.size(); ++i) CHECK(promises[i]["promised"] == needs[i]["actual"]);
}

TEST_CASE("heavy ball's theorem is judged on the problem and on the steps taken", "[heavy-ball]") {
  const auto [changes, method, failure] = GENERATE(table<std::string, std::string, std::string>({
      {"{}", R"({"step": 0.25, "momentum": "1/4 + 0k"})", ""},
      {R"({"assume": {"L": 16, "mu": 0.5}})", "{}", ""},
      {R"x({"over": "ball(9)"})x", R"({"step": 0.25, "momentum": 0.25})", "not-whole-space"},
      {R"x({"minimize": "x^2 + y^2 + softplus(x)"})x", "{}", "not-quadratic"},
      {R"x({"minimize": "(x + y)^2"})x", "{}", "not-strongly-convex"},
      {R"({"assume": {"L": 8.9}})", "{}", "assumption-contradicted"},
      {R"({"assume": {"mu": 2}})", "{}", "assumption-contradicted"},
      {"{}", R"({"step": 0.2499999})", "not-polyak-tuning"},
      {"{}", R"({"momentum": 0.2500001})", "not-polyak-tuning"},
      {"{}", R"x({"momentum": "if(k < 9, 0.25, 0.2)"})x", "not-polyak-tuning"},
      {"{}", R"x({"step": "if(k < 9, 0.25, 0.2)"})x", "not-polyak-tuning"},
  }));
  CAPTURE(changes, method);
  const Json run = heavy_ball_run(Json::parse(changes), Json::parse(method));
  std::string first;
  for (const Json& hypothesis : run["cards"][0]["hypotheses"]) {
    if (first.empty() && hypothesis["holds"] == false) first = hypothesis["code"];
  }
  CHECK(first == failure);
  CHECK(run["theorems"].size() == (failure.empty() ? 1 : 0));
}

TEST_CASE("heavy ball converges with its cautious defaults where the tuning does not apply", "[heavy-ball]") {
  const auto [problem, step, x] = GENERATE(table<std::string, std::string, double>({
      {R"x({"over": "box(0.5, 2)"})x", "0.5/L", 0.5},
      {R"x({"minimize": "softplus(x - 2) - x/2 + y^2"})x", "0.5/L", 2},
      {R"x({"minimize": "x - ln(x)", "start": [100]})x", "backtracking", 1},
  }));
  CAPTURE(problem);
  Json changes = Json::parse(problem);
  changes["iterations"] = 2000;
  const Json run = heavy_ball_run(changes);
  CHECK(run["settings"] == Json{{"method", "heavy-ball"}, {"step", step}, {"momentum", "0.5"}});
  CHECK(run["status"] == "converged");
  CHECK(run["x"][0] == Approx(x).epsilon(1e-9));
}

TEST_CASE("heavy ball does not take standing still for convergence", "[heavy-ball]") {
  // From 1 to −1, where the push −2 cancels the gradient step.
  const Json turning = heavy_ball_run({{"minimize", "x^2"}, {"start", {1}}}, {{"step", 1}, {"momentum", 1}});
  CHECK(turning["trace"]["x"][1] == turning["trace"]["x"][2]);
  CHECK(turning["trace"]["residual"][1] == 2);
  CHECK(turning["status"] == "iteration-limit");
  CHECK(heavy_ball_run(Json::object(), {{"step", 1e-30}})["status"] == "stalled");
}

TEST_CASE("a bad momentum names its field", "[heavy-ball]") {
  for (const Json& momentum :
       {Json(-0.1), Json("1/0"), Json("beta"), Json("(1"), Json("backtracking"), Json(true)})
    CHECK(heavy_ball_with(Json::object(), {{"momentum", momentum}})["error"]["field"] ==
          "methods.0.momentum");
  const Json fading = heavy_ball_run(Json::object(), {{"momentum", "0.25 - k/10"}});
  CHECK(fading["iterations"] == 3);
  CHECK(fading["reason"]["field"] == "methods.0.momentum");
  CHECK(fading["label"] == "heavy-ball (momentum 0.25 - k/10)");
}

}  // namespace minorant::testing
