// Each spelling against the plain matrix form of the same problem, at a point that is nowhere special.
#include <catch2/catch.hpp>

#include "language/tex.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json course_data() {
  return {{"A", {{1, 2}, {3, 1}, {0.5, 1}, {2, -1}}},
          {"b", {1, 2, 3, 1.5}},
          {"c", {1, -2}},
          {"s", {1, -1, 1, -1}},
          {"Q", {{2, 0.5}, {0.5, 1}}},
          {"E", {{1, 2}, {2, 4}, {1, 3}}},
          {"lambda", 0.5},
          {"x_ref", {0.1, 0.2}},
          {"P_1", {{1, 0}, {2, 1}}},
          {"P_2", {{1, 3}}}};
}

double value_near_one(const std::string& formula) {
  return model_of({{"let", course_data()}, {"minimize", formula}, {"start", {0.7, 1.3}}}).start_value;
}

Message mistake_in(Json problem) {
  if (!problem.contains("let")) problem["let"] = course_data();
  try {
    model_of(problem);
  } catch (const Error& error) {
    return error.reason;
  }
  return {};
}

}  // namespace

TEST_CASE("every notation gives the value of the matrix form, and so does its TeX", "[notation]") {
  const auto [typed, plain] = GENERATE(table<std::string, std::string>({
      {"sum((a_i'*x - b_i)^2 for i in 1:4)", "norm(A*x - b)^2"},
      {"sum((A*x - b)_i^2, i = 1..m)", "norm(A*x - b)^2"},
      {"sum_(i=1)^m (a_i^T x - b_i)^2", "norm(A*x - b)^2"},
      {"∑ᵢ (aᵢᵀx − bᵢ)² + λ‖x‖₁", "norm(A*x - b)^2 + 0.5norm(x, 1)"},
      {"sum_i (sum_j A_ij x_j - b_i)^2", "norm(A*x - b)^2"},
      {"sum_i (sum_j x_j A_{i,j} j - b_i)^2", "norm(A*([1, 2].*x) - b)^2"},
      {"sum_{i=1}^n (<a_i, x> - b_i)^2/n", "norm(A*x - b)^2/4"},
      {"sum_i x_i^2 + c_i x_i + 1", "x'*x + c'*x + 1"},
      {"-sum_i x_i + c_i", "-sum(x + c)"},
      {"sum_{i,j} Q_ij x_i x_j", "x'*Q*x"},
      {"sum_{i<j} b_i b_j x_1", "((sum(b)^2 - b'*b)/2)*x1"},
      {"sum_{(i,j) in E} |(A x)_i - (A x)_j|", "norm((A*x)[E[:, 1]] - (A*x)[E[:, 2]], 1)"},
      {"sum_{i=1}^{m-1} ((Ax)_{i+1} - b_i)^2", "norm((A*x)[2:4] - b[1:3])^2"},
      {"sum_{i: s_i = 1} a_i'x", "A[1, :]*x + A[3, :]*x"},
      {"max_{1<=i<=m} ||x - a_i||",
       "max(norm(x - [1, 2]), norm(x - [3, 1]), norm(x - [0.5, 1]), norm(x - [2, -1]))"},
      {"sum_i max_j A_ij x_j", "sum(max(A[:, 1]*x1, A[:, 2]*x2))"},
      {"sum_{i=1}^4 max_{j<=i} b_j x_1", "9x1"},
      {"mean_i ||x - a_i||_1", "(norm(A[:, 1] - x1, 1) + norm(A[:, 2] - x2, 1))/4"},
      {"sum_i ||P_i x||", "norm(P_1*x) + norm(P_2*x)"},
      {"sum_i sum(x[1:i]) c_i", "x1 - 2(x1 + x2)"},
      {"prod_i x_i", "x1*x2"},
      {"x_1^2 + ... + x_n^2", "x'*x"},
      {"1^T x + x'*1 + <1, x> + e^T x", "4sum(x)"},
      {"x'*1/2*x", "x'*x/2"},
      {"norm(Ax - b) + x1x2", "norm(A*x - b) + x1*x2"},
      {"(Qx, x) + c·x + tr(Q) + ‖Q‖_F", "x'*Q*x + c'*x + 3 + sqrt(5.5)"},
      {"x'(Q + λI)^-1 x", "x'*[1.5, -0.5; -0.5, 2.5]*x/3.5"},
      {"||Q^(1/2) x|| + ||x||_Q", "2sqrt(x'*Q*x)"},
      {"log x_1 log x_2 + sin^2 x_1 + log_2 x_2", "log(x1)*log(x2) + sin(x1)^2 + log(x2)/log(2)"},
      {R"(\frac12 \|Ax - b\|^2_2 + \lambda \lVert x \rVert_1)", "norm(A*x - b)^2/2 + norm(x, 1)/2"},
      {R"($\dfrac{1}{N}\sum\limits_{i=1}^{N} \ln\left(1 + e^{-s_i a_i^\top \mathbf{x}}\right)$)",
       "mean(softplus(-s.*(A*x)))"},
      {R"(\sum_i \max\{0, 1 - s_i \langle a^{(i)}, x\rangle\} + [x_1 - 1]_+)",
       "sum(pos(1 - s.*(A*x))) + pos(x1 - 1)"},
      {R"(\|x - x^{\text{ref}}\| + \sqrt[3]{x_1} + {1 \over 2} x^TQx)",
       "norm(x - x_ref) + x1^(1/3) + x'*Q*x/2"},
      {R"(\left| |x_1| - 2 \right| + \begin{pmatrix} 1 & 2 \end{pmatrix} x)", "abs(abs(x1) - 2) + x1 + 2x2"},
      {R"(\sum_i \phi(x_i) \text{ where } \phi(u) = \begin{cases} u^2 & |u| \le 1 \\ 2|u| - 1 & \text{otherwise}\end{cases})",
       "2sum(huber(x, 1))"},
      {"np.mean(np.log(1 + np.exp(-s * (A @ x)))) + x.T @ Q @ x", "mean(softplus(-s.*(A*x))) + x'*Q*x"},
      {"np.linalg.norm(A @ x - b, ord=1) + ((x - c)**2).sum()", "norm(A*x - b, 1) + norm(x - c)^2"},
      {"cp.quad_form(x, Q) + cp.sum_squares(x)", "x'*Q*x + x'*x"},
  }));
  CAPTURE(typed);
  const double expected = value_near_one(plain);
  CHECK(value_near_one(typed) == Approx(expected).epsilon(1e-13));
  const Json result = solve({{"let", course_data()},
                             {"minimize", typed},
                             {"start", {0.7, 1.3}},
                             {"iterations", 0},
                             {"methods", Json::array()}});
  const std::string tex = result["tex"]["minimize"];
  CAPTURE(tex);
  CHECK(value_near_one(tex) == Approx(expected).epsilon(1e-13));
}

TEST_CASE("what can be read in two ways, or in none, is refused where it was typed", "[notation]") {
  const auto [formula, code, typed] = GENERATE(table<std::string, std::string, std::string>({
      {"sum_i log x_i/c_i", "two-readings", "log x_i/"},
      {"e^xy", "two-readings", "xy"},
      {"sum_i c_i xi + cx_i bi", "two-readings", "bi"},
      {"norm(A1 - x)", "two-readings", "A1"},
      {"norm(cw - c)", "name-or-product", "cw"},
      {"sum_i b_i c_i x", "size-clash", "c_i"},
      {"sum_{i=1}^q x_i^2", "unknown-size", "q"},
      {"sum_{i=1}^5 b_i x", "subscript-range", "i"},
      {"sum_i i x", "index-without-range", "i"},
      {R"(\|x\|^2 + moor)", "unknown-name", "moor"},
      {"x_i^2", "unknown-index", "i"},
      {"norm(A*w - t)", "several-unknown-names", "w"},
      {"np.exp(x[1])", "numpy-subscript", "x[1]"},
      {"x_1 + x_3 + ... + x_9", "stray-dots", "..."},
      {R"(\|x\| + \nabla x)", "unknown-command", R"(\nabla)"},
      {R"(\frac{x}{\left( 2 + \right)})", "unexpected-symbol", R"(\right))"},
      {R"(\frac12 \|Ax - \mathbf{d}\|)", "unknown-name", R"(\mathbf{d})"},
      {"sum((x - i)^2 for i in 1:1e12)", "too-many-terms", "sum((x - i)^2 for i in 1:1e12)"},
      {"sum_{i=1}^2000 sum_{j=1}^2000 |x - i j|", "too-many-terms", "sum_{j=1}^2000 |x - i j|"},
  }));
  CAPTURE(formula);
  const Message reason = mistake_in({{"minimize", formula}});
  CHECK(reason.code == code);
  const Span span = reason.span.value_or(Span());
  CHECK(formula.substr(span.from, span.to - span.from) == typed);
}

TEST_CASE("a clash of sizes names where each side came from", "[notation]") {
  CHECK(mistake_in({{"minimize", "norm(A*w - c)"}}).text ==
        "The sizes do not match here: 4 comes from A (4×2), and 2 from c.");
  const Message given = mistake_in({{"minimize", "norm(A*w - b)"}, {"variables", {{"w", 3}}}});
  CHECK(given.field == "variables.w");
  CHECK_THAT(given.text, Catch::Contains("3 comes from variables.w") && Catch::Contains("2 from A"));
}

TEST_CASE("the spellings of a Greek letter are one name, unless two are defined", "[notation]") {
  const auto value = [](const Json& let, const char* formula) {
    return model_of({{"let", let}, {"minimize", formula}}).start_value;
  };
  CHECK(value({{"λ", 2}}, R"(lambda + \lambda + λ + x)") == 6);
  CHECK(value({{"λ", 2}, {"lambda", 10}}, "lambda - λ + x") == 8);
  CHECK(value({{"\\mu_0", 3}}, "μ₀ + mu0 + x") == 6);
}

TEST_CASE("random data with no seed follows from its name", "[notation]") {
  const auto value = [](const char* formula) {
    return model_of({{"let", {{"u", "randn(20)"}, {"v", "randn(20)"}, {"W", "rand(3, 2) - rand(3, 2)"}}},
                     {"minimize", formula}})
        .start_value;
  };
  CHECK(value("rows(u) + 10cols(W) + x") == 40);
  CHECK(value("norm(u - v) + x") > 1);
  CHECK(value("norm(W) + x") > 0);
  // Links rely on it: FNV-1a of "let.u", modulo a million.
  CHECK(value("norm(u - randn(20, 1, 971947)) + x") == 0);
}

TEST_CASE("TeX cannot nest or grow without limit", "[notation]") {
  for (const char* link : {"\\frac{", "{", "\\sqrt", "\\sum_i ", "\\left(", "\\mathbf", "x_{",
                           "\\begin{aligned}", "\\log ", "\\langle "}) {
    std::string formula;
    for (int i = 0; i < 5000; ++i) formula += link;
    CAPTURE(link);
    CHECK(mistake_in({{"minimize", formula + "x"}}).code == "formula-too-deep");
  }
  CHECK(mistake_in({{"statement", "min f(x) where f(u) = f(u) + f(u)"}}).code == "formula-too-deep");
}

}  // namespace minorant::testing
