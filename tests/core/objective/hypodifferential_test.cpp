#include "objective/hypodifferential.hpp"

#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "objective/hypodifferential_outline.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Model model_with_data(const std::string& formula) {
  const Json data = {
      {"A", "randn(9, 3, 1)"}, {"b", "randn(9, 1, 2)"}, {"B", "randn(4, 9, 3)"}, {"C", "rand(4, 9, 4)"}};
  return model_of({{"let", data}, {"dimension", 3}, {"minimize", formula}});
}

// max ⟨v, h⟩ + a over df(x), and max a.
struct ExpansionAt {
  ExpansionAt(const Objective& objective, const Vector& x)
      : pieces(objective), set(pieces.form(), Extent::kWhole) {
    Vector leaves;
    pieces.linearise(x, leaves);
    set.place(pieces.jacobian(), leaves, Vector::Zero(leaves.size()));
  }

  double operator()(const Vector& h) {
    const Vector direction = (Vector(h.size() + 1) << h, 1).finished();
    Vector multipliers;
    Vector vertex;
    set.minimise_linear(-direction, multipliers, vertex);
    return vertex.dot(direction);
  }

  Piecewise pieces;
  Hypodifferential set;
};

std::string random_piecewise_affine(Random& random, int depth) {
  const auto row = [&] { return "(A*x - b)[" + std::to_string(1 + random.below(9)) + "]"; };
  if (depth == 0) return random.below(2) == 0 ? row() : "abs(" + row() + ")";
  const std::string first = random_piecewise_affine(random, depth - 1);
  const std::string second = random_piecewise_affine(random, static_cast<int>(random.below(depth)));
  const std::vector<std::string> ways = {first + " + " + second, "max(" + first + ", " + second + ")",
                                         "2.5*pos(" + first + " - 1)",
                                         "(-min(-(" + first + "), 1 - (" + second + ")))"};
  return ways[random.below(4)];
}

void check_exact_expansion(const std::string& formula, Random& random) {
  INFO(formula);
  const Model model = model_with_data(formula);
  const auto oracle = model.objective->oracle();
  const Vector x = random.normal(3);
  ExpansionAt expansion(*model.objective, x);
  CHECK(expansion.pieces.is_affine());
  CHECK(expansion(Vector::Zero(3)) == Approx(0).margin(1e-13));
  // Directions that close in on one, as those of an inner solver do, are the ones that get screened.
  const Vector centre = random.normal(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Vector h = centre + 10 * std::pow(0.7, trial) * random.normal(3);
    CHECK(oracle->value(x) + expansion(h) == Approx(oracle->value(x + h)).epsilon(1e-13).margin(1e-12));
  }
}

}  // namespace

TEST_CASE("For a piecewise-affine f, max a = 0 and the expansion is exact", "[hypodifferential]") {
  Random random(1);
  for (const char* formula :
       {"norm(A*x - b, 1)", "norm(A*x - b, inf)", "sum(pos(1 - b.*(A*x))) + 0.1*norm(x, 1) - x1", "-min(A*x)",
        "norm(B*(A*x - b), 1)", "max(C*abs(A*x - b))", "norm(abs(x) + pos(x - 1), inf)",
        "sum(max(0.3*(A*x - b), -0.7*(A*x - b)))", "max(norm(x, 1), 2) + norm(x, 1)", "-2*(1 - max(x))"}) {
    check_exact_expansion(formula, random);
  }
  for (int trial = 0; trial < 40; ++trial)
    check_exact_expansion(random_piecewise_affine(random, 1 + trial % 5), random);
}

TEST_CASE("With smooth parts, convex or not, the expansion errs by O(h²)", "[hypodifferential]") {
  const std::string formula =
      GENERATE("max(x1*x2, sin(x3), -x1^2)", "sum(abs(sin(A*x) - 0.1*x1))", "sum(pos(x)^2) + |x1|",
               "sum(huber(A*x, 0.1)) + norm(x, inf)", "abs(pos(x1)^2 - x2) + max(exp(x) - 1)",
               "sum(abs(sin((1:40)*x1 + x2) - x3))/1600", "pos(norm(A*x)^2 + |x1| - x2)");
  INFO(formula);
  const Model model = model_with_data(formula);
  const auto oracle = model.objective->oracle();
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    // Every formula has a kink at 0, which these steps cross.
    const Vector x = (trial % 2 == 0 ? 1e-5 : 1) * random.normal(3);
    const Vector h = 1e-5 * random.normal(3);
    ExpansionAt expansion(*model.objective, x);
    CHECK(expansion(Vector::Zero(3)) == Approx(0).margin(1e-14));
    CHECK(std::abs(oracle->value(x) + expansion(h) - oracle->value(x + h)) <= 100 * h.squaredNorm());
  }
}

TEST_CASE("Outside the calculus the reason points to the part responsible", "[hypodifferential]") {
  const auto check = [](const std::string& formula, const std::string& part, const std::string& code) {
    const Message reason = Piecewise::obstacle(*model_with_data(formula).objective).value();
    CHECK(reason.code == code);
    CHECK(reason.field == "minimize");
    CHECK(formula.substr(reason.span->from, reason.span->to - reason.span->from) == part);
  };
  check("|x1| - |x2|", "|x2|", "calculus-concave-kink");
  check("|x1| + min(x2, x3)", "min(x2, x3)", "calculus-concave-kink");
  check("sum(B*abs(A*x)) - 9*sum(abs(A*x))", "abs(A*x)", "calculus-concave-kink");
  check("x2 + abs(|x1| - 1)", "abs(|x1| - 1)", "calculus-absolute-value");
  check("|x1| + norm(x)", "norm(x)", "calculus-not-smooth");
  check("max(x1, exp(|x2|))", "exp(|x2|)", "calculus-not-smooth");
}

TEST_CASE("Outlines of subdifferentials and hypodifferentials", "[hypodifferential]") {
  const Model plane = model_of({{"minimize", "|x| + 2|y|"}});
  const Matrix square = subdifferential(*plane.objective, Vector::Zero(2), Vector::Zero(2));
  CHECK(square == Matrix{{1, 2}, {-1, 2}, {-1, -2}, {1, -2}});
  CHECK(subdifferential(*plane.objective, Vector{{0, 1}}, Vector{{0, 2}}) == Matrix{{1, 2}, {-1, 2}});
  CHECK(subdifferential(*plane.objective, Vector{{3, 1}}, Vector{{1, 2}}) == Matrix{{1, 2}});
  const Matrix corners = hypodifferential_vertices(*plane.objective, Vector{{3, 1}}, Vector{{1, 2}});
  CHECK(corners == Matrix{{1, 2, 0}, {-1, 2, -6}, {-1, -2, -10}, {1, -2, -4}});

  const Model line = model_of({{"minimize", "max(x, -x, 0.5)"}});
  CHECK(hypodifferential_vertices(*line.objective, Vector{{1}}, Vector{{1}}) ==
        Matrix{{1, 0}, {0, -0.5}, {-1, -2}});
}

}  // namespace minorant::testing
