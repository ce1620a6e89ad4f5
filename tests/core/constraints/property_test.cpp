// Around a chosen KKT point: no bracket misses f*, and the multipliers satisfy the KKT conditions.
#include <Eigen/Eigenvalues>
#include <catch2/catch.hpp>

#include "constraints/random_kkt.hpp"

namespace minorant::testing {
namespace {

constexpr int kProblems = 150;

double greatest_eigenvalue(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Matrix>(symmetric, Eigen::EigenvaluesOnly).eigenvalues().maxCoeff();
}

// Signs, complementary slackness, and that the Lagrangian falls in no direction.
void check_multipliers(const KktProblem& made, const Json& multipliers, const Vector& u, Random& random) {
  REQUIRE(multipliers.size() == made.constraints.size());
  std::vector<Matrix> prices;
  for (std::size_t j = 0; j < made.constraints.size(); ++j) {
    const Matrix excess = made.constraints[j](u);
    prices.emplace_back(vector_of(multipliers[j]["value"]).reshaped(excess.rows(), excess.cols()));
    if (!made.is_equation[j]) CHECK(greatest_eigenvalue(-prices[j]) <= 1e-12 * prices[j].norm());
    CHECK(std::abs(prices[j].cwiseProduct(excess).sum()) <= 1e-7 * made.size);
    if (multipliers[j]["active"][0] == false) CHECK(prices[j].isZero(0));
  }
  const auto lagrangian = [&](const Vector& at) {
    double sum = made.objective(at);
    for (std::size_t j = 0; j < prices.size(); ++j)
      sum += prices[j].cwiseProduct(made.constraints[j](at)).sum();
    return sum;
  };
  constexpr double kStep = 1e-5;
  double fall = 0;
  for (int trial = 0; trial < 20; ++trial)
    fall = std::fmax(fall, lagrangian(u) - lagrangian(u + kStep * random.normal(u.size()).normalized()));
  CHECK(fall <= 1e-5 * kStep * made.size);
}

}  // namespace

TEST_CASE("problems built around a KKT point are solved, certified and priced", "[constraints]") {
  const auto [decades, is_degenerate] =
      GENERATE(table<double, bool>({{0, false}, {6, false}, {0, true}, {6, true}}));
  int tight = 0;
  int priced = 0;
  for (int number = 0; number < kProblems; ++number) {
    // `test_constraints --rng-seed N` draws other problems.
    Random random(1000003ULL * Catch::rngSeed() + static_cast<unsigned>(number));
    const KktProblem made = random_kkt_problem(random, decades, is_degenerate);
    CAPTURE(number, decades, is_degenerate, made.problem.dump());
    const Json result = solve(made.problem);
    // In these units the nearest point to 0 can be so far out that an exponential overflows.
    if (result.contains("error") && result["error"]["code"] == "undefined-at-start" && decades > 0) continue;
    REQUIRE(result.value("error", Json()) == nullptr);
    REQUIRE_FALSE(result["optimum"].is_null());
    const Json& optimum = result["optimum"];
    const double upper = optimum["upper"];
    const double lower = optimum["lower"].is_null() ? -kInfinity : optimum["lower"].get<double>();
    const double rounding = 1e-13 * made.size;
    CHECK(lower <= made.optimum + rounding);
    CHECK(upper >= made.optimum - rounding);
    tight += static_cast<int>(upper - lower <= 1e-7 * made.size);
    if (optimum["multipliers"].is_null()) continue;
    ++priced;
    check_multipliers(made, optimum["multipliers"],
                      vector_of(optimum["x"]).cwiseQuotient(made.units) - made.origin, random);
  }
  CHECK(tight >= 0.97 * kProblems);
  CHECK(priced >= 0.97 * kProblems);
}

}  // namespace minorant::testing
