#include "optimum/reference.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>

#include "support/problems.hpp"

namespace minorant::testing {
namespace {

struct Known {
  std::string minimize;
  std::string over;
  std::string start;
  double optimum = 0;
  // A formula for x*, where it is unique.
  std::string minimiser = {};
  // How many digits of a published optimum are given.
  double accuracy = 1e-13;
};

Model posed(const std::string& minimize, const std::string& over, const std::string& start) {
  return model_of({{"minimize", minimize}, {"over", over}, {"start", start}});
}

Optimum solved(const Model& model) {
  Reference reference(*model.objective, *model.set, model.start);
  while (!reference.advance(Deadline(1))) {
  }
  const Optimum& optimum = reference.optimum();
  Vector nearest = optimum.x;
  model.set->project(nearest);
  CHECK((nearest - optimum.x).norm() <= 1e-12 * (1 + optimum.x.norm()));
  // Where f cancels, upper is more precise than the oracle, whose error has a bound.
  const double rounding = std::max(1e-12, model.objective->measure(optimum.x).rounding);
  CHECK(optimum.upper == Approx(model.objective->oracle()->value(optimum.x)).epsilon(1e-12).margin(rounding));
  return optimum;
}

void check_bracket(const Known& known) {
  INFO(known.minimize << " over " << known.over);
  const Model model = posed(known.minimize, known.over, known.start);
  const Optimum optimum = solved(model);
  const double scale = 1 + std::abs(known.optimum);
  CHECK_FALSE(optimum.unbounded);
  CHECK(optimum.upper >= known.optimum - known.accuracy * scale);
  CHECK(optimum.lower.value_or(kInfinity) <= known.optimum + known.accuracy * scale);
  CHECK(optimum.upper - optimum.lower.value_or(-kInfinity) <= 1e-9 * scale);
  if (known.minimiser.empty()) return;
  const Vector minimiser = posed("sum(x)", "all", known.minimiser).start;
  CHECK((optimum.x - minimiser).norm() <= 1e-11 * (1 + minimiser.norm()));
}

}  // namespace

TEST_CASE("the bracket closes on smooth problems with closed forms", "[reference]") {
  const double e = std::numbers::e;
  for (const Known& known : std::vector<Known>{
           {"x^2 + x*y + y^2 - 3x", "all", "[5, 5]", -3, "[2, -1]"},
           {"(x + y - 2)^2 + (x + y)^2", "all", "[3, 0]", 2},
           {"1e6*(x - 1)^2 + 1e-6*(y - 2)^2 + 1", "all", "[0, 0]", 1, "[1, 2]"},
           {"1e-20*x^2 - x", "all", "[0]", -2.5e19, "[5e19]"},
           {"(x - 1e15)^2", "all", "[0]", 0, "[1e15]"},
           {"x^4 + exp(y) - y", "all", "[1, 3]", 1},
           {"exp(x) + exp(-x)", "all", "[300]", 2},
           {"(x + y)^4 + x + y", "all", "[2, 1]", -0.75 * std::cbrt(0.25)},
           {"x - ln(x)", "all", "[40]", 1},
           {"-ln(x) - ln(y) - ln(1 - x - y)", "all", "[0.9, 0.01]", 3 * std::log(3)},
           {"sum(softplus(x) + softplus(-x))", "all", "1:50", 100 * std::numbers::ln2},
           {"logsumexp(x) - mean(x)", "all", "1:40", std::log(40)},
           {"sum(huber(x - (1:7), 0.5))", "hyperplane(ones(7), 0)", "zeros(7)", 7 * 0.5 * 3.75},
           {"sum(xlogx(x))", "simplex", "vcat(1, zeros(9))", -std::log(10), "ones(10)/10"},
           {"sum(xlogx(x)) + dot([0, 10, 20, 60], x)", "simplex", "ones(4)/4",
            -std::log1p(std::exp(-10) + std::exp(-20))},
           {"sum(xlogx(x))", "box(0, inf)", "ones(3)", -3 / e},
           {"sum(x.^1.5) + dot([0, 0, 9], x)", "simplex", "ones(3)/3", std::sqrt(0.5)},
           {"-sum(sqrt(x))", "simplex", "[1, 0, 0, 0]", -2},
           {"-sum(log(x))", "simplex", "(1:20)/210", 20 * std::log(20)},
           {"norm(x - 1)^2", "all", "zeros(100000)", 0, "ones(100000)"},
           {"(x[1]^2 + norm(x[2:301] - x[1:300])^2 + x[301]^2)/2 - x[1]", "all", "zeros(301)", -301.0 / 604},
       }) {
    check_bracket(known);
  }
}

TEST_CASE("the bracket closes on the Lukšan–Vlček problems", "[reference]") {
  const std::string rosen = "x1^2 + x2^2 + 2x3^2 + x4^2 - 5x1 - 5x2 - 21x3 + 7x4";
  for (const Known& known : std::vector<Known>{
           {"max(x^2 + y^4, (2-x)^2 + (2-y)^2, 2exp(y-x))", "all", "[1, -0.1]", 1.9522244939, "", 1e-10},
           {"max(x^4 + y^2, (2-x)^2 + (2-y)^2, 2exp(y-x))", "all", "[2, 2]", 2, "[1, 1]"},
           {"max(5x + y, -5x + y, x^2 + y^2 + 4y)", "all", "[1, 1]", -3, "[0, -3]"},
           {"x^2 + y^2 + 10max(0, -4x - y + 4, -x - 2y + 6)", "all", "[-1, 5]", 7.2, "[1.2, 2.4]"},
           {"max(-x - y, -x - y + x^2 + y^2 - 1)", "all", "[-0.5, -0.5]", -std::numbers::sqrt2},
           {"-x + 20max(x^2 + y^2 - 1, 0)", "all", "[0.8, 0.6]", -1},
           {rosen +
                " + 10max(0, norm(x)^2 + x1 - x2 + x3 - x4 - 8, x1^2 + 2x2^2 + x3^2 + 2x4^2 - x1 - x4 - 10, "
                "x1^2 + x2^2 + x3^2 + 2x1 - x2 - x4 - 5)",
            "all", "zeros(4)", -44, "[0, 1, 2, -1]"},
           {"max(x.^2)", "all", "vcat(1:10, -(11:20))", 0},
           {"max(abs(x))", "all", "vcat(1:10, -(11:20))", 0, "zeros(20)"},
           {"50max(x) - sum(x)", "all", "(1:50) - 25.5", 0},
           {"norm(hilbert(50)*x, inf)", "all", "ones(50)", 0},
           {"norm(hilbert(50)*x, 1)", "all", "ones(50)", 0},
       }) {
    check_bracket(known);
  }
}

TEST_CASE("the bracket closes on nested kinks, cones and ties", "[reference]") {
  for (const Known& known : std::vector<Known>{
           {"|x - 1| + 2|y + 2| + |x + y|/2", "all", "[0, 0]", 0.5, "[1, -2]"},
           {"|x - 1e9| + |x - 3e9|", "all", "[0]", 2e9},
           {"1e-9*(|x - 1| + |x + 1|)", "all", "[7]", 2e-9, "", 1e-22},
           {"0.8*max(x) + 0.1*norm(x)^2", "all", "zeros(16)", -0.1, "-ones(16)/4"},
           {"0.5*norm(x - [3, -0.5, -2])^2 + norm(x, 1)", "all", "zeros(3)", 4.125, "[2, 0, -1]"},
           {"norm(x - [0, 0]) + norm(x - [2, 0]) + norm(x - [1, sqrt(3)])", "all", "[0, 0]",
            2 * std::sqrt(3)},
           {"3norm(x - [1, 1]) + norm(x - [4, 5]) + norm(x - [1, 2])", "all", "[9, 0]", 6, "[1, 1]"},
           {"norm([1, 1; 1, 1; 2, 2]*x - [1, -1, 0])", "all", "[4, 1]", std::numbers::sqrt2},
           {"norm(x, 3) + norm(x - [1, 1], 3)/2", "all", "[3, -1]", std::cbrt(2) / 2},
           {"norm(x - 1, 1)^2 + sum(x)", "all", "zeros(3)", 2.75},
           {"max(|x| + |y|, 2 - x)^1.5", "all", "[5, 5]", 1},
           {"-ln(min(x))", "simplex", "(1:5)/15", std::log(5), "ones(5)/5"},
           {"max([0, 1, -1; -1, 0, 1; 1, -1, 0]*x)", "simplex", "[1, 0, 0]", 0, "ones(3)/3"},
           {"norm(x[2:400] - x[1:399], 1) + |x[1]| + 2|x[400] - 5|", "all", "zeros(400)", 5},
       }) {
    check_bracket(known);
  }
}

TEST_CASE("the bracket closes on every kind of set", "[reference]") {
  for (const Known& known : std::vector<Known>{
           {"norm(x - [3, 4])^2", "ball(1)", "[0, 0]", 16, "[0.6, 0.8]"},
           {"norm(x - [3, 3], 1)", "ball(1, [1, 1])", "[1, 1]", 4 - std::numbers::sqrt2},
           {"max(abs(x - [2, 2, 0]))", "l1ball(1)", "zeros(3)", 1.5, "[0.5, 0.5, 0]"},
           {"max(x)", "lpball(3, 1)", "zeros(8)", -0.5},
           {"x + 2y", "box(-1e9, 1e9)", "[0, 0]", -3e9, "[-1e9, -1e9]"},
           {"|x - 1| + |x - 2| + (y - x)^2", "box(-1e9, 1e9)", "[0, 0]", 1},
           {"x + |y - 1|", "box(0, inf)", "[5, 5]", 0, "[0, 1]"},
           {"norm(x, 1)", "hyperplane([1, 2, 4], 8)", "zeros(3)", 2, "[0, 0, 2]"},
           {"norm(x)", "halfspace([-3, -4], -10)", "[9, 9]", 2},
           {"norm(x, inf)", "affine([1, 1, 0; 2, 2, 0; 0, 0, 1], [4, 8, 1])", "zeros(3)", 2, "[2, 2, 1]"},
           {"2x + 3y", "x + y >= 4, x + 3y >= 6, x >= 0, y >= 0", "[9, 9]", 9, "[3, 1]"},
           {"norm(x, 1)", "hull([2, 0; 0, 1; 3, 3])", "[3, 3]", 1, "[0, 1]"},
           {"norm(x)^2", "hull([3, 0; 3, 2]) - hull([1, 1; 0, 5])", "[3, 0]", 4, "[2, 0]"},
           {"norm(x - [3, 0; 0, 2])^2", "nuclearball(3)", "zeros(2, 2)", 2, "[2, 0, 0, 1]"},
           {"max(vec(x))", "birkhoff", "eye(5)", 0.2, "ones(25)/5"},
           {"x1 + x2 + x3^2", "flow([1, 2; 2, 3; 1, 3], 1, 3)", "[1, 1, 0]", 1},
       }) {
    check_bracket(known);
  }
}

TEST_CASE("the bracket closes on wide linear programmes, and the two sides of a game agree", "[reference]") {
  const auto value = [](const std::string& minimize, const std::string& over) {
    INFO(minimize << " over " << over);
    const Optimum optimum =
        solved(model_of({{"let", {{"A", "randn(30, 120, 1)"}}}, {"minimize", minimize}, {"over", over}}));
    CHECK(optimum.upper - optimum.lower.value_or(-kInfinity) <= 1e-10);
    return optimum.upper;
  };
  CHECK(value("max(A*x)", "simplex") == Approx(-value("max(-A'*x)", "simplex")).margin(1e-10));
  CHECK(value("max(A*x)", "box(-1, 1)") == Approx(-value("norm(A'*x, 1)", "simplex")).margin(1e-10));
  CHECK(value("max(A*x)", "l1ball(1)") == Approx(-value("norm(A'*x, inf)", "simplex")).margin(1e-10));
  CHECK(value("max(A*x)", "lpball(3, 1)") == Approx(-value("norm(A'*x, 1.5)", "simplex")).margin(1e-10));
  CHECK(value("norm(x, 1)", "A*x = 1") == Approx(-value("-sum(x)", "-1 <= A'*x <= 1")).margin(1e-10));
}

TEST_CASE("the curvature next to a kink excuses no slope", "[reference]") {
  // Along y = 0, f falls at the rate 1 from the tip of the cone.
  const Model model = posed("norm([x + z, y + z], 1.5) - 2x + |z - 1|", "box(-2, 2)", "[-1, -1, 1]");
  Reference reference(*model.objective, *model.set, model.start);
  const double feasible = model.objective->oracle()->value(Vector{{2, -1, 1}});
  while (!reference.advance(Deadline(0))) CHECK(reference.optimum().lower.value_or(feasible) <= feasible);
  CHECK(reference.optimum().upper <= feasible + 1e-9);
}

TEST_CASE("a problem is unbounded only if it is", "[reference]") {
  for (const Known& known : std::vector<Known>{
           {"|x| + y", "all", "[1, 1]"},
           {"1e-20*x", "all", "[0]"},
           {"(x - 0.3y)^2 - x", "all", "[0, 0]"},
           {"x^2 - 2x*y + y^2 + x", "all", "[0, 0]"},
           {"norm(randn(4, 6, 1)*x - 1)^2 + sum(x)", "all", "zeros(6)"},
           {"norm(randn(4, 6, 1)*x - 1, 1) + sum(x)", "all", "zeros(6)"},
           {"exp(x) + x^2 - y", "all", "[1, 0]"},
           {"norm(x) - 1.01x[1]", "all", "[0, 1]"},
           {"-ln(x)", "all", "[1]"},
           {"-sqrt(x)", "box(0, inf)", "[1]"},
           {"-x - y", "x - 2y <= 1, y - 3x <= 1", "[0, 0]"},
           {"x[1]", "hyperplane([1, 2, 3], 1)", "zeros(3)"},
           {"x^3", "all", "[0]"},
           {"ln(x)", "all", "[1]"},
           {"-1/x", "box(0, 1)", "[1]"},
           {"1/(x - 1)", "all", "[3]"},
           {"-exp(exp(x))", "all", "[0]"},
           {"(x + y)^2 + 1e-11x", "all", "[0, 0]"},
           {"x^2 - y^2", "all", "[1, 0]"},
           {"x*y", "all", "[0, 0]"},
           {"x^2 - 1e-6*x^4", "all", "[1]"},
       }) {
    INFO(known.minimize << " over " << known.over);
    const Optimum optimum = solved(posed(known.minimize, known.over, known.start));
    CHECK(optimum.unbounded);
    CHECK_FALSE(optimum.lower);
  }
}

TEST_CASE("an infimum that no point attains is not passed", "[reference]") {
  for (const Known& known : std::vector<Known>{
           {"exp(x)", "all", "[0]", 0},
           {"1/x", "box(1, inf)", "[1]", 0},
           {"softplus(x) - x", "all", "[0]", 0},
           {"norm([x, 1]) - x", "all", "[0]", 0},
           {"(x - y)^2 + exp(-x) - 2", "all", "[1, 0]", -2},
           {"max(-x, -1e30)", "all", "[0]", -1e30},
       }) {
    INFO(known.minimize);
    const Optimum optimum = solved(posed(known.minimize, known.over, known.start));
    CHECK_FALSE(optimum.unbounded);
    CHECK(optimum.lower.value_or(-kInfinity) <= known.optimum);
    CHECK(optimum.upper == Approx(known.optimum).margin(1e-7));
  }
}

TEST_CASE("a function that is not convex gets a good value and no lower bound", "[reference]") {
  for (const Known& known : std::vector<Known>{
           {"100(y - x^2)^2 + (1 - x)^2", "all", "[-1.2, 1]", 0},
           {"x^2 - y^2", "box(-1, 1)", "[0, 0]", -1},
           {"x^4 - 2x^2 + y^2", "all", "[0, 0]", -1},
           {"min((x - 1)^2 + 1, (x + 1)^2)", "all", "[1]", 0},
           {"8|x^2 - y| + (1 - x)^2", "all", "[-1, 1]", 0},
           {"1 - cos(x)", "all", "[1]", 0},
           {"2sin(x)*sin(x) - sin(x)^2 - cos(x)^2", "all", "[1]", -1},
           {"ln((1 - tanh(x/2))/2) + x/2 + x^2", "all", "[1]", -std::numbers::ln2},
           {"sin(x) + cos(y)", "all", "[0, 0]", -2},
       }) {
    INFO(known.minimize);
    const Optimum optimum = solved(posed(known.minimize, known.over, known.start));
    CHECK_FALSE(optimum.unbounded);
    CHECK_FALSE(optimum.lower);
    CHECK(optimum.upper == Approx(known.optimum).margin(1e-9));
  }
}

TEST_CASE("assumed convexity is used, and an assumed mu is not", "[reference]") {
  const Optimum wolfe =
      solved(model_of({{"minimize", "if(x > |y|, 5sqrt(9x^2 + 16y^2), 9x + 16|y| + pos(-x)^9)"},
                       {"start", {3, 2}},
                       {"assume", {{"convex", true}}}}));
  CHECK(wolfe.upper == Approx(-8).epsilon(1e-10));
  CHECK(wolfe.lower.value_or(0) == Approx(-8).epsilon(1e-9));

  const Optimum falling = solved(model_of({{"minimize", "x + |y|"}, {"assume", {{"mu", 1}}}}));
  CHECK(falling.unbounded);
}

TEST_CASE("of many minimisers one near the start is chosen", "[reference]") {
  for (const char* formula :
       {"(x + y - 2)^2", "|x + y - 2|", "pos(2 - x - y)", "max(2 - x - y, 0, x - 1e6)"}) {
    INFO(formula);
    CHECK(solved(posed(formula, "all", "[0, 0]")).x.norm() < 3 * std::numbers::sqrt2);
  }
}

TEST_CASE("pausing changes nothing, and every bracket on the way is true", "[reference]") {
  const Model model = posed("norm(randn(30, 8, 1)*x - 1, 1) + max(x)", "ball(2)", "zeros(8)");
  const Optimum whole = solved(model);
  Reference reference(*model.objective, *model.set, model.start);
  int pauses = 0;
  for (; !reference.advance(Deadline(0)); ++pauses) {
    CHECK(reference.optimum().lower.value_or(-kInfinity) <= whole.upper);
    CHECK(reference.optimum().upper >= whole.lower.value());
  }
  CHECK(pauses > 10);
  CHECK(reference.optimum().x == whole.x);
  CHECK(reference.optimum().lower == whole.lower);
}

}  // namespace minorant::testing
