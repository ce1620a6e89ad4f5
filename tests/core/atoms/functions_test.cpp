// What holds for every registered function, so that a new one is tested as soon as it is listed.
#include <catch2/catch.hpp>
#include <type_traits>

#include "atoms/checks.hpp"
#include "atoms/framework/entrywise.hpp"
#include "common/random.hpp"
#include "graph/hessian.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

struct WithoutSecond : Entrywise<WithoutSecond> {
  double value(double u) const override { return u; }
  double first(double /*u*/) const override { return 1; }
  ScalarOutline outline() const override { return {Interval::whole(), {}, kArithmeticCost}; }
};

struct Complete : WithoutSecond {
  double second(double /*u*/) const override { return 0; }
};

static_assert(std::is_abstract_v<WithoutSecond> && !std::is_abstract_v<Complete>);
static_assert(!std::is_default_constructible_v<Function> && !std::is_default_constructible_v<ScalarOutline>);

// The sum of the function's values, with a first argument that varies and any others 0.7.
std::string summed_call(const Function& function, const std::string& argument) {
  std::string call = std::string(function.name) + "(" + argument;
  for (int i = 1; i < function.arity.fewest; ++i) call += ", 0.7";
  return "sum(" + call + "))";
}

bool varies(const Function& function) {
  const bool takes_data = function.name == "inv" || function.name == "det" || function.name == "sqrtm";
  return function.sides.empty() && !function.reads_only_shape && !function.starts_with_comparison &&
         !takes_data;
}

// For those that take other shapes, or whose second argument varies too.
const std::map<std::string_view, std::string> kOwnFormulas{
    {"dot", "dot(x, x.^3)"},
    {"softmax", "[1, 2, 4]'*softmax(x.^2)"},
    {"diff", "sum(diff(x.^2).^2)"},
    {"cumsum", "sum(cumsum(x.^2).^2)"},
    {"kl", "kl(x.^2, x[[2, 3, 1]] + 1)"},
    {"nuclear", "nuclear(hcat(x, x.^2))"},
    {"solve", "norm(solve(hilbert(3) + eye(3), x.^2))"},
};

}  // namespace

TEST_CASE("every function's two derivatives match central differences", "[atoms]") {
  for (const Function& function : functions()) {
    if (!varies(function)) continue;
    const std::string formula = kOwnFormulas.count(function.name) > 0
                                    ? kOwnFormulas.at(function.name)
                                    : summed_call(function, "x*x' + eye(3)/5");
    CAPTURE(formula);
    const Model model = model_of({{"minimize", formula}, {"start", {0.5, 0.3, 0.9}}});
    const std::unique_ptr<Oracle> f = model.objective->oracle();
    Evaluator at(model.objective->graph());
    at.input() = model.start;
    at.forward();
    at.differentiate();
    Vector g;
    at.backward(g);
    at.bend();
    Hessian hessian(at);
    hessian.follow();
    for (Index i = 0; i < 3; ++i) {
      const Vector h = 1e-6 * Vector::Unit(3, i);
      Vector ahead(3);
      Vector behind(3);
      const double rise = f->evaluate(model.start + h, ahead) - f->evaluate(model.start - h, behind);
      Vector change;
      hessian.apply(h, change);
      CHECK(rise / 2 == Approx(g.dot(h)).epsilon(0).margin(1e-14 * (1 + g.norm())));
      CHECK(((ahead - behind) / 2 - change).norm() <= 1e-14 * (1 + g.norm()));
    }
  }
}

TEST_CASE("a function of one number stays within what its outline promises", "[atoms]") {
  Random random(1);
  int checked = 0;
  for (const Function& function : functions()) {
    if (!varies(function) || !function.is_entrywise) continue;
    const Model model = model_of({{"minimize", summed_call(function, "x")}, {"start", {0.5}}});
    const auto* scalar = dynamic_cast<const ScalarFunction*>(model.objective->graph()[1].operation.get());
    if (scalar == nullptr) continue;
    ++checked;
    const Interval domain = scalar->outline().domain;
    for (int trial = 0; trial < 200; ++trial) {
      const double low = random.uniform(std::max(domain.low, -4.0), std::min(domain.high, 4.0));
      const double high = std::lerp(low, std::min(domain.high, 5.0), random.uniform());
      const Facts argument{{low, high}, {1, 1}, {}, 0};
      const Facts promised = scalar->deduce({&argument, 1});
      const double u = random.uniform(low, high);
      CAPTURE(function.name, low, high, u);
      REQUIRE(promised.range.contains(scalar->value(u)));
      REQUIRE(promised.slope.contains(scalar->first(u)));
      REQUIRE(promised.curvature.contains(scalar->second(u)));
    }
  }
  CHECK(checked >= 19);
}

TEST_CASE("an entrywise function of a vector is that function of each entry", "[atoms]") {
  for (const Function& function : functions()) {
    if (!function.is_entrywise || !varies(function)) continue;
    const std::string rest = function.arity.most > 1 ? ", 0.7)" : ")";
    const auto call = [&](const char* argument) {
      return std::string(function.name) + "(" + argument + rest;
    };
    CAPTURE(function.name);
    const double apart = value_of(call("x1") + " + 3*" + call("x2"), {0.4, 1.3});
    CHECK(value_of("[1, 3]'*" + call("x"), {0.4, 1.3}) == near(apart));
  }
}

TEST_CASE("every array made from sizes is counted before any is made", "[atoms]") {
  for (const Function& function : functions()) {
    if (function.sides.empty()) continue;
    std::string call = std::string(function.name) + "(3e7";
    for (int i = 1; i < function.arity.fewest; ++i) call += ", 3e7";
    CAPTURE(call);
    // Making the first would fail with another error.
    const Json result =
        solve({{"let", {{"A", "ones(2) + ones(3)"}, {"B", call + ")"}}}, {"minimize", "x^2"}});
    CHECK(result["error"]["code"] == "too-many-numbers");
    CHECK(result["error"]["field"] == "let.B");
  }
}

}  // namespace minorant::testing
