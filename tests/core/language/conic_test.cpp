// Conic constraints as courses print them, against optima in closed form.
#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// S has the eigenvalues 1 and 3, and B the singular values 3 and 2.
Json conic_problem(const std::string& statement) {
  return {{"let",
           {{"a", {3, 4}},
            {"S", {{2, 1}, {1, 2}}},
            {"B", {{3, 0}, {0, 2}, {0, 0}}},
            {"F_0", "-eye(2)"},
            {"F_1", {{1, 0}, {0, -1}}},
            {"F_2", {{0, 1}, {1, 0}}}}},
          {"statement", statement},
          {"methods", Json::array()}};
}

}  // namespace

TEST_CASE("conic constraints are read as courses print them", "[notation]") {
  const auto [statement, optimum] = GENERATE(table<std::string, double>({
      {R"(\min_{x,t} t + a^Tx \text{ s.t. } \begin{bmatrix} I & x \\ x^T & t \end{bmatrix} \succeq 0)",
       -6.25},
      {R"(\min t \text{ s.t. } \left[\begin{array}{c|c} tI & B \\ \hline B^T & tI \end{array}\right] \succeq 0)",
       3},
      {R"(\min t \text{ s.t. } \begin{pmatrix} 0 & B \\ * & 0 \end{pmatrix} \preceq tI)", 3},
      {R"(\min_t \lambda_{\max}\begin{bmatrix} t & a^T \\ a & -tI \end{bmatrix})", 5},
      {R"(\min \left(\begin{array}{l} x^2 \\ - 2x \end{array}\right))", -1},
      {"min t s.t. [t*I - S, 0; 0, t - 1] >> 0", 3},
      {"min t^2 + sum([0, a'; a', 0]*[1, 1, 1])", 14},
      {"min_{U, W} tr U + tr W s.t. [U, B; B', W] >> 0", 10},
      {"min a'x s.t. F_0 + x_1 F_1 + ... + x_n F_n << 0", -5},
      {"min a'x s.t. F(x) = F_0 + sum_i x_i F_i << 0", -5},
      {"min_{u, v} lambda_max(F_0 + u F_1 + v F_2)", -1},
      {"max_{y, Z} y s.t. y I + Z = S, Z >> 0", 1},
      {R"(\min \sigma_{\max}(S - tI))", 1},
      {"max S • X s.t. diag(X) = e, X psd", 6},
      {"max S • X s.t. X_ii = 1 for all i, X = X^T >> 0", 6},
      {"SDP: min tr(SX) s.t. tr X = 1, X is symmetric and positive semi-definite", 1},
      {"min tr X s.t. S - X is negative semidefinite", 4},
      {"min ||X - F_1 F_2||_F^2 over symmetric X", 2},
      {"min x'Sx + 1 where S is symmetric and positive definite", 1},
      {R"(\min_{x,t} t \text{ s.t. } (x, t) \in \mathcal{Q}, a^Tx = 5)", 1},
      {R"(\min_{x,t} a^Tx \text{ s.t. } (t, x) \in L^{3}, t \le 1)", -5},
      {"min_{x,t} t s.t. (x - B_i, t) in secondorder, i = 1..3", std::sqrt(13.0) / 2},
      {"min a'x s.t. {x : ||x||_l1 <= 1}", -4},
      {"max x + y on the set {(x, y) in R^2 | x^2 + y^2 <= 2}", 2},
      {"min a'x s.t. [x_i >= 1 for i in 1:2]", 7},
      {"choose K, L >= 1 to minimise K + L", 2},
  }));
  Json result = solve(conic_problem(statement));
  CAPTURE(statement, result["error"]);
  CHECK(result["convex"] == true);
  REQUIRE(result["optimum"]["value"].is_number());
  CHECK(result["optimum"]["value"].get<double>() == Approx(optimum).margin(1e-7));
}

TEST_CASE("a conic constraint that is in doubt is refused", "[notation]") {
  const auto [statement, code] = GENERATE(table<std::string, std::string>({
      {R"(\min_{u,v} u + v \text{ s.t. } (u, v) \in \mathcal{Q})", "two-readings"},
      {"min_{x,t} t + a'x s.t. (x, t) in Q", "not-a-set"},
      {"min t s.t. [t*S, 1; 1, t] >> 0", "join-shapes"},
      {"min t s.t. [S, S; S, t*S] >> [I, 0; 0, 0]", "different-shapes"},
      {"min_{u, v >= 0} u + v", "two-readings"},
  }));
  CAPTURE(statement);
  CHECK(solve(conic_problem(statement))["error"]["code"] == code);
}

TEST_CASE("the newer words stay free as names", "[notation]") {
  const std::string word = GENERATE(as<std::string>(), "ellipsoid", "semidefinite", "spectraplex",
                                    "secondorder", "spectralball", "dist", "psd", "symmetric");
  CAPTURE(word);
  CHECK(model_of({{"minimize", word + "(1 + " + word + ")"}, {"start", {2}}}).start_value == 6);
  CHECK(
      model_of(
          {{"let", {{word, 2}}}, {"minimize", word + "(1 + x)"}, {"over", "x <= 5 " + word}, {"start", {2}}})
          .start_value == 6);
}

}  // namespace minorant::testing
