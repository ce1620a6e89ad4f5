#include "study/study.hpp"

#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {
namespace {

Json parabola_with(const std::string& changes) {
  Json problem = {{"minimize", "x1^2 + x2^2"}};
  problem.update(Json::parse(changes));
  return problem;
}

}  // namespace

TEST_CASE("a bad problem is refused with its field", "[study]") {
  const auto [changes, field, code] = GENERATE(table<std::string, std::string, std::string>({
      {R"j({"minimize": null})j", "minimize", "key-missing"},
      {R"j({"version": 2, "later": 1})j", "version", "unknown-version"},
      {R"j({"iteratons": 5})j", "iteratons", "misspelt-word"},
      {R"j({"iterations": 1.5})j", "iterations", "count-expected"},
      {R"j({"iterations": 10000001})j", "iterations", "too-many-iterations"},
      {R"j({"tolerance": -1})j", "tolerance", "nonnegative-expected"},
      {R"j({"dimension": [1000, 1000]})j", "dimension", "too-many-variables"},
      {R"j({"title": {"de": "x"}})j", "title.de", "unknown-word"},
      {R"j({"let": {"k": 1}})j", "let.k", "reserved-name"},
      {R"j({"let": {"a b": 1}})j", "let.a b", "bad-name"},
      {R"j({"let": {"a": "b + 1", "b": "a"}})j", "let.a", "definition-cycle"},
      {R"j({"let": {"a": "y + 1"}})j", "let.a", "unknown-name"},
      {R"j({"let": {"A": [[1, 2], [3]]}})j", "let.A", "ragged-rows"},
      {R"j({"let": {"A": [1, "2"]}})j", "let.A", "entry-not-a-number"},
      {R"j({"let": {"s": {"value": 3, "min": 0, "max": 1}}})j", "let.s", "slider-range"},
      {R"j({"let": {"T": {"columns": ["t", "v"], "cells": [[1, ""]]}, "c": "T[\"v\"]"}})j", "let.c",
       "empty-cell"},
      {R"j({"start": [1]})j", "start", "size-conflict"},
      {R"j({"minimize": "log(x)", "start": [0]})j", "start", "undefined-at-start"},
      {R"j({"minimize": "norm(x - y)", "dimension": 5})j", "minimize", "letters-with-many-variables"},
      {R"j({"over": "bal(1)"})j", "over", "misspelt-word"},
      {R"j({"over": "ball"})j", "over", "argument-count"},
      {R"j({"over": "ball(1) + ball(2)"})j", "over", "only-hulls-add"},
      {R"j({"over": "x1 + 2"})j", "over", "not-a-set"},
      {R"j({"over": "x1*x2 <= 1"})j", "over", "nonlinear-constraint"},
      {R"j({"over": "x != 0"})j", "over", "not-equal"},
      {R"j({"methods": [{"method": "subgradient", "step": "1/diamm"}]})j", "methods.0.step", "misspelt-name"},
      {R"j({"methods": [{"method": "subgradient", "step": -1}]})j", "methods.0.step", "bad-step"},
      {R"j({"methods": [{"method": "subgradient", "step": "g"}]})j", "methods.0.step", "formula-not-scalar"},
      {R"j({"methods": [{"method": "subgradient", "step": "short"}]})j", "methods.0.step", "rule-not-taken"},
      {R"j({"methods": [{"method": "subgradient", "variant": "away"}]})j", "methods.0.variant",
       "option-not-taken"},
      {R"j({"methods": [{"method": "mirror-descent", "geometry": "pnorm(3)"}]})j", "methods.0.geometry",
       "pnorm-order"},
      {R"j({"curves": [{"formula": "x1/k"}]})j", "curves.0.formula", "curve-depends-on-variable"},
      {R"j({"assume": {"L": 1, "mu": 2}})j", "assume.mu", "mu-above-smoothness"},
  }));
  CAPTURE(changes);
  Json error = solve(parabola_with(changes))["error"];
  CHECK(error["field"] == field);
  CHECK(error["code"] == code);
}

TEST_CASE("text that is no problem file is refused", "[study]") {
  CHECK(Json::parse(solve_json("{\n  \"é\": }"))["error"]["details"] == Json{{"line", 2}, {"column", 8}});
  CHECK(Json::parse(solve_json(std::string(100'000, '[')))["error"]["code"] == "json-too-deep");
  CHECK(Json::parse(solve_json("[1]"))["error"]["code"] == "object-expected");
  CHECK(Json::parse(solve_json(R"({"start": [1e999]})"))["error"]["code"] == "json-number-too-large");
}

TEST_CASE("a table's text is harmless until it is used", "[study]") {
  const Json table = {{"columns", {"name", "v"}},
                      {"cells", Json::array({Json::array({"a", 1}), Json::array({"b", 5})})},
                      {"lines", {2, 4}}};
  CHECK(solve({{"let", {{"T", table}}},
               {"minimize", R"(sum((x1 - T["v"])^2)/rows(T))"}})["optimum"]["upper"] == Approx(4));
  CHECK_THAT(solve({{"let", {{"T", table}}}, {"minimize", "T[2, 1]x"}})["error"]["message"],
             Catch::Contains("row 2 (line 4) of column 1 (name) holds “b”"));
}

TEST_CASE("typed constraints may be chained, turned round and infinite", "[study]") {
  const Json result = solve({{"minimize", "norm(x - [5, -5, 2])^2"},
                             {"over", "0 <= x <= [1, 1, inf], 2 = x1 + x2 + x3"},
                             {"methods", Json::array()}});
  CHECK((vector_of(result["optimum"]["x"]) - Vector{{1, 0, 1}}).norm() < 1e-9);
}

TEST_CASE("by default the methods that apply run, in order, with steps that let cannot change", "[study]") {
  const Json result = solve({{"let", {{"L", 1000}}}, {"minimize", "(x - 1)^2 + y^2"}, {"over", "ball(3)"}});
  std::vector<std::string> names;
  for (const Json& run : result["runs"]) names.push_back(run["method"]);
  CHECK(names == std::vector<std::string>{"subgradient", "mirror-descent", "projected-gradient",
                                          "accelerated-gradient", "frank-wolfe"});
  CHECK(result["runs"][2]["trace"]["step"] == Json{0.5, nullptr});
}

TEST_CASE("a long run is thinned, while its best value and bound see every step", "[study]") {
  const int iterations = GENERATE(10'000, 10'001, 123'457);
  const Json run = solve({{"minimize", "max(x - 0.123456, 0.123456 - x)"},
                          {"iterations", iterations},
                          {"methods", {{{"method", "subgradient"}, {"step", "1/sqrt(k+1)"}}}}})["runs"][0];
  double x = 0;
  double best = kInfinity;
  double steps = 0;
  double squares = 0;
  for (int k = 0; k < iterations; ++k) {
    x -= std::copysign(1 / std::sqrt(k + 1), x - 0.123456);
    best = std::min(best, std::abs(x - 0.123456));
    steps += 1 / std::sqrt(k + 1);
    squares += 1.0 / (k + 1);
  }
  const auto ks = run["trace"]["k"].get<std::vector<int>>();
  CHECK((iterations > 10'000 ? ks.size() <= 10'001 : ks.size() == 10'001));
  CHECK(
      (ks.front() == 0 && ks[100] == 100 && ks.back() == iterations && std::is_sorted(ks.begin(), ks.end())));
  CHECK(run["best"]["value"] == Approx(best).epsilon(0).margin(1e-13));
  CHECK(std::abs(run["best"]["x"][0].get<double>() - 0.123456) == run["best"]["value"]);
  CHECK(run["theorems"][0]["bound"].back() ==
        Approx((0.123456 * 0.123456 + squares) / (2 * steps)).epsilon(1e-10));
}

TEST_CASE("slices of time do not change a result, and a replay repeats it", "[study]") {
  const Json problem = {{"minimize", "|x - 1| + 2|y| + x^2"},
                        {"over", "ball(2)"},
                        {"start", {-1, 1}},
                        {"iterations", 30'000},
                        {"methods", {"subgradient"}},
                        {"watch", {{{"formula", "[x + y, 7]"}}}}};
  Study study;
  REQUIRE(study.open(problem.dump(), "{}") == "{}");
  CHECK(Json::parse(study.result())["runs"][0]["status"] == "cancelled");
  while (!study.done()) study.advance(0);
  const Json run = Json::parse(study.result())["runs"][0];
  CHECK(run["trace"]["f"] == solve(problem)["runs"][0]["trace"]["f"]);
  CHECK(run["costs"]["projection"] > 0);
  for (const int k : {7, 8, 3}) {
    const Json frame = Json::parse(study.frame(0, k, 1000));
    CHECK(frame["x"] == run["trace"]["x"][k]);
    CHECK(frame["next"] == run["trace"]["x"][k + 1]);
    CHECK(frame["watch"][0][0] == vector_of(frame["x"]).sum());
  }
  CHECK(Json::parse(study.frame(0, 1 << 30, 1e4))["x"] == run["x"]);
  CHECK(Json::parse(study.frame(5, 0, 1)).contains("error"));
}

TEST_CASE("a kink that is reached to rounding shows its whole subdifferential", "[study]") {
  Study study;
  study.open(
      R"j({"minimize": "(norm(x, 1) + norm(x, inf))/2", "start": [2.31, 0.87], "methods": ["steepest-descent"]})j",
      "{}");
  while (!study.done()) study.advance(1000);
  CHECK(Json::parse(study.frame(0, 1000, 1000))["shapes"]["subdifferential"].size() == 8);
}

TEST_CASE("a curve is a formula in k and the constants", "[study]") {
  const Json result = solve(parabola_with(
      R"j({"start": [3, 4], "iterations": 2, "curves": [{"formula": "L*R^2/k"}, {"formula": "diam"}]})j"));
  CHECK(result["curves"][0]["value"] == Json{nullptr, 50, 25});
  CHECK(result["notices"].at(0)["code"] == "curve-needs-constant");
}

}  // namespace minorant::testing
