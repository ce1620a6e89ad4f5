// The forms that a course calls convex: they keep their values and domains, and are proved so only where they
// are.
#include "atoms/checks.hpp"
#include "common/random.hpp"

namespace minorant::testing {
namespace {

std::optional<bool> convex_on(const std::string& formula, const std::string& over,
                              const std::vector<double>& start) {
  return model_of({{"minimize", formula}, {"over", over}, {"start", start}}).objective->is_convex();
}

bool has_domain(const Json& problem) {
  try {
    return std::isfinite(model_of(problem).start_value);
  } catch (const Error& error) {
    CHECK(error.reason.code == "undefined-at-start");
    return false;
  }
}

// Data is computed as typed, with no rewrite.
double value_as_typed(std::string formula, const Vector& x) {
  for (std::size_t at = 0; (at = formula.find('X', at)) != std::string::npos;) formula[at] = 'c';
  try {
    return model_of({{"let", {{"c", json_of(x)}}}, {"minimize", formula + " + x"}}).start_value;
  } catch (const Error&) {
    return kNone;
  }
}

}  // namespace

TEST_CASE("a rewrite keeps the value and the domain of what was typed", "[atoms]") {
  const std::string formula = GENERATE(
      "sum(log(sigmoid(X)))", "sum(log(2 - 2sigmoid(3X)))", "sum(log(1 - 2./(2 + 3exp(X))))",
      "sum(log(1 - 3exp(X + 1)./(2 + 3exp(X + 1))))", "sum(log(exp(X)./(1 + exp(2X))))",
      "sum(log(1 - 2sigmoid(X)))", "sum(log([1, 0, 1] + [-1, 1, -1].*sigmoid(X)))",
      "log(exp(X[2])/sum(exp(X)))", "[1, 2, 3]'*log(softmax(X))",
      "sum(log([1, 2, 0; 0, 3, 0; 1, 1, 1]*exp(X) + [0, 1, 2]))",
      "sum(sqrt([1, 2, 0; 0, 3, 0; 1, 1, 1]*X.^2 + [0, 1, 2]))", "sum(log([1, -2, 0; 1, 3, 0]*exp(X)))",
      "log(X[1]*X[2])", "log(2X[1]/X[2])", "log(-X[1]*X[2]*X[3])", "log(X[1]^2*X[2]^3/X[3])",
      "log(X[1]^0.3*X[2]*exp(X[3]))", "sum(log([1, 2, 3]./X))", "log(prod(X))", "log(3geomean(X))",
      "log(sqrt(X[1]*X[2])*X[3])", "sum(log(2cosh(X)))", "log((X[1]*X[2])^-3)", "log(sqrt(X[1])^2*X[2])",
      "X[1]*log(2X[1]/X[2])", "X[2]*log(X[1]/X[2])", "sum(X.*(log(X) - log(X[[2, 3, 1]]) + 1))",
      "sum(X.*log(3./X))", "X'*log(X) - X'*log(2X[[2, 3, 1]])", "3X[1]*log(X[1]) - 2X[1]*(log(X[2]) + 1)",
      "X[1]*log(X[1]) - 2X[1]*log(X[2])", "X[2]*log(1 + 3X[1]/X[2])", "X[1]^2/X[2]", "(1 + X'*X)/(2X[3])",
      "sum([1, 0, -2].*X.^2./X[[2, 3, 1]])", "X[1]^2/sqrt(X[2])", "sqrt(2X[1]*X[2])",
      "(X[1]*X[2]*X[3])^(1/3)", "(X[1]^2*X[2])^0.25", "prod(X)^(1/3)", "-2X[1]^0.3*X[2]^0.3*X[3]^0.4",
      "3prod(2X.^[0.2, 0.3, 0.4])", "prod(sqrt(X))", "sqrt(-X[1]*X[2])", "sum(([1, 2, -3].*abs(X)).^3)",
      "sum(X.*([1, 2, 3].*sqrt(X)))");
  CAPTURE(formula);
  const Model model = model_of({{"let", {{"X", "x"}}}, {"minimize", formula}, {"dimension", 3}});
  const std::unique_ptr<Oracle> f = model.objective->oracle();
  Random random(1);
  for (unsigned signs = 0; signs < 16; ++signs) {
    Vector x(3);
    for (unsigned i = 0; i < 3; ++i) x[i] = ((signs >> i) % 2 == 0 ? 1 : -1) * random.uniform(0.2, 1.5);
    CAPTURE(x[0], x[1], x[2]);
    const double typed = value_as_typed(formula, x);
    // The terms are of size 1 to 100, and may cancel.
    if (std::isnan(typed)) {
      CHECK_FALSE(std::isfinite(f->value(x)));
    } else {
      CHECK(f->value(x) == near(typed, 64).margin(256 * kEpsilon));
    }
  }
  for (const char* over : {"box(0.5, 2)", "box(-2, -0.5)", "box(-2, 2)", "x1 >= 0.1, x2 <= -0.1"}) {
    const Json problem{{"let", {{"X", "x"}}}, {"minimize", formula}, {"over", over}, {"dimension", 3}};
    if (has_domain(problem)) check_claims(problem);
  }
}

TEST_CASE("the logistic loss is convex and keeps its digits in every spelling", "[atoms]") {
  const std::string loss =
      GENERATE("-log(sigmoid(x))", "-log(1 - sigmoid(-x))", "-log(1/(1 + exp(-x)))",
               "-log(exp(x)/(1 + exp(x)))", "-log(1 - 1/(1 + exp(x)))", "-log(1 - exp(-x)/(1 + exp(-x)))");
  CAPTURE(loss);
  CHECK(value_of(loss, {-1000}) == 1000);
  CHECK(value_of(loss, {100}) == near(std::exp(-100)));
  CHECK(value_of(loss, {1000}) == 0);
  CHECK(model_of({{"minimize", loss}}).objective->constants().L.value_or(Constant{}).value == 0.25);
  // σ(−x) = 1/4 at x = ln 3.
  check_solved({{"minimize", loss + " + x/4"}}, std::log(4.0 / 3) + std::log(3) / 4);
}

TEST_CASE("a square outweighs the bend of a log-sigmoid", "[atoms]") {
  check_solved({{"minimize", "ln(1/(1 + exp(x))) + x/2 + x^2"}, {"start", {1}}}, -std::log(2));
}

TEST_CASE("the cross-entropy of a sigmoid is the logistic loss", "[atoms]") {
  const Json let{
      {"A", "randn(30, 3, 1)"}, {"b", "if(randn(30, 1, 2) > 0, 1, 0)"}, {"p", "1./(1 + exp(-A*x))"}};
  const Model typed = model_of({{"let", let}, {"minimize", "sum(-b.*log(p) - (1 - b).*log(1 - p))"}});
  const Model known = model_of({{"let", let}, {"minimize", "sum(softplus((1 - 2b).*(A*x)))"}});
  CHECK(typed.objective->is_convex() == true);
  CHECK(typed.objective->constants().L->value == near(known.objective->constants().L->value, 64));
  const Vector far{{900, -2000, 50}};
  CHECK(typed.objective->oracle()->value(far) == near(known.objective->oracle()->value(far), 64));
}

TEST_CASE("the cross-entropy of a softmax is least at the frequencies", "[atoms]") {
  const std::string p = GENERATE("softmax(x)", "exp(x)/sum(exp(x))", "exp(x)./(ones(3, 3)*exp(x))");
  const std::string loss = "-[1, 2, 5]'*log(" + p + ")";
  CHECK(value_of(loss, {2000, 1000, 0}) == near(12000));
  check_solved({{"minimize", loss}, {"dimension", 3}}, 8 * std::log(8) - 2 * std::log(2) - 5 * std::log(5));
}

TEST_CASE("log-sum-exps and norms of many blocks are recognised together", "[atoms]") {
  // Row i of B adds up block i.
  const int blocks = GENERATE(2, 200);
  Matrix sums = Matrix::Zero(blocks, 3 * blocks);
  for (int i = 0; i < blocks; ++i) sums.row(i).segment(3 * i, 3).setOnes();
  const Json let{{"B", json_of(sums)}};
  check_solved({{"let", let}, {"minimize", "sum(log(B*exp(x))) - sum(x)/3"}}, blocks * std::log(3));
  check_solved({{"let", let}, {"minimize", "-sum(log(exp(x)./(B'*(B*exp(x)))))"}}, 3 * blocks * std::log(3));
  // Each block of ones shrinks by 1 in length.
  check_solved({{"let", let}, {"minimize", "sum(sqrt(B*x.^2)) + norm(x - 1)^2/2"}},
               blocks * (std::sqrt(3) - 0.5));
}

TEST_CASE("relative entropy is convex in both arguments in every spelling", "[atoms]") {
  const std::string entropy = GENERATE("x*log(x/y)", "-x*log(y/x)", "x*(log(x) - log(y))",
                                       "x*log(x) - x*log(y)", "-log(y)*x + xlogx(x)", "kl(x, y)");
  const char* over = GENERATE("box(0.1, 5)", "x >= 0, y >= 0");
  check_solved({{"minimize", entropy + " + y + (x - 2)^2"}, {"over", over}}, 1.75);
  CHECK(value_of(entropy, {1e-200, 1e200}) == near(-400e-200 * std::log(10)));
}

TEST_CASE("a divergence in its second argument may have zeros in the first", "[atoms]") {
  check_solved({{"let", {{"p", {0, 0.25, 0.75}}}},
                {"minimize", "sum(p.*log(p./x))"},
                {"over", "0 <= x <= 0.5, sum(x) = 1"}},
               0.25 * std::log(0.5) + 0.75 * std::log(1.5));
}

TEST_CASE("a square over a linear function is convex where that is positive", "[atoms]") {
  check_solved({{"minimize", "x^2/y + y - x"}, {"over", "box(0.5, 3)"}}, 0.5);
  check_solved({{"minimize", "x^2/y + y + (x - 3)^2"}, {"over", "y >= 0"}}, 5);
  check_solved({{"minimize", "sum((x[1:2] - [3, 4]).^2)/x3 + x3"}, {"over", "x1 <= 0, x2 <= 0, x3 >= 0"}},
               10);
  // By Cauchy–Schwarz.
  check_solved({{"minimize", "sum(x[1:3].^2./x[4:6])"}, {"over", "x >= 0, sum(x[1:3]) = 6, sum(x[4:6]) = 4"}},
               9);
  CHECK(value_of("x^2/y", {1e200, 1e200}) == 1e200);
  CHECK(convex_on("-x^2/y", "y <= -1", {1, -1}) == true);
  CHECK(convex_on("x^2/y", "box(-2, 2)", {1, 1}) == false);
  CHECK(convex_on("x^2/exp(y)", "box(-2, 2)", {1, 1}) == false);
}

TEST_CASE("a geometric mean is concave in every spelling", "[atoms]") {
  const std::string mean =
      GENERATE("sqrt(x1*x2)", "sqrt(x1)*sqrt(x2)", "prod(x)^(1/n)", "prod(x.^0.5)", "geomean(x)");
  check_solved({{"minimize", "-" + mean}, {"over", "x >= 0, x1 + 4x2 <= 8"}, {"dimension", 2}}, -2);
  CHECK(value_of(mean, {1e200, 1e300}) == near(1e250));
}

TEST_CASE("Cobb–Douglas utility spends in proportion to its exponents", "[atoms]") {
  const char* budget = "x >= 0, y >= 0, x + 2y <= 10";
  const double best = std::pow(3, 0.3) * std::pow(3.5, 0.7);
  check_solved({{"minimize", "-x^0.3*y^0.7"}, {"over", budget}}, -best);
  check_solved({{"minimize", "-x^0.15*y^0.35"}, {"over", budget}}, -std::sqrt(best));
  check_solved({{"minimize", "-log(x^3*y^7)"}, {"over", budget}}, -10 * std::log(best));
  CHECK(convex_on("-x^0.6*y^0.7", budget, {1, 1}) == false);
}

TEST_CASE("a product that is positive in two quadrants is not called concave there", "[atoms]") {
  for (const char* formula : {"-log(x*y)", "-sqrt(x*y)", "x*log(x/y)", "-log(x^2*y)"}) {
    CAPTURE(formula);
    CHECK(convex_on(formula, "box(-2, 2)", {1, 1}) != true);
    CHECK(convex_on(formula, "box(0, 2)", {1, 1}) == true);
  }
  CHECK(convex_on("-log(x*y)", "x >= 1", {1, 1}) == true);
  CHECK(convex_on("-log(x*(1 - x)) - sqrt((1 - y)*(1 + y))", "box(-2, 2)", {0.5, 0}) == true);
  CHECK(value_of("log(prod(x))", std::vector<double>(400, 1e-10)) == near(-4000 * std::log(10), 64));
  CHECK(value_of("log(x/y)", {0x1p100 + 0x1p70, 0x1p100}) == near(std::log1p(0x1p-30)));
}

TEST_CASE("the capacity of a channel is concave in power and bandwidth", "[atoms]") {
  check_solved(
      {{"minimize", "-x1*log(1 + x2/x1) - x3*log(1 + x4/x3)"}, {"over", "x >= 0, x1 + x3 = 1, x2 + x4 = 3"}},
      -std::log(4));
}

TEST_CASE("the root of a semidefinite form is a norm", "[atoms]") {
  // On the plane sum(x) = 1 the least variance is 1/(1ᵀS⁻¹1).
  check_solved({{"let", {{"S", "[2, 1; 1, 3]"}}}, {"minimize", "sqrt(x'*S*x)"}, {"over", "simplex"}},
               std::sqrt(5.0 / 3));
  check_solved({{"let", {{"S", "[1, 2; 2, 4]"}}}, {"minimize", "sqrt(x'*S*x)"}, {"over", "simplex"}}, 1);
  CHECK(convex_on("sqrt(x'*[1, 2; 2, 1]*x)", "box(1, 2)", {1, 1}) == false);
}

}  // namespace minorant::testing
