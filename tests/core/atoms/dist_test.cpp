#include "atoms/checks.hpp"
#include "graph/hessian.hpp"

namespace minorant::testing {
namespace {

// At (3, 4), with the Hessian by rows. It comes from differences of the projection.
void check_derivatives(const std::string& formula, double value, const Json& gradient, const Json& rows) {
  CAPTURE(formula);
  const Model model = model_of({{"minimize", formula}, {"start", {3, 4}}});
  Evaluator at(model.objective->graph());
  Hessian hessian(at);
  at.input() = model.start;
  CHECK(at.forward()[0] == near(value));
  Vector found;
  at.differentiate();
  at.backward(found);
  CHECK((found - vector_of(gradient)).norm() < 1e-14);
  at.bend();
  hessian.follow();
  for (Index i = 0; i < 2; ++i) {
    hessian.apply(Vector::Unit(2, i), found);
    CHECK((found - vector_of(rows[i])).norm() < 1e-8);
  }
}

}  // namespace

TEST_CASE("dist and its derivatives match closed forms", "[atoms]") {
  // ‖x‖ − 1 has the Hessian (I − nnᵀ)/‖x‖.
  check_derivatives("dist(x, ball(1))", 4, {0.6, 0.8}, {{0.128, -0.096}, {-0.096, 0.072}});
  check_derivatives("dist(x, [0, 0])", 5, {0.6, 0.8}, {{0.128, -0.096}, {-0.096, 0.072}});
  check_derivatives("dist(x, ball(6))", 0, {0, 0}, {{0, 0}, {0, 0}});
  // Nearest to a face, and to a corner.
  check_derivatives("dist(x, box(0, 3.5))", 0.5, {0, 1}, {{0, 0}, {0, 0}});
  check_derivatives("dist(x, box(0, 1))^2", 13, {4, 6}, {{2, 0}, {0, 2}});
  check_derivatives("dist(x, simplex(3))^2", 8, {4, 4}, {{1, 1}, {1, 1}});
}

TEST_CASE("dist takes indices in its point and in its set", "[atoms]") {
  CHECK(value_of("sum(dist(i*x, ball(1)) for i in 1:3)", {3, 4}) == near(27));
  CHECK(value_of("sum(dist(x, ball(i)) for i in 1:3)", {3, 4}) == near(9));
  const Json result = solve({{"let", {{"P", {{3, 4}, {0, 2}, {-3, -4}}}}},
                             {"minimize", "max_i dist(x, ball(1, P_i))"},
                             {"methods", Json::array()}});
  CHECK(result["optimum"]["value"].get<double>() == Approx(4));
}

}  // namespace minorant::testing
