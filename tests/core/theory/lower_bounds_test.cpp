// The resisting problems, against every registered method that each one covers.
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>

#include "methods/registry.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// The method with each choice of each option, and with its default step. The geometry is Euclidean.
std::vector<Json> configurations(const MethodKind& kind) {
  std::vector<Json> all(1, {{"method", kind.name}});
  for (const Option& option : kind.options) {
    const std::string name(option.name);
    const std::vector<Json> earlier = all;
    if (option.kind == OptionKind::kGeometry) {
      for (Json& method : all) method[name] = "euclidean";
      continue;
    }
    if (option.kind == OptionKind::kChoice) all.clear();
    for (const Json& method : earlier) {
      for (const OptionChoice& choice : option.choices) all.emplace_back(method)[name] = choice.text;
    }
  }
  return all;
}

struct Resisting {
  Json problem;
  double optimum = 0;
  // No covered method has f(x_k) − f* below this.
  std::function<double(double k)> floor;
};

// Gives the number of runs that were checked.
int check_floor(const Resisting& resisting, const std::function<bool(const MethodKind&)>& is_covered) {
  int checked = 0;
  for (const MethodKind& kind : method_kinds()) {
    if (!is_covered(kind)) continue;
    for (const Json& method : configurations(kind)) {
      Json problem = resisting.problem;
      problem["methods"] = Json::array({method});
      INFO(problem.dump());
      const Json result = solve(problem);
      // A step may name a constant that this problem does not have.
      REQUIRE((!result.contains("error") || method.contains("step")));
      if (result.contains("error") || result["runs"][0]["status"] == "not-applicable") continue;
      CHECK(result["optimum"]["upper"].get<double>() == Approx(resisting.optimum).epsilon(1e-11));
      const Json& trace = result["runs"][0]["trace"];
      for (std::size_t row = 0; row < trace["k"].size(); ++row) {
        CHECK(trace["f"][row].get<double>() - resisting.optimum >= resisting.floor(trace["k"][row]) - 1e-13);
      }
      checked += trace["k"].size() > 1 ? 1 : 0;
    }
  }
  return checked;
}

bool stays_in_span(const MethodKind& kind) { return kind.stays_in_span; }

Json maximum_plus_square(double alpha, double beta, int m) {
  return {{"let", {{"alpha", alpha}, {"beta", beta}, {"m", m}}},
          {"minimize", "beta*max(x[1:m]) + alpha/2*norm(x)^2"},
          {"dimension", m + 3},
          {"iterations", m - 1}};
}

const std::string kChain = "((x[1]^2 + norm(x[2:n] - x[1:n-1])^2 + x[n]^2)/2 - x[1])";

}  // namespace

TEST_CASE("no method in the span beats GR/(2(1 + √m)) on a non-smooth convex function", "[lower-bounds]") {
  const int m = GENERATE(4, 25);
  const double G = 3;
  const double R = 2;
  const double root = std::sqrt(m);
  const double alpha = G / (R * (1 + root));
  const double beta = G * root / (1 + root);
  const Resisting resisting{maximum_plus_square(alpha, beta, m), -beta * beta / (2 * alpha * m),
                            [=](double) { return G * R / (2 * (1 + root)); }};
  CHECK(check_floor(resisting, stays_in_span) >= 8);
}

TEST_CASE("no method in the span beats G²/(8αm) on a non-smooth strongly convex function", "[lower-bounds]") {
  const int m = GENERATE(4, 25);
  const double G = 3;
  const double alpha = G / (2 * 2);
  const Resisting resisting{maximum_plus_square(alpha, G / 2, m), -(G / 2) * (G / 2) / (2 * alpha * m),
                            [=](double) { return G * G / (8 * alpha * m); }};
  CHECK(check_floor(resisting, stays_in_span) >= 8);
}

TEST_CASE("no method in the span beats 3LR²/(32(m + 1)²) on a smooth convex function", "[lower-bounds]") {
  const int m = GENERATE(3, 20);
  const double n = 2 * m + 1;
  const double L = 10;
  // The minimiser is x_i = 1 − i/(n + 1).
  const double squared_distance = n * (2 * n + 1) / (6 * (n + 1));
  const Json problem = {
      {"let", {{"n", n}}}, {"minimize", "10/4*" + kChain}, {"dimension", "n"}, {"iterations", m}};
  const Resisting resisting{problem, -L / 8 * n / (n + 1),
                            [=](double) { return 3 * L * squared_distance / (32 * (m + 1) * (m + 1)); }};
  CHECK(check_floor(resisting, stays_in_span) >= 12);
}

TEST_CASE("no method in the span beats the linear rate on a smooth strongly convex function",
          "[lower-bounds]") {
  const double L = GENERATE(9.0, 100.0);
  // With μ = 1, and n so large that qⁿ is below rounding, the minimiser is x_i = qⁱ.
  const double q = (std::sqrt(L) - 1) / (std::sqrt(L) + 1);
  const Json problem = {{"let", {{"n", 120}, {"c", (L - 1) / 4}}},
                        {"minimize", "c*" + kChain + " + norm(x)^2/2"},
                        {"dimension", "n"},
                        {"iterations", 15}};
  const Resisting resisting{problem, -(L - 1) / 8 * q,
                            [=](double k) { return std::pow(q, 2 * k) * q * q / (1 - q * q) / 2; }};
  CHECK(check_floor(resisting, stays_in_span) >= 12);
}

TEST_CASE("no method with only a linear minimiser gains more than a vertex a step", "[lower-bounds]") {
  const int n = 12;
  const Json problem = {{"minimize", "norm(x)^2/2"},
                        {"over", "simplex"},
                        {"start", "vcat(zeros(4), 1, zeros(7))"},
                        {"iterations", 30}};
  const Resisting resisting{problem, 0.5 / n,
                            [](double k) { return (1 / std::min<double>(k + 1, n) - 1.0 / n) / 2; }};
  CHECK(check_floor(resisting, [](const MethodKind& kind) {
          return kind.set_oracle == SetOracle::kLinearMinimiser;
        }) >= 8);
}

}  // namespace minorant::testing
