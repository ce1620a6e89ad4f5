#include <Eigen/SVD>

#include "atoms/checks.hpp"
#include "atoms/function.hpp"
#include "common/random.hpp"

namespace minorant::testing {

TEST_CASE("the functions of a spectrum have their closed forms", "[atoms]") {
  const std::string matrix = "(x*[2, 1; 1, 2])";
  CHECK(value_of("lambda_max" + matrix, {2}) == near(6));
  CHECK(value_of("lambda_min" + matrix, {2}) == near(2));
  CHECK(value_of("logdet" + matrix, {2}) == near(std::log(12)));
  CHECK(value_of("tr" + matrix, {2}) == 8);
  CHECK(value_of("nuclear" + matrix, {-1e200}) == near(4e200));
  CHECK(value_of("logdet(x*eye(200))", {1e-10}) == near(-2000 * std::log(10), 200));
  CHECK(value_of("nuclear(x) + lambda_max(x1) + logdet(x2)", {0, 1}) == 1);
  CHECK(value_of("norm(ones(5000, 2), 2) + x") == near(100));
}

TEST_CASE("the matrix norms and their proximal points follow the singular values", "[atoms]") {
  const auto [rows, cols] = GENERATE(table<int, int>({{2, 2}, {5, 3}, {3, 7}, {10, 10}}));
  const Matrix data = Random(rows).normal(rows, cols);
  const Vector values = Eigen::JacobiSVD<Eigen::MatrixXd>(data).singularValues();
  const Json let{{"A", json_of(data)}};
  const auto at_data = [&](const char* formula) {
    return model_of({{"let", let}, {"minimize", formula}, {"start", "A"}}).start_value;
  };
  CHECK(at_data("nuclear(x)") == near(values.sum(), 32));
  CHECK(at_data("norm(x, 2)") == near(values[0], 32));
  CHECK(at_data("norm(A, 2) + 0*sum(x)") == near(values[0], 32));
  // The first shrinks each by t. The second cuts them off at t, if its weight is what they lose.
  const double t = (values[1] + values[values.size() - 1]) / 2 + 0.1;
  const Vector above = (values.array() - t).cwiseMax(0);
  const Json both{{"A", json_of(data)}, {"t", t}, {"w", above.sum()}};
  check_solved({{"let", both}, {"minimize", "t*nuclear(x) + norm(x - A)^2/2"}, {"dimension", {rows, cols}}},
               t * above.sum() + (values - above).squaredNorm() / 2);
  check_solved({{"let", both}, {"minimize", "w*norm(x, 2) + norm(x - A)^2/2"}, {"dimension", {rows, cols}}},
               t * above.sum() + above.squaredNorm() / 2);
}

TEST_CASE("optima at which eigenvalues coincide are certified", "[atoms]") {
  // The trace is fixed, and the mean of the eigenvalues is reached.
  const Json let{{"S", "spd(4, 1, 7, 1)"}, {"M", "S + (x + x')/2"}};
  check_solved({{"let", let}, {"minimize", "lambda_max(M)"}, {"over", "trace(x) = 0"}, {"dimension", {4, 4}}},
               4);
  check_solved(
      {{"let", let}, {"minimize", "-lambda_min(M)"}, {"over", "trace(x) = 0"}, {"dimension", {4, 4}}}, -4);
  // The bound on the greatest cut of a cycle of five, (25 + 5√5)/8, with A its adjacency matrix.
  const char* cycle = "[0, 1, 0, 0, 1; 1, 0, 1, 0, 0; 0, 1, 0, 1, 0; 0, 0, 1, 0, 1; 1, 0, 0, 1, 0]";
  check_solved({{"let", {{"A", cycle}}},
                {"minimize", "5/4*lambda_max(2eye(5) - A + diag(x)) - sum(x)/4"},
                {"start", {1, -2, 0, 3, 0.5}}},
               (25 + 5 * std::sqrt(5)) / 8);
  // The completion of least nuclear norm is [1, 1; 1, 1].
  check_solved({{"minimize", "nuclear([1, 1; 1, x])"}}, 2);
}

TEST_CASE("logdet is concave, and its likelihood is greatest at the inverse", "[atoms]") {
  const int n = GENERATE(2, 6);
  double expected = n;
  for (int i = 1; i <= n; ++i) expected += std::log(i);
  check_solved({{"let", {{"m", n}, {"S", "spd(m, 1, m, 1)"}, {"P", "(x + x')/2"}}},
                {"minimize", "trace(S*P) - logdet(P)"},
                {"dimension", {n, n}}},
               expected);
  // The D-optimal design for a parabola puts a third on each of −1, 0 and 1.
  check_solved({{"let", {{"t", "linspace(-1, 1, 5)"}, {"V", "hcat(ones(5), t, t.^2)"}}},
                {"minimize", "-logdet(V'*diag(x)*V)"},
                {"dimension", 5},
                {"over", "simplex"}},
               std::log(27.0 / 4));
}

TEST_CASE("the derivatives and constants of the functions of a spectrum hold on a box", "[atoms]") {
  const std::string formula =
      GENERATE("lambda_max(S)", "lambda_min(S)", "-logdet(S + 9eye(3))", "logdet(S.^2 + 60eye(3))",
               "nuclear(R)", "norm(R, 2)", "norm(R', 2)^2", "nuclear(R'.^2)", "exp(lambda_max(S)/9)");
  check_calculus(
      {{"let", {{"S", "[x1, x2, 1; x2, -x3, x1; 1, x1, 2]"}, {"R", "[x1, 1, x2, 0; x3, -2, x1, x2]"}}},
       {"minimize", formula},
       {"over", "box(0.5, 2)"},
       {"start", {1.1, 1.3, 0.9}}});
}

TEST_CASE("a function of a spectrum names what is wrong with its matrix", "[atoms]") {
  CHECK(error_of("logdet([1, 2; 0, 1]*x)", {2, 2}) == "not-symmetric");
  CHECK(error_of("lambda_max(1e12*eye(2) + [1, 2; 0, 1]*x)", {2, 2}) == "not-symmetric");
  CHECK(error_of("lambda_min([1, 2; 3, 4]) + sum(x)") == "not-symmetric");
  CHECK(error_of("lambda_max(x)") == "not-square");
  CHECK(error_of("logdet([1, 2; 2, 1]) + sum(x)") == "not-definite");
  CHECK(error_of("nuclear([1, inf; 2, 1]) + sum(x)") == "matrix-not-finite");
  CHECK(error_of("nuclear(x)", {300, 2}) == "spectrum-too-large");
  CHECK(error_of("det(x)", {2, 2}) == "determinant-varies");
  CHECK(model_of({{"minimize", "lambda_max([-x^2, 0; 0, -1])"}}).objective->is_convex() == false);
}

}  // namespace minorant::testing
