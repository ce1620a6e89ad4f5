#include "atoms/checks.hpp"

#include "common/random.hpp"
#include "graph/hessian.hpp"
#include "optimum/reference.hpp"

namespace minorant::testing {

double value_of(const std::string& formula, const std::vector<double>& x) {
  return model_of({{"minimize", formula}, {"start", x}}).start_value;
}

std::string error_of(const std::string& formula, const Json& dimension) {
  try {
    model_of({{"minimize", formula}, {"dimension", dimension}});
  } catch (const Error& error) {
    return error.reason.code;
  }
  return "";
}

void check_solved(const Json& problem, double optimum) {
  INFO(problem.dump());
  const Model model = model_of(problem);
  CHECK(model.objective->is_convex() == true);
  Reference reference(*model.objective, *model.set, model.start);
  while (!reference.advance(Deadline(1000))) {
  }
  const Optimum& found = reference.optimum();
  const double scale = optimum == 0 ? 1 : std::abs(optimum);
  CHECK(found.upper >= optimum - 1e-13 * scale);
  CHECK(found.lower.value_or(kInfinity) <= optimum + 1e-13 * scale);
  CHECK(found.upper - found.lower.value_or(-kInfinity) <= 1e-9 * scale);
}

void check_calculus(const Json& problem) {
  INFO(problem.dump());
  const Model model = model_of(problem);
  const Objective& objective = *model.objective;
  const Constants& constants = objective.constants();
  const std::unique_ptr<Oracle> f = objective.oracle();
  const Index n = model.start.size();
  Random random(1);
  const auto feasible = [&] {
    Vector x = model.start + 2 * random.normal(n);
    model.set->project(x);
    return Vector(model.start + random.uniform(0.1, 0.9) * (x - model.start));
  };
  Evaluator at(objective.graph());
  Hessian hessian(at);
  int checked = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Vector x = at.input() = feasible();
    const double value = at.forward()[0];
    if (!std::isfinite(value)) continue;
    ++checked;
    Vector g;
    at.differentiate();
    at.backward(g);
    at.bend();
    hessian.follow();
    const Vector h = random.normal(n).normalized();
    Vector bent;
    hessian.apply(h, bent);
    Vector listed = Vector::Zero(n);
    for (const Outer& term : *hessian.terms()) term.left.add_to(listed, term.weight * term.right.dot(h));
    // A central difference loses ε/step of the sizes.
    constexpr double kStep = 1e-6;
    const double size = std::abs(value) + g.norm() + bent.norm();
    Vector ahead(n);
    Vector behind(n);
    const double rise = f->evaluate(x + kStep * h, ahead) - f->evaluate(x - kStep * h, behind);
    CHECK(std::abs(rise / (2 * kStep) - g.dot(h)) <= 1e-7 * size);
    CHECK(((ahead - behind) / (2 * kStep) - bent).norm() <= 1e-7 * size);
    const double rounding = 1e-13 * size;
    CHECK((listed - bent).norm() <= rounding);
    CHECK(value >= objective.lowest_value() - rounding);
    if (constants.G) CHECK(g.norm() <= constants.G->value + rounding);
    if (constants.L) CHECK(bent.norm() <= constants.L->value + rounding);
    if (constants.mu) CHECK(bent.dot(h) >= constants.mu->value - rounding);
    const Vector y = feasible();
    if (objective.is_convex() == true) CHECK_FALSE(f->value(y) < value + g.dot(y - x) - rounding);
  }
  CHECK(checked >= 5);
}

void check_claims(const Json& problem) {
  for (const std::string sign : {"", "-"}) {
    Json signed_problem = problem;
    signed_problem["minimize"] = sign + "(" + problem["minimize"].get<std::string>() + ")";
    INFO(signed_problem.dump());
    const Model model = model_of(signed_problem);
    const Objective& objective = *model.objective;
    const std::unique_ptr<Oracle> f = objective.oracle();
    Random random(1);
    const auto feasible = [&] {
      Vector x = 1.5 * random.normal(model.start.size());
      model.set->project(x);
      return x;
    };
    for (int trial = 0; trial < 100; ++trial) {
      const Vector x = feasible();
      const Vector y = feasible();
      const double at_x = f->value(x);
      const double at_y = f->value(y);
      if (!std::isfinite(at_x + at_y)) continue;
      const double rounding = 1e-13 * (1 + std::abs(at_x) + std::abs(at_y));
      REQUIRE(at_x >= objective.lowest_value() - rounding);
      if (objective.is_convex() == true) REQUIRE(f->value((x + y) / 2) <= (at_x + at_y) / 2 + rounding);
    }
  }
}

}  // namespace minorant::testing
