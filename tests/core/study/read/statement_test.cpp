// Variables of the user's own, whole statements, and maximisation.
#include <catch2/catch.hpp>

#include "study/study.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json sample_data() {
  return {{"X", {{1, 2}, {3, 1}, {0, 1}, {2, -1}}}, {"y", {1, 2, 3, 1}}, {"D", {{1, 2, 3}, {4, 5, 6}}}};
}

// Such as "w 2, b 1, W 2×3".
std::string variables_of(Json problem) {
  problem["let"] = sample_data();
  std::string text;
  for (const Block& block : named_blocks(model_of(problem).variable))
    text += (text.empty() ? "" : ", ") + block.name + " " + describe(block.shape);
  return text;
}

std::vector<std::string> notices_of(const Json& result) {
  std::vector<std::string> codes;
  for (const Json& notice : result["notices"]) codes.push_back(notice["code"]);
  return codes;
}

}  // namespace

TEST_CASE("variables get the sizes that their use implies", "[statement]") {
  const auto [statement, variables] = GENERATE(table<std::string, std::string>({
      {"min ||Xw - y||", "w 2"},
      {"min_{w, b} ||Xw + b - y||", "w 2, b 1"},
      {"min_{w, r} ||Xw + r - y|| + ||r||_1", "w 2, r 4"},
      {"min ||W - D||", "W 2×3"},
      {"min_{w, t} t s.t. -t <= Xw - y <= t", "w 2, t 1"},
      {"min_{w, t} 1't s.t. -t <= Xw - y <= t", "w 2, t 4"},
      {"min_u u^2", "u 1"},
      {"min ||v||^2 s.t. v in hull(D)", "v 3"},
      {R"(\min_{\beta_0, \beta} \sum_i (y_i - \beta_0 - x_i^T \beta)^2)", "beta_0 1, beta 2"},
      {R"(\min_\beta \sum_i (y_i - \beta_0 - \sum_j x_{ij} \beta_j)^2)", "beta 3"},
      {R"(\min_{p \in \mathbb{R}^{3 \times 2}} \|p\|)", "p 3×2"},
      {"min 2x_11 + x_12 + x_21 + x_23 s.t. x >= 0", "x 2×3"},
      {"min sum_{t=1}^3 u_t^2 s.t. z_{t+1} = X'X z_t + u_t, t = 1..3 over z, u", "z 4×2, u 3"},
      {"f(a, b) = a^2 + b^2 -> min", "a 1, b 1"},
      {"find v that minimizes ||v - y||", "v 4"},
  }));
  CAPTURE(statement);
  CHECK(variables_of({{"statement", statement}}) == variables);
}

TEST_CASE("variables keep the order of their keys, and a start is given by name", "[statement]") {
  const Json result =
      Json::parse(solve_json(R"j({"variables": {"w": 2, "b": "auto", "S": "symmetric(2)"}, "iterations": 0,
      "minimize": "||w - [1, 2]||^2 + (b - 3)^2 + ||S - [1, 4; 0, 1]||^2", "start": {"b": 5, "w": [6, 7]}})j"));
  CHECK(result["start"] == Json{6, 7, 5, 0, 0, 0, 0});
  CHECK(result["variables"][2]["offset"] == 3);
  CHECK(result["variables"][2]["shape"] == Json{2, 2});
  CHECK(result["optimum"]["point"]["b"].get<double>() == Approx(3));
  CHECK(result["optimum"]["point"]["S"][1][0].get<double>() == Approx(2));
  CHECK(result["optimum"]["value"].get<double>() == Approx(8));
}

TEST_CASE("a named sum may wait to be used", "[statement]") {
  const Json let{{"A", {{1, 2}, {3, 6}}}, {"centre", "1/m sum_{i=1}^m a_i"}};
  CHECK(model_of({{"let", let}, {"minimize", "x^2"}}).start.size() == 1);
  CHECK(model_of({{"let", let}, {"minimize", "||x - centre||^2"}}).start_value == Approx(20));
}

TEST_CASE("a matrix takes a flat start, as a result has it", "[statement]") {
  CHECK(variables_of({{"minimize", "||W - D||"}, {"start", {1, 2, 3, 4, 5, 6}}}) == "W 2×3");
}

TEST_CASE("a statement is solved however it is laid out", "[statement]") {
  // The vertex (3, 1).
  const std::string statement = GENERATE(
      as<std::string>(), "max 2x + 3y s.t. x + y <= 4, x + 3y <= 6, x, y >= 0",
      "Maximise z = 2x1 + 3x2\nsubject to\nx1 + x2 <= 4  (labour)\nwood: x1 + 3x2 <= 6\nx1, x2 >= 0",
      "F = 2x₁ + 3,0x₂ → max при ограничениях x₁ + x₂ ⩽ 4, x₁ + 3x₂ ⩽ 6, x_{1,2} ⩾ 0.",
      R"(\max_{x \in \mathbb{R}^2_+} \{ 2x_1 + 3x_2 : \mathbf{1}^T x \le 4,\ x_1 + 3x_2 \le 6 \})",
      R"(\begin{array}{lrcrl} \text{maximize} & 2u & + & 3v \\ \text{subject to} & u & + & v & \le 4 \\ & u & + & 3v & \le 6 \\
         & \multicolumn{3}{r}{u, v} & \ge 0 \end{array} \text{ with variables } u, v)",
      R"(\max_{(u, v) \in \mathbb{R}_+ \times [0, 1]} 2u + 3v \quad \text{s.t.} \quad u + v \le 4 \qquad (1))",
      "max sum_j c_j x_j s.t. sum_j a_ij x_j <= b_i (i = 1, ..., m), x_j >= 0 for all j where c = [2, 3], a = [1, 1; 1, 3], b = [4, 6]");
  CAPTURE(statement);
  const Json result = solve({{"statement", statement}, {"iterations", 0}});
  REQUIRE_FALSE(result.contains("error"));
  CHECK(result["sense"] == "maximize");
  CHECK(result["optimum"]["value"].get<double>() == Approx(9).epsilon(1e-9));
}

TEST_CASE("a faulty statement is refused with its cause", "[statement]") {
  const auto [changes, field, code] = GENERATE(table<std::string, std::string, std::string>({
      {R"({"statement": "||Xw - y||"})", "statement", "sense-missing"},
      {R"({"minimize": "max w s.t. w <= 1"})", "minimize", "sense-differs"},
      {R"({"minimize": "w^2", "maximize": "w"})", "maximize", "keys-exclude"},
      {R"({"statement": "min_y y^2"})", "statement", "variable-is-defined"},
      {R"({"statement": "min ||Xw - y||, X in R^{m*n}, y in R^n"})", "statement", "size-clash"},
      {R"({"statement": "min ||Xw - y|| where y_i in {-1, 1}"})", "statement", "remark-false"},
      {R"({"statement": "min x + z s.t. 0 <= x, z <= 1"})", "statement", "two-readings"},
      {R"({"statement": "min x + z s.t. x >= 1 z >= 2"})", "statement", "two-readings"},
      {R"({"statement": "min_{u, v >= 0} u + v"})", "statement", "two-readings"},
      {R"({"statement": "min w^2 s.t. w in {0, 1}"})", "statement", "finite-set"},
      {R"({"statement": "min w^2 s.t. w integer"})", "statement", "integer-set"},
      {R"({"minimize": "||Xw - y||", "over": ["w >= 0", "w <= y"]})", "over.1", "size-clash"},
      {R"({"minimize": "||Xw - y||", "start": {"v": 1}})", "start.v", "unknown-word"},
      {R"({"minimize": "||Xw - y||", "variables": {"w": [1, 2, 3]}})", "variables.w", "bad-variable-size"},
      {R"({"minimize": "||Xw - y||/n"})", "minimize", "unknown-size"},
  }));
  CAPTURE(changes);
  Json problem = Json::parse(changes);
  problem["let"] = sample_data();
  const Json error = solve(problem)["error"];
  CHECK(error["field"] == field);
  CHECK(error["code"] == code);
}

TEST_CASE("maximising f is minimising −f, said of f", "[statement]") {
  const auto solved = [](const char* sense, const char* formula) {
    return solve({{sense, formula},
                  {"over", "box(0, 2)"},
                  {"iterations", 15},
                  {"methods", {"projected-gradient", "subgradient"}}});
  };
  const Json up = solved("maximize", "5 - (x - 1)^2 - 3(y - 3)^2");
  const Json down = solved("minimize", "(x - 1)^2 + 3(y - 3)^2 - 5");
  CHECK(up["optimum"]["value"].get<double>() == Approx(2));
  CHECK(up["optimum"]["lower"] == up["optimum"]["value"]);
  CHECK(up["optimum"]["upper"].get<double>() >= up["optimum"]["lower"].get<double>());
  CHECK(up["convex"] == true);
  CHECK(up["convexity"]["code"] == "concave-quadratic");
  for (std::size_t i = 0; i < 2; ++i) {
    const Json& run = up["runs"][i];
    for (const char* column : {"f", "best"})
      CHECK((vector_of(run["trace"][column]) + vector_of(down["runs"][i]["trace"][column])).norm() < 1e-12);
    CHECK(vector_of(run["theorems"][0]["actual"]).minCoeff() >= 0);
    CHECK_THAT(run["cards"][0]["statement"].get<std::string>(),
               Catch::StartsWith(i == 0 ? "f^* - f(x_k)" : R"(f^* - \max)"));
  }
  CHECK(solve({{"maximize", "x^2"}})["convexity"]["code"] == "positive-eigenvalue");
  CHECK(solve({{"maximize", "-x^2 + 1"}, {"assume", {{"fstar", 1}}}, {"start", {3}}})["notices"].empty());
}

TEST_CASE("in a step, x, f, g and k are the run's, whatever the data is called", "[statement]") {
  const Json result =
      solve({{"let", {{"x", {3, 4}}, {"k", 100}, {"half", "k/200"}}},
             {"minimize", "||w - x||^2/2"},
             {"iterations", 1},
             {"methods", {{{"method", "projected-gradient"}, {"step", "half/(k + 1 + norm(x))"}}}}});
  CHECK(result["runs"][0]["x"] == Json{1.5, 2});
}

TEST_CASE("a reading that the typeset problem does not show has a notice", "[statement]") {
  using Codes = std::vector<std::string>;
  const Json released = solve({{"minimize", "max(3x + 2y)"}, {"over", "box(0, 1)"}, {"iterations", 0}});
  CHECK(released["optimum"]["value"] == 0);
  CHECK(notices_of(released) == Codes{"maximum-of-one"});
  CHECK(notices_of(solve({{"minimize", "max([x, y])"}, {"over", "box(0, 1)"}})).empty());
  CHECK(notices_of(solve({{"minimize", "x^2"}, {"over", "x > 1"}})) == Codes{"strict-read-as-closed"});
  CHECK(notices_of(solve({{"let", sample_data()}, {"minimize", "sum_i (x_i'w - y_i)^2"}})) ==
        Codes{"rows-of-matrix"});
  CHECK(notices_of(solve({{"minimize", "sum_{t=0}^2 (u_t - t)^2"}})) == Codes{"counted-from-zero"});
}

TEST_CASE("the data that is offered for a paste makes it a convex problem with an optimum", "[statement]") {
  const std::string statement = GENERATE(
      as<std::string>(),
      R"(\min_{w, b} \frac{1}{2}\|w\|_2^2 + C \sum_{i=1}^m \max\{0, 1 - y_i (w^\top x_i + b)\})",
      R"(\min \frac12 \|Ax - b\|^2 + \lambda \|x\|_1)", R"(\min \|Xw - y\|^2)", "min norm(A*x - b)^2",
      "min a x^2 + y^2 s.t. ball(r)",
      R"(\max \mu^T w - \gamma w^T \Sigma w \text{ s.t. } \mathbf{1}^T w = 1, w \ge 0)",
      R"(\min c^T x \text{ s.t. } Ax \le b)", R"(\min \frac12 x^T P x + q^T x \text{ s.t. } Ax = b)",
      R"(\min_x -\sum_{i=1}^m \log(b_i - a_i^T x))",
      R"(\max \sum_{i=1}^n \log(\alpha_i + x_i) \text{ s.t. } x \ge 0, 1^T x = 1)",
      R"(\min_\theta -\sum_i y_i \log \sigma(\theta^T x_i) + (1 - y_i) \log(1 - \sigma(\theta^T x_i)))",
      R"(\min_{p \in \Delta_n} \sum_i p_i \log(p_i / q_i))", "max 3a + 2b s.t. a + b <= 4, a, b >= 0");
  CAPTURE(statement);
  Json problem{{"statement", statement}, {"iterations", 0}};
  const Json offer = Json::parse(unknowns_json(problem.dump()));
  CAPTURE(offer);
  for (const Json& unknown : offer.at("unknowns")) {
    if (unknown["role"] == "variable") problem["variables"].push_back(unknown["name"]);
    if (unknown["role"] != "variable") problem["let"][unknown["name"].get<std::string>()] = unknown["data"];
  }
  const Json result = solve(problem);
  REQUIRE(result.value("error", Json()).is_null());
  CHECK(result["convex"] == true);
  CHECK(result["optimum"].is_object());
  CHECK(result["dimension"] > 1);
}

}  // namespace minorant::testing
