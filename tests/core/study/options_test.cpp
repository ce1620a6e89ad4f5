// Numeric options, on a method that is declared here: x⁺ = x + stride·pace.
#include <catch2/catch.hpp>

#include "study/run/stepper.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

class Walk final : public Method {
 public:
  explicit Walk(const Setting& setting) : setting_(setting) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    plan.step = setting_.options["stride"].number() * setting_.options["pace"].at(here, k, plan).value_or(0);
    step_ = plan.step;
  }

  void move(const Iterate& here, Iterate& next) override {
    next.x = here.x.array() + step_;
    setting_.evaluate(next);
  }

 private:
  const Setting& setting_;
  double step_ = 0;
};

std::optional<Message> above_ten(double value) {
  return value > 10 ? std::optional(message("above-ten", "Too much.")) : std::nullopt;
}

// "x = …" after three steps from 0 on (x − 3)², where L = 2 and R = 3; or what went wrong, and where.
std::string walk(const std::string& stride, const std::string& pace) {
  const MethodKind kind{
      .name = "walk",
      .options =
          {{"stride", OptionKind::kNumber, {}, [](const Candidate&) { return std::string("2R"); }, above_ten},
           {"pace", OptionKind::kFormula, {{"1"}}, nullptr, above_ten}},
      .make = construct<Walk>};
  Problem problem =
      read_problem(R"({"minimize": "(x - 3)^2", "start": 0, "iterations": 3, "let": {"c": 4}})");
  MethodChoice& choice = problem.methods.emplace().emplace_back(kind, "methods.0");
  choice.options.values[0].text = stride;
  choice.options.values[1].text = pace;
  const Model model = build_model(problem);
  const auto told = [](const std::string& how, const Message& why) {
    return how + " " + why.code + " in " + why.field;
  };
  try {
    std::vector<Message> notices;
    RunSetup setup = std::move(set_up_runs(problem, model, notices)[0]);
    Optimum optimum;
    optimum.x = Vector::Constant(1, 3);
    complete_setup(setup, problem, model, optimum);
    if (setup.obstacle) return told("obstacle", *setup.obstacle);
    Stepper stepper(setup, problem, model, notices);
    while (!stepper.stop()) stepper.advance();
    if (stepper.stop()->status == Status::kStalled) return told("stall", stepper.stop()->reason);
    return "x = " + format_number(stepper.here().x[0]);
  } catch (const Error& error) {
    return told("error", error.reason);
  }
}

}  // namespace

TEST_CASE("a numeric option is a number or a formula, and a bad one names its field", "[options]") {
  const auto [stride, pace, outcome] = GENERATE(table<std::string, std::string, std::string>({
      {"", "", "x = 18"},
      {"c/L", "k + 1", "x = 12"},
      {"1", "-g/L", "x = 3"},
      {"11", "", "error above-ten in methods.0.stride"},
      {"", "3c", "error above-ten in methods.0.pace"},
      {"k + 1", "", "error option-varies in methods.0.stride"},
      {"f", "", "error option-varies in methods.0.stride"},
      {"", "[1, 2]", "error formula-not-scalar in methods.0.pace"},
      {"6L", "", "obstacle above-ten in methods.0.stride"},
      {"", "diam", "obstacle option-needs-constant in methods.0.pace"},
      {"", "6k", "stall above-ten in methods.0.pace"},
  }));
  CAPTURE(stride, pace);
  CHECK(walk(stride, pace) == outcome);
}

}  // namespace minorant::testing
