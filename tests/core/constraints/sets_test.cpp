// Which set typed constraints make, and that its oracles are right.
#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json over(const std::string& constraints, const Json& variables = {{"x", 3}}) {
  return {{"let", {{"p", {1, -2, 0.5}}, {"Q", {{2, 1, 0}, {1, 3, 1}, {0, 1, 1}}}}},
          {"variables", variables},
          {"minimize", "0"},
          {"over", constraints}};
}

Vector projected(const Set& set, Vector x) {
  set.project(x);
  return x;
}

void check_same_set(const Set& set, const Set& other, double tolerance) {
  Random random(3);
  REQUIRE(set.bounded() == other.bounded());
  for (const double scale : {0.1, 1.0, 3.0, 30.0}) {
    for (int trial = 0; trial < 8; ++trial) {
      const Vector y = scale * random.normal(set.dimension());
      CHECK((projected(set, y) - projected(other, y)).norm() <= tolerance * (1 + scale));
      if (!set.bounded()) continue;
      Vector s = y;
      Vector t = y;
      set.minimise_linear(y, s);
      other.minimise_linear(y, t);
      CHECK(std::abs(y.dot(s - t)) <= tolerance * y.norm());
    }
  }
}

Json refusal(const Json& constraints) {
  return solve({{"minimize", "x + y"}, {"over", constraints}})["error"];
}

}  // namespace

TEST_CASE("a set is recognised however it is typed", "[constraints]") {
  const auto [typed, named, name] = GENERATE(table<std::string, std::string, std::string>({
      {"x_1^2 + x_2^2 + x_3^2 <= 4", "ball(2)", "ball"},
      {"x'x - 2p'x + p'p <= 9", "ball(3, p)", "ball"},
      {"1 >= 2 norm(p - x)", "ball(0.5, p)", "ball"},
      {"sqrt(sum(x.^2)) <= 2, x <= 5", "ball(2)", "ball"},
      {"norm(x)^4 <= 16", "ball(2)", "ball"},
      {"sum_i |x_i - p_i| <= 2", "l1ball(2, p)", "l1ball"},
      {"norm(3x, 3) <= 6", "lpball(3, 2)", "lpball"},
      {"sum(x.^4) <= 16", "lpball(4, 2)", "lpball"},
      {"norm(x - p, inf) <= 1", "box(p - 1, p + 1)", "polytope"},
      {"x.^2 <= 4", "box(-2, 2)", "polytope"},
      {"(x - p)'Q(x - p) <= 1", "ellipsoid(Q, p)", "ellipsoid"},
      {"norm(sqrtm(Q)*x) <= 2", "ellipsoid(Q/4)", "ellipsoid"},
      {"sqrt(x'Q x) <= 2", "ellipsoid(Q/4)", "ellipsoid"},
      {"sqrt(x_2^2 + x_3^2) <= x_1, x_1 >= 0", "secondorder", "secondorder"},
  }));
  CAPTURE(typed);
  const Model model = model_of(over(typed));
  CHECK(model.set_name == name);
  CHECK(model.set->inner_solve_cost() == 0);
  check_same_set(*model.set, *model_of(over(named)).set, 1e-13);
}

TEST_CASE("a set of matrices is recognised", "[constraints]") {
  const auto [typed, named] = GENERATE(table<std::string, std::string>({
      {"X >> 0", "semidefinite"},
      {"0 << 2X, tr(X) = 3", "spectraplex(3)"},
      {"||X||_* <= 2", "nuclearball(2)"},
      {"norm(X, 2) <= 2", "spectralball(2)"},
  }));
  CAPTURE(typed);
  const Json variables = {{"X", {3, 3}}};
  const Model model = model_of(over(typed, variables));
  CHECK(named.starts_with(model.set_name));
  check_same_set(*model.set, *model_of(over(named, variables)).set, 1e-13);
}

// A constraint that never binds, and couples every coordinate, leaves the same set to the inner solve.
TEST_CASE("an inner solve agrees with the exact oracles", "[constraints]") {
  const auto [constraints, variables] = GENERATE(table<std::string, Json>({
      {"norm(x[1:2]) <= 1, -1 <= x_3 <= 2", {{"x", 3}}},
      {"x[1:2] in l1ball(1), x[3:5] in simplex", {{"x", 5}}},
      {"x[1:3] in ellipsoid(Q, p), norm(x[4:5] - 1, 3) <= 1", {{"x", 5}}},
      {"x[1:2] in hull([0, 0; 2, 1; 1, 2]), x_3 = 1", {{"x", 3}}},
      {"x >> 0, tr(x) = 1", {{"x", "symmetric(3)"}}},
      {"-eye(2) << x << 2 eye(2)", {{"x", "symmetric(2)"}}},
      {"||x||_* <= 1", {{"x", {2, 3}}}},
      {"x in spectralball(1)", {{"x", {2, 3}}}},
  }));
  CAPTURE(constraints);
  const Model exact = model_of(over(constraints, variables));
  // The sum hides the parts from the shortcuts.
  const Model solved = model_of(over(constraints + ", sum(exp(x/10)) <= 100", variables));
  CHECK(exact.set->inner_solve_cost() == 0);
  CHECK(solved.set_name == "intersection");
  check_same_set(*solved.set, *exact.set, 1e-10);
}

TEST_CASE("the projection on a parabola is normal to it, from any distance", "[constraints]") {
  const Model model = model_of({{"minimize", "x + y"}, {"over", "y >= x^2"}});
  for (const double u : {0.0, 1e-3, -0.7, 40.0}) {
    for (const double distance : {1e-9, 1e-3, 1.0, 1e4, 1e8}) {
      CAPTURE(u, distance);
      const Vector foot = Eigen::Vector2d(u, u * u);
      const Vector y = foot + distance * Eigen::Vector2d(2 * u, -1).normalized();
      CHECK((projected(*model.set, y) - foot).norm() <= 1e-11 * (1 + foot.norm()));
    }
  }
}

TEST_CASE("a constraint that is not proved convex is marked at the part at fault", "[constraints]") {
  const auto [text, part] = GENERATE(table<std::string, std::string>({
      {"x >= 0, y + log(x) <= 1", "log(x)"},
      {"x^2 + y^2 >= 1", "x^2"},
      {"y >= 0, x^2 = y", "x^2 = y"},
      {"x^3 <= y", "x^3"},
      {"[x^2, 0; 0, y] >> 0", "[x^2, 0; 0, y] >> 0"},
  }));
  const Json error = refusal(text);
  CHECK(error["code"] == "nonlinear-constraint");
  CHECK(error["field"] == "over");
  CHECK(text.substr(error["from"], error["to"].get<int>() - error["from"].get<int>()) == part);
  CHECK(refusal({"x >= 0", text})["field"] == (text == "x^3 <= y" ? Json() : Json("over.1")));
}

TEST_CASE("an empty set names the constraints that clash, and no others", "[constraints]") {
  const auto [text, clash] = GENERATE(table<std::string, std::string>({
      {"y <= 5, x^2 + y^2 <= 1, x >= -3, x + y >= 2", "x^2 + y^2 <= 1; x + y >= 2"},
      {"x >= 1, y >= x^2, y >= 0, x <= 0", "x >= 1; x <= 0"},
      {"y >= x^2, x + y = 1, x + y = 2", "x + y = 1; x + y = 2"},
      {"exp(x) + exp(-x) <= 1, y ≥ 0", "exp(x) + exp(-x) <= 1"},
      {"y ≥ 0, [x, 1; 1, -x] ⪰ 0", "[x, 1; 1, -x] ⪰ 0"},
      {"ball(1), 3x + 4y >= 5.000001", "ball(1); 3x + 4y >= 5.000001"},
  }));
  const Json error = refusal(text);
  CHECK(error["field"] == "over");
  CHECK(error["details"]["constraints"] == clash);
}

TEST_CASE("a constraint that reaches the variables only through a definition is no remark", "[constraints]") {
  const Json result = solve({{"let", {{"r", "sum_i u_i"}}},
                             {"variables", {"u_1", "u_2"}},
                             {"statement", "min u_1^2 + u_2^2 s.t. r >= 2"}});
  CHECK(result["optimum"]["value"].get<double>() == Approx(2).epsilon(1e-12));
}

}  // namespace minorant::testing
