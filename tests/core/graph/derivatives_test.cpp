#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "graph/hessian.hpp"
#include "graph/running_product.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Model on_positive_box(const std::string& formula) {
  return model_of({{"let",
                    {{"A", "randn(40, 20, 1)"},
                     {"b", "randn(40, 1, 2)"},
                     {"Q", "randn(20, 20, 3)"},
                     {"c", "1 + rand(20, 1, 4)"}}},
                   {"dimension", 20},
                   {"minimize", formula},
                   {"over", "box(0.1, 1)"}});
}

Vector positive_point(Random& random) {
  Vector x(20);
  for (double& entry : x) entry = random.uniform(0.1, 1);
  return x;
}

Vector subgradient_of(const std::string& formula, const Json& x) {
  const Model model = model_of({{"minimize", formula}, {"start", x}});
  Vector g(model.start.size());
  model.objective->oracle()->evaluate(model.start, g);
  return g;
}

}  // namespace

TEST_CASE("gradients and Hessians match central differences, and Jacobians match gradients",
          "[derivatives]") {
  const std::string formula = GENERATE(
      "x'*Q*x + c'*x", "(x - c)'*(Q*(x - c))", "norm(A*x - b)^2", "norm(A*x - b)", "norm(A*x - b, 3)",
      "norm(A*x, 1.5)^2", "norm(A*x - b, 1)", "norm(A*x - b, inf)", "logsumexp(A*x)", "sum(softplus(A*x))",
      "sum(huber(A*x - b, 1))", "sum(xlogx(x))", "sum(x.*log(x./c))", "sum(sin(x).*cos(Q*x))",
      "sum(tanh(A*x).^3)", "sum(sqrt(x) + x.^1.5 + 1./x)", "sum(x.^x + 2^x)",
      "sum(max(A*x, b, -1)) - min(Q*x)", "sum(pos(A*x).^2 + abs(A*x).^2.5)",
      "sum(if(A*x > b, A*x, exp(A*x)))", "trace((x*x')*(x*c'))", "norm(A'*(A*x))", "sum(sqrt((A*x).^2 + 1))",
      "log(exp(x1) + 2exp(x2) + 1)", "x1/x2 + sum(diag(x)*Q)");
  CAPTURE(formula);
  const Model model = on_positive_box(formula);
  const std::unique_ptr<Oracle> f = model.objective->oracle();
  const Graph& graph = model.objective->graph();
  Evaluator evaluator(graph);
  Hessian hessian(evaluator);
  Random random(1);
  Vector g(20);
  for (int trial = 0; trial < 5; ++trial) {
    const Vector x = positive_point(random);
    const Vector h = 1e-6 * random.normal(20).normalized();
    f->evaluate(x, g);
    CHECK((f->value(x + h) - f->value(x - h)) / 2 ==
          Approx(g.dot(h)).epsilon(0).margin(1e-13 * (1 + g.norm())));
    evaluator.input() = x;
    evaluator.forward();
    evaluator.differentiate();
    const Vector row = argument_jacobian(graph, graph.root(), &evaluator).row(0).transpose();
    CHECK((row - g).norm() <= 1e-12 * g.norm());

    Vector ahead(20);
    Vector behind(20);
    evaluator.backward(ahead);
    evaluator.bend();
    hessian.follow();
    Vector applied;
    hessian.apply(h, applied);
    Vector listed = Vector::Zero(20);
    for (const Outer& term : *hessian.terms()) term.left.add_to(listed, term.weight * term.right.dot(h));
    Vector bound;
    hessian.apply(h.cwiseAbs(), bound, Signs::kDropped);
    f->evaluate(x + h, ahead);
    f->evaluate(x - h, behind);
    CHECK(((ahead - behind) / 2 - applied).norm() <= 1e-13 * (1 + g.norm()));
    CHECK((listed - applied).norm() <= 1e-13 * bound.norm());
    CHECK((applied.cwiseAbs() - bound).maxCoeff() <= 1e-13 * bound.norm());
    const double smoothed = f->smoothed(x, 0.1, g);
    Vector unused(20);
    CHECK(std::isfinite(smoothed));
    CHECK((f->smoothed(x + h, 0.1, unused) - f->smoothed(x - h, 0.1, unused)) / 2 ==
          Approx(g.dot(h)).epsilon(0).margin(1e-13 * (1 + g.norm())));
  }
}

TEST_CASE("the subgradient inequality holds on a grid full of kinks", "[derivatives]") {
  const std::string formula =
      GENERATE("norm(x, 1) + norm(x, inf)", "norm(x) + norm(x - 1, 3)", "max(x) - min(x)",
               "sum(pos(x - 1)) + max(x1, 0)", "max(abs(x1 - x2), pos(x3) + norm(x[1:2]), 1)",
               "sqrt(x1^2 + x1*x2 + x2^2) + |x3|^1.5");
  CAPTURE(formula);
  const Model model = model_of({{"minimize", formula}, {"dimension", 3}});
  const std::unique_ptr<Oracle> f = model.objective->oracle();
  Random random(2);
  Vector g(3);
  for (int trial = 0; trial < 200; ++trial) {
    const Vector x = random.normal(3).array().round();
    const Vector h = random.uniform() * random.normal(3);
    const double value = f->evaluate(x, g);
    REQUIRE(f->value(x + h) >= value + g.dot(h) - 1e-12);
  }
}

TEST_CASE("ties take the first maximiser, and abs and norm give 0 at 0", "[derivatives]") {
  CHECK(subgradient_of("max(x)", {0, 1, 1}) == Vector{{0, 1, 0}});
  CHECK(subgradient_of("min(x)", {1, 0, 0}) == Vector{{0, 1, 0}});
  CHECK(subgradient_of("norm(x, inf)", {1, -2, 2}) == Vector{{0, -1, 0}});
  CHECK(subgradient_of("max(x1, 0) + max(0, x2) + pos(x3)", {0, 0, 0}) == Vector{{1, 0, 0}});
  CHECK(subgradient_of("norm(x) + norm(x, 1) + sqrt(x'*x)", {0, 0, 0}) == Vector{{0, 0, 0}});
  CHECK(subgradient_of("if(x1 > 0, sqrt(x1), x2) + 0x3", {-1, 0, 0}) == Vector{{0, 1, 0}});
  CHECK(subgradient_of("sum(xlogx(x) - sqrt(x))", {0, 1, 0}).allFinite());
}

TEST_CASE("a running product keeps the accuracy of a fresh one", "[derivatives]") {
  Random random(3);
  const bool symmetric = GENERATE(false, true);
  const Index rows = GENERATE(8, 37, 150);
  Matrix matrix = random.normal(rows, symmetric ? rows : 23);
  if (symmetric) matrix += Matrix(matrix.transpose());
  const LinearMap map(std::make_shared<const Matrix>(matrix));
  RunningProduct product(map, true);
  Vector u = random.normal(rows);
  for (int call = 0; call < 500; ++call) {
    const double scale = std::pow(10, random.uniform(-12, 12));
    if (call % 50 == 0) u = scale * random.normal(rows);
    if (call % 170 == 0) u.setZero();
    u[random.below(rows)] = call % 7 == 0 ? 0 : call % 11 == 0 ? scale : u.norm() * random.uniform() / 4;
    if (call % 23 == 0) u = (u.array().abs() == u.cwiseAbs().maxCoeff()).select(0, u);
    if (call == 100) product(Vector::Constant(rows, kNone).eval().data());
    REQUIRE((product(u.data()) - matrix.transpose() * u).norm() <= 1e-13 * matrix.norm() * u.norm());
  }
}

}  // namespace minorant::testing
