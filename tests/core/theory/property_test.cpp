// Nothing that Minorant claims about a random problem may be contradicted, and it must claim plenty.
#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "methods/registry.hpp"
#include "support/problems.hpp"
#include "theory/contradiction.hpp"
#include "theory/random_problem.hpp"

namespace minorant::testing {
namespace {

using Tally = std::map<std::string, int>;

constexpr int kConvexProblems = 600;
constexpr int kFreeQuadratics = 60;
constexpr int kArbitraryProblems = 2000;

// `test_theory --rng-seed N` draws other problems.
Random generator_for(int problem) {
  return Random(1000003ULL * Catch::rngSeed() + static_cast<unsigned>(problem));
}

// The first theorem that a run crosses, or nothing.
std::string crossed_bound(const Json& result) {
  for (const Json& run : result["runs"]) {
    for (const Json& theorem : run["theorems"]) {
      const double scale = 1 + std::abs(result["optimum"]["upper"].get<double>());
      for (std::size_t row = 0; row < theorem["bound"].size(); ++row) {
        if (theorem["bound"][row].is_null() || theorem["actual"][row].is_null()) continue;
        const double bound = theorem["bound"][row];
        if (theorem["actual"][row] <= bound + 1e-11 * (scale + bound)) continue;
        return theorem["id"].dump() + " by " + run["label"].dump() + " in row " + std::to_string(row);
      }
    }
  }
  return "";
}

// Feasible values from the runs, from all over the set, and from ever closer to x*.
double lowest_value_seen(const Json& result, const Model& model, Random& random) {
  double lowest = kInfinity;
  for (const Json& run : result["runs"]) {
    if (run["status"] != "not-applicable" && !run["trace"].contains("violation"))
      lowest = std::min(lowest, run["best"]["value"].get<double>());
  }
  const Vector minimiser = vector_of(result["optimum"]["x"]);
  const std::unique_ptr<Oracle> oracle = model.objective->oracle();
  for (int sample = 0; sample < 32; ++sample) {
    const double share = std::pow(0.1, sample % 8);
    lowest =
        std::min(lowest, oracle->value((1 - share) * minimiser + share * random_point(*model.set, random)));
  }
  return lowest;
}

void check_optimum(const Json& result, const Model& model, Random& random, Tally& tally) {
  const Json& optimum = result["optimum"];
  if (optimum.is_null()) {
    CHECK_FALSE(model.set->bounded());
    ++tally["settled"];
    return;
  }
  if (optimum["lower"].is_null()) return;
  const double lower = optimum["lower"];
  const double upper = optimum["upper"];
  CHECK(lower <= lowest_value_seen(result, model, random) + 1e-12 * (1 + std::abs(lower)));
  CHECK(lower <= upper);
  tally["settled"] += upper - lower <= 1e-7 * (1 + std::abs(upper)) ? 1 : 0;
}

// An option that does not suit the problem is an error, so such methods are left out.
Json solved_with_random_methods(Json problem, Random& random) {
  problem["iterations"] = 30;
  problem["methods"] = random_methods(random);
  for (;;) {
    Json result = solve(problem);
    if (!result.contains("error")) return result;
    const std::string field = result["error"]["field"];
    INFO(result.dump());
    REQUIRE(field.starts_with("methods."));
    problem["methods"].erase(std::stoul(field.substr(field.find('.') + 1)));
  }
}

void count_theorems(const Json& result, Tally& tally) {
  for (const Json& run : result["runs"]) {
    for (const Json& theorem : run["theorems"]) ++tally[theorem["id"]];
  }
}

// Every method with its defaults, which is what the theorems about a tuning ask for.
void check_free_quadratics(Tally& tally) {
  for (int number = 0; number < kFreeQuadratics; ++number) {
    Random random = generator_for(number);
    Json problem = random_free_quadratic(random);
    problem["iterations"] = 100;
    for (const MethodKind& kind : method_kinds()) problem["methods"].push_back(kind.name);
    INFO("quadratic " << number << ": " << problem.dump());
    const Json result = solve(problem);
    CHECK_THAT(crossed_bound(result), Catch::Equals(""));
    count_theorems(result, tally);
  }
}

std::optional<Model> model_unless_refused(const Json& problem) {
  try {
    return model_of(problem);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

TEST_CASE("no claim about a random convex problem is contradicted", "[property]") {
  Tally tally;
  for (int number = 0; number < kConvexProblems; ++number) {
    Random random = generator_for(number);
    const Json problem = random_convex_problem(random);
    INFO("problem " << number << ": " << problem.dump());
    const Model model = model_of(problem);
    CHECK(model.objective->is_convex() == true);
    CHECK_THAT(find_contradiction(*model.objective, *model.set, random), Catch::Equals(""));

    const Json result = solved_with_random_methods(problem, random);
    CHECK_THAT(crossed_bound(result), Catch::Equals(""));
    check_optimum(result, model, random, tally);
    for (const char* name : {"L", "mu", "G"}) tally[name] += result["constants"][name].is_null() ? 0 : 1;
    count_theorems(result, tally);
  }
  const Tally least = {{"settled", kConvexProblems - 6},
                       {"L", 150},
                       {"mu", 250},
                       {"G", 500},
                       {"subgradient", 400},
                       {"subgradient-strongly-convex", 10},
                       {"mirror", 200},
                       {"mirror-smooth", 40},
                       {"projected-gradient", 70},
                       {"projected-gradient-strongly-convex", 50},
                       {"accelerated", 50},
                       {"frank-wolfe", 40},
                       {"mdm", 4}};
  for (const auto& [claim, count] : least) {
    INFO(claim);
    CHECK(tally[claim] >= count);
  }
  check_free_quadratics(tally);
  for (const MethodKind& kind : method_kinds()) {
    for (const Theorem& theorem : kind.theorems) {
      INFO(theorem.id);
      CHECK(tally[std::string(theorem.id)] >= 4);
    }
  }
}

TEST_CASE("half of L is caught", "[property]") {
  int claimed = 0;
  int caught = 0;
  for (int number = 0; number < kConvexProblems; ++number) {
    Random random = generator_for(number);
    const Model model = model_of(random_convex_problem(random));
    const std::optional<Constant>& smoothness = model.objective->constants().L;
    if (!smoothness || smoothness->value == 0) continue;
    ++claimed;
    caught += find_contradiction(*model.objective, *model.set, random, 0.5).starts_with("L = ") ? 1 : 0;
  }
  CHECK(caught > claimed / 2);
}

TEST_CASE("no claim about an arbitrary formula is contradicted", "[property]") {
  Tally tally;
  for (int number = 0; number < kArbitraryProblems; ++number) {
    Random random = generator_for(number);
    const Json problem = random_problem(random);
    INFO("problem " << number << ": " << problem.dump());
    const std::optional<Model> model = model_unless_refused(problem);
    if (!model) continue;
    const Objective& objective = *model->objective;
    CHECK_THAT(find_contradiction(objective, *model->set, random), Catch::Equals(""));
    ++tally[objective.is_convex() == true ? "convex" : "other"];
    tally["smooth"] += objective.is_smooth() ? 1 : 0;
    tally["L"] += objective.constants().L ? 1 : 0;
  }
  for (const char* claim : {"convex", "other", "smooth", "L"}) {
    INFO(claim);
    CHECK(tally[claim] >= kArbitraryProblems / 10);
  }
}

}  // namespace minorant::testing
