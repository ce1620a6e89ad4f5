#include <Eigen/Eigenvalues>
#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Model analysed(const std::string& formula, const std::string& over) {
  return model_of({{"minimize", formula}, {"over", over}, {"start", 0.5}});
}

double value_or_none(const std::optional<Constant>& constant) { return constant ? constant->value : -1; }

Vector eigenvalues_of(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
}

}  // namespace

TEST_CASE("convex functions are proved so, however they are typed", "[analysis]") {
  const auto [formula, over] = GENERATE(table<std::string, std::string>({
      {"x^2 + x*y + y^2", "all"},
      {"(x + y)(x + y + 1)", "all"},
      {"x^2 + 2x*y + y^2 + |x|", "all"},
      {"max(x^2 + x*y + y^2, x)", "all"},
      {"sqrt(x^2 + y^2)", "all"},
      {"sqrt(x^2 + x*y + y^2)", "all"},
      {"sqrt(x^2 + 2x + 2)", "all"},
      {"(x^2 - x*y + y^2)^2", "all"},
      {"log(exp(x) + exp(y))", "all"},
      {"log(1 + exp(x - y))", "all"},
      {"x*log(x)", "all"},
      {"-log(1 - x^2 - y^2)", "all"},
      {"-sqrt(min(x, y))", "all"},
      {"exp(x^2 + |y|)", "all"},
      {"pos(norm([x, y]) - 1)^2", "all"},
      {"abs(|x| + y^2)", "all"},
      {"x^3", "box(0, 1)"},
      {"1/x", "box(0, inf)"},
      {"-sin(x)", "box(0, 3)"},
      {"x^2 + sin(x)", "all"},
      {"x^2 + y^2 + cos(x + y)", "all"},
      {"(x + y)^3", "x + y >= 0, x <= 1, y <= 1"},
      {"x^1.5 + y^1.5", "simplex"},
      {"norm([|x| + 1, exp(y)], 3)", "all"},
      {"2^x", "all"},
  }));
  CAPTURE(formula);
  CHECK(analysed(formula, over).objective->is_convex() == true);
}

TEST_CASE("functions that are not convex are disproved, with the part responsible", "[analysis]") {
  const auto [formula, over, part] = GENERATE(table<std::string, std::string, std::string>({
      {"x^2 - y^2", "all", "y^2"},
      {"x^2 + 3x*y + y^2", "ball(1)", "3x*y"},
      {"x^2 + |y^2 - 1|", "all", "|y^2 - 1|"},
      {"exp(sin(x)) + y", "all", "sin(x)"},
      {"x^3", "box(-1, 1)", "x^3"},
      {"sqrt(|x|)", "all", "sqrt(|x|)"},
      {"1/x", "all", "1/x"},
      {"(x^2 - 1)^2", "all", "(x^2 - 1)^2"},
      {"min(x, y)", "all", "min(x, y)"},
      {"if(x < 0, 1, 0)", "all", "if(x < 0, 1, 0)"},
  }));
  CAPTURE(formula);
  const Model model = analysed(formula, over);
  CHECK(model.objective->is_convex() == false);
  const Span span = model.objective->convexity().span.value_or(Span{});
  CHECK(formula.substr(span.from, span.to - span.from) == part);
}

TEST_CASE("what the rules cannot settle is left unknown", "[analysis]") {
  CHECK_FALSE(analysed("1/(x*y)", "box(0.1, 1)").objective->is_convex().has_value());
  // Convex on the line, although the Hessian has a negative eigenvalue.
  CHECK(analysed("x^2 - y^2", "hyperplane([0, 1], 1)").objective->is_convex() != false);
  // Its domain is in two pieces, and the negative eigenvalue is below the rounding of the other.
  CHECK(analysed("(x^2 - 0.1)^1.5", "all").objective->is_convex() != true);
  CHECK(analysed("1e17x^2 + x*y - y^2", "all").objective->is_convex() != true);
}

TEST_CASE("smoothness and the constants match their closed forms", "[analysis]") {
  const double e = std::exp(1.0);
  const auto [formula, over, smooth, L, mu, G] =
      GENERATE_COPY(table<std::string, std::string, bool, double, double, double>({
          {"3x - 4y", "all", true, 0, 0, 5},
          {"x^2 + x*y + y^2", "all", true, 3, 1, -1},
          {"x^2 - 5y^2", "all", true, 10, -1, -1},
          {"norm([x, y] - 1)^2", "ball(2, [1, 1])", true, 2, 2, 4},
          {"x^2 + 2y^2", "simplex", true, 4, 2, 4},
          {"x^4", "box(-2, 1)", true, 48, 0, 32},
          {"x^4", "all", true, -1, 0, -1},
          {"exp(x)", "box(0, 1)", true, e, 1, e},
          {"|x| + |y|", "all", false, -1, 0, std::sqrt(2.0)},
          {"|x + 2|", "box(-1, 1)", true, 0, 0, 1},
          {"|x|", "box(0, 1)", false, -1, 0, 1},
          {"max(x, 2y)", "all", false, -1, 0, 2},
          {"norm([3x, 4y])", "all", false, -1, 0, 4},
          {"norm([x + y, x - y], 1)", "all", false, -1, 0, 2},
          {"huber(2x, 1)", "all", true, 4, 0, 2},
          {"pos(x + y)^2", "all", true, 4, 0, -1},
          {"max(x + y, 0)^2", "all", true, 4, 0, -1},
          {"x^1.5 + y^1.5", "simplex", true, -1, 0.75, 1.5 * std::sqrt(2.0)},
          {"xlogx(x) + xlogx(y)", "simplex", false, -1, 1, -1},
          {"logsumexp([x, y])", "all", true, 0.5, 0, 1},
          {"sqrt(1 + x^2)", "all", true, 1, 0, 1},
          {"norm([x, y], 3)^2", "all", true, -1, 0, -1},
          {"max(x^2 + y^2, 3(x - 1)^2 + 2y^2)", "all", false, -1, 2, -1},
          {"sin(2x)", "all", true, 4, -1, 2},
          {"x^2.5", "box(-1, 1)", true, -1, 0, 2.5},
      }));
  CAPTURE(formula, over);
  const Model model = analysed(formula, over);
  const Constants& found = model.objective->constants();
  CHECK(model.objective->is_smooth() == smooth);
  CHECK(value_or_none(found.L) == Approx(L).epsilon(1e-12));
  CHECK(value_or_none(found.mu) == Approx(mu).epsilon(1e-12));
  CHECK(value_or_none(found.G) == Approx(G).epsilon(1e-12));
}

TEST_CASE("a quadratic has the extreme eigenvalues of its Hessian", "[analysis]") {
  Random random(5);
  const auto [rows, cols] = GENERATE(table<Index, Index>({{3, 2}, {30, 12}, {12, 30}, {90, 80}}));
  const Matrix a = random.normal(rows, cols);
  const Matrix hessian = 2 * a.transpose() * a;
  const Vector eigenvalues = eigenvalues_of(hessian);
  const std::string formula =
      GENERATE("norm(A*x - 1)^2", "x'*(A'*A)*x", "(A*x)'*(A*x + 1)", "x'*(A'*(A*x))", "sum((A*x).^2) - x1");
  CAPTURE(formula, rows, cols);
  const Model model = model_of({{"let", {{"A", json_of(a)}}}, {"minimize", formula}});
  const Constants& found = model.objective->constants();
  REQUIRE((found.L && found.mu));
  CHECK((found.L->basis == Basis::kExact && found.mu->basis == Basis::kExact));
  CHECK(found.L->value == Approx(eigenvalues.maxCoeff()).epsilon(1e-12));
  CHECK(found.mu->value == Approx(eigenvalues.minCoeff()).epsilon(0).margin(1e-12 * found.L->value));
  CHECK(value_or_none(model.objective->constants(1).L) ==
        Approx(hessian.cwiseAbs().maxCoeff()).epsilon(1e-12));
}

TEST_CASE("large problems are analysed without a large matrix", "[analysis]") {
  const auto constants_of = [](const Json& problem) { return model_of(problem).objective->constants(); };
  const Constants spd = constants_of({{"let", {{"A", "spd(150, 1, 100, 1)"}}}, {"minimize", "0.5x'*A*x"}});
  CHECK(value_or_none(spd.L) == Approx(100).epsilon(1e-11));
  CHECK(value_or_none(spd.mu) == Approx(1).epsilon(1e-9));
  const Constants rank_one = constants_of({{"dimension", 50'000}, {"minimize", "norm(x)^2 + sum(x)^2"}});
  CHECK(value_or_none(rank_one.L) == Approx(100'002).epsilon(1e-11));
  CHECK(value_or_none(rank_one.mu) == Approx(2).epsilon(1e-9));
  // The eigenvalues of the second-difference matrix are 2 − 2cos(πj/(n + 1)).
  const Constants chain = constants_of({{"minimize", "0.5(x1^2 + sum((x[1:400] - x[2:401])^2) + x401^2)"}});
  CHECK(value_or_none(chain.L) == Approx(2 + 2 * std::cos(std::numbers::pi / 402)).epsilon(1e-11));
  CHECK(value_or_none(chain.mu) == Approx(2 - 2 * std::cos(std::numbers::pi / 402)).epsilon(1e-7));
}

TEST_CASE("constants are stated in the norm of the geometry", "[analysis]") {
  const Model model = model_of({{"minimize", "norm(x - 0.1, 1)"}, {"dimension", 16}, {"over", "simplex"}});
  CHECK(value_or_none(model.objective->constants(2).G) == Approx(4));
  CHECK(value_or_none(model.objective->constants(1).G) == Approx(1));
  CHECK(value_or_none(model.objective->constants(4.0 / 3).G) == Approx(2));
}

}  // namespace minorant::testing
