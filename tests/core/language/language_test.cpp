#include <catch2/catch.hpp>

#include "language/tex.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json language_data() {
  return {{"A", {{1, 2}, {3, 4}}}, {"b", {1, -1}}, {"W", {{1, 0, 2}, {0, 3, 1}}}, {"λ", 2}};
}

double value_at(const std::string& formula, const Json& x) {
  return model_of({{"let", language_data()}, {"minimize", formula}, {"start", x}}).start_value;
}

Message refusal_of(const std::string& formula) {
  try {
    model_of({{"let", language_data()}, {"minimize", formula}});
  } catch (const Error& error) {
    return error.reason;
  }
  return {};
}

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace

TEST_CASE("formulas of one variable have the value that arithmetic gives", "[formula]") {
  const auto [formula, expected] = GENERATE(table<std::string, double>({
      {"-x^2", -9},
      {"2^3^2 + x", 515},
      {"1/2x^2", 4.5},
      {"x(1-x)", -6},
      {"3(x+1)^2", 48},
      {"2^-x", 0.125},
      {"x**2 - x.^2", 0},
      {"x² − 2·x³ + 1e−1", -44.9},
      {"x\u00a0×\u202f2", 6},
      {"2e1x", 60},
      {"--x", 3},
      {"|x||1-x|", 6},
      {"2|x - 5| + |x|", 7},
      {"|abs(x) - 4|", 1},
      {"e^x", std::exp(3.0)},
      {"x^x", 27},
      {"ln(x) - log(x)", 0},
      {"huber(x, 1) + huber(x, 5)", 7},
      {"if(x <= 3, 1, 2) + if(x < 3, 10, 20)", 21},
      {"if(x > 0, x, sqrt(-x))", 3},
      {"relu(1 - x) + pos(x)", 3},
      {"softplus(1000x)", 3000},
      {"λ x", 6},
      {"min(x, 2, 5) + max(x, 0)", 5},
      {"sum(1:4)x", 30},
      {"sum(1:2+1) + x", 9},
      {"cos(pi)x", -3},
      {"x*log(x)", 3 * std::log(3.0)},
      {"log(2 + 3exp(x))", std::log(2 + 3 * std::exp(3.0))},
      {"sqrt(16 + x^2)", 5},
      {"(-2|x|)^3", -216},
      {"x*x*x/x", 9},
      {"sum(linspace(0, 1, 5))x", 7.5},
      {"trace(hilbert(2))x", 4},
  }));
  CAPTURE(formula);
  CHECK(value_at(formula, {3}) == Approx(expected).epsilon(1e-13).margin(1e-13));
}

TEST_CASE("formulas of a vector have the value that arithmetic gives", "[formula]") {
  const auto [formula, expected] = GENERATE(table<std::string, double>({
      {"x'*A*x", 13},
      {"x^T A x", 13},
      {"dot(x, A*x)", 13},
      {"x1 + 2x_2 + x[1] + x₂", -6},
      {"x + 2y", -5},
      {"||x||_1 + ‖x‖_inf + ||x||^2 + ‖x‖₁", 43},
      {"norm(x, 3)^3", 91},
      {"norm(A*x - b, inf)", 6},
      {"mean(x.*b)", 3.5},
      {"sum(x./[2, 4])", 0.5},
      {"sum(x.^[2, 3])", -55},
      {"sum(1/x)", 1.0 / 12},
      {"A[2, :]*x + A[1, 2]", -5},
      {"norm(x - A[1, :], 1)", 8},
      {"dot(A[:, 2], x)", -10},
      {"sum(W[:, 2:3]*x)", -3},
      {"max(x'*W)", 3},
      {"sum([[1, 2], [3, 4]]*x - [1, 2; 3, 4]*x)", 0},
      {"trace(x*x')", 25},
      {"sum(diag(x)*A)", -19},
      {"hcat(x, b)[2, 1] + vcat(x, b)[3]", -3},
      {"vec(W)[3]x1", 6},
      {"rows(W) + cols(W)x1", 11},
      {"norm([x, y])", 5},
      {"logsumexp(1000x)", 3000},
      {"sum(max(x, b))", 2},
      {"sum(if(x < 0, -x, 2x))", 10},
      {"norm(eye(2)*x + zeros(2))", 5},
  }));
  CAPTURE(formula);
  CHECK(value_at(formula, {3, -4}) == Approx(expected).epsilon(1e-13).margin(1e-13));
}

TEST_CASE("a matrix variable is flattened row by row", "[formula]") {
  const Json x = {{1, 2, 3}, {4, 5, 6}};
  CHECK(value_at("x[2, 1] + 10vec(x)[2]", x) == 24);
  CHECK(value_at("trace(x*W')", x) == 28);
  CHECK(value_at("trace(x'*x)", x) == 91);
  CHECK(value_at("(A*x)[2, 3] + (x')[3, 1]", x) == 36);
  CHECK(value_at("norm(W.*(x - 1))^2", x) == 185);
}

TEST_CASE("what could be misread is refused, at the place where it was typed", "[formula]") {
  const auto [formula, code, from, to] = GENERATE(table<std::string, std::string, int, int>({
      {"(x + 1", "unclosed-bracket", 0, 1},
      {"x +", "unfinished-formula", 2, 3},
      {"x + 1)", "unexpected-symbol", 5, 6},
      {"0,5*x", "decimal-comma", 1, 2},
      {"1 000x", "missing-operator", 2, 5},
      {"sum([1 2]*x)", "missing-comma", 7, 8},
      {"sum([1 -2]*x)", "missing-comma", 7, 8},
      {"|x - |x||", "nested-bars", 5, 6},
      {"||x| - 1|", "nested-bars", 3, 4},
      {"|x + 2|x| - 1|", "nested-bars", 6, 7},
      {"sum(A^2*x)", "matrix-power", 4, 7},
      {"x(1) + x(2)", "round-subscript", 0, 4},
      {"sum(b*b) + x", "vector-times-vector", 4, 7},
      {"norm(A, 1)x", "matrix-norm", 0, 10},
      {"sum(b/b)x", "divide-by-array", 4, 7},
      {"norm(A*x - y)", "letter-with-vector", 5, 8},
      {"x1 + y", "mixed-coordinates", 0, 2},
      {"x0", "coordinate-zero", 0, 2},
      {"x² + sqr(x)", "misspelt-name", 5, 8},
      {"x + sin", "function-without-brackets", 4, 7},
      {"x + 😀", "unexpected-character", 4, 6},
      {"x + log(-1)", "undefined-value", 4, 11},
      {"x/0", "division-by-zero", 0, 3},
      {"inf*x", "infinite-coefficient", 0, 5},
      {"b[3]x", "subscript-range", 2, 3},
      {"x < 1", "stray-comparison", 0, 5},
      {"x + у", "cyrillic-name", 4, 5},
      {"huber(x)", "argument-count", 0, 8},
      {"norm(x, 0.5)", "norm-order", 0, 12},
      {"sum([1, 2; 3])x", "ragged-rows", 11, 12},
      {"(-2)^x", "base-not-positive", 0, 6},
      {"norm(W*x - [1, 2, 3])", "different-shapes", 5, 20},
      {"x100001", "too-many-variables", 0, 7},
      {"sum(ones(6000)*ones(6000)')x", "too-many-numbers", 4, 26},
      {"sum(1:1e12)x", "too-many-numbers", 4, 10},
  }));
  CAPTURE(formula);
  const Message reason = refusal_of(formula);
  CHECK(reason.code == code);
  CHECK(reason.field == "minimize");
  CHECK(std::pair(reason.span.value_or(Span{}).from, reason.span.value_or(Span{}).to) == std::pair(from, to));
}

TEST_CASE("nesting is limited and a long sum is not", "[formula]") {
  CHECK(value_at(repeated("(", 200) + "x" + repeated(")", 200), {3}) == 3);
  CHECK(value_at("x" + repeated("+x", 20'000), {3}) == 60'003);
  CHECK(value_at("x" + repeated("*1", 20'000), {3}) == 3);
  for (const char* link : {"(", "-", "2^", "abs(", "[", "x(", "x["})
    CHECK(refusal_of(repeated(link, 20'000) + "x").code == "formula-too-deep");
  CHECK(refusal_of("x" + repeated("'", 201)).code == "formula-too-deep");
  CHECK(refusal_of("x" + repeated("+1", 50'000)).code == "formula-too-long");
}

TEST_CASE("the variable takes its shape from the data, or else from the coordinates named", "[formula]") {
  const auto [formula, rows, cols] = GENERATE(table<std::string, Index, Index>({
      {"x^2", 1, 1},
      {"x*sin(x)", 1, 1},
      {"y^2", 2, 1},
      {"x + z", 3, 1},
      {"x4 + norm(x)", 4, 1},
      {"sum(x[2:5])", 5, 1},
      {"norm(W*x - b)", 3, 1},
      {"norm(x - b)", 2, 1},
      {"norm(W*abs(x - 1))", 3, 1},
      {"sum(abs(x1 + x2*(1:7)))", 2, 1},
      {"norm(x - W)", 2, 3},
      {"norm(A*x - W)", 2, 3},
      {"x[2, 4]^2", 2, 4},
      {"norm(A*x[1:2]) + norm(x)", 2, 1},
  }));
  CAPTURE(formula);
  CHECK(model_of({{"let", language_data()}, {"minimize", formula}}).variable.shape == Shape{rows, cols});
}

TEST_CASE("definitions come in any order, and may use the variable", "[formula]") {
  Json let = {{"a", "r'*r"},
              {"r", "x - c"},
              {"c", "[1, m]"},
              {"m", {{"value", 2}, {"min", 0}, {"max", 3}}},
              {"v0", 1}};
  for (int i = 1; i <= 5000; ++i) let["v" + std::to_string(i)] = "v" + std::to_string(i - 1) + " + 1";
  CHECK(model_of({{"let", let}, {"minimize", "a + v5000"}}).start_value == 5006);
}

// Problem files store seeds, so these numbers must never change. The first is SplitMix64's
// published output for the seed 0, 0xE220A8397B1DCDAF, as a fraction.
TEST_CASE("a seed always gives the same numbers", "[formula]") {
  CHECK(value_at("rand(1, 1, 0) + 0x", {0}) == Approx(0xE220A8397B1DCDAFp-64).epsilon(1e-15));
  CHECK(value_at("randn(2, 3, 7)[2, 2] + 0x", {0}) == Approx(-0.45896961774086253).epsilon(1e-13));
  CHECK(value_at("spd(5, 1, 10, 3)[2, 4] + 0x", {0}) == Approx(-0.9150208509656128).epsilon(1e-13));
  CHECK(value_at("mean(randn(200, 100, 1).^2) + 0x", {0}) == Approx(1).margin(0.03));
}

TEST_CASE("TeX shows how a formula was read", "[formula]") {
  const auto [formula, tex] = GENERATE(table<std::string, std::string>({
      {"1/2x1^(a+1)", R"(\frac{1}{2}\,x_{1}^{a + 1})"},
      {"||A'x||_inf", R"({\left\| A^{\top}\,x\right\|_{ \infty }})"},
      {"2*3e-4 - -mu", R"(2 \cdot 3\cdot 10^{-4} - \left(-\mu \right))"},
      {R"(T["a}$\x"])", R"(T[\text{“a\}\$\textbackslash{}x”}])"},
  }));
  CHECK(to_tex(parse(formula)) == tex);
}

}  // namespace minorant::testing
