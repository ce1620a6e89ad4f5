#include <catch2/catch.hpp>

#include "study/study.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// The name, then the text of each argument; empty if the formula is no call.
std::vector<std::string> pieces_of(const std::string& formula) {
  const Json call = Json::parse(call_json(formula));
  if (call.is_null()) return {};
  std::vector<std::string> pieces{call["name"].get<std::string>()};
  for (const Json& span : call["arguments"]) {
    const auto from = span["from"].get<std::size_t>();
    pieces.push_back(formula.substr(from, span["to"].get<std::size_t>() - from));
  }
  return pieces;
}

Json usage_in(const std::string& formula) {
  return Json::parse(table_usage_json({"T"}, {formula}, {"TT"}))[0];
}

Json usage_of(int width, const std::vector<std::string>& names, bool by_name) {
  return {{"width", width}, {"names", names}, {"byName", by_name}};
}

}  // namespace

TEST_CASE("a call is split into its arguments, whether or not they parse", "[mentions]") {
  using Pieces = std::vector<std::string>;
  CHECK(pieces_of(" simplex ") == Pieces{"simplex"});
  CHECK(pieces_of(R"-(box( -|a| ,T["a, (b"] ))-") == Pieces{"box", "-|a|", R"(T["a, (b"])"});
  CHECK(pieces_of("box(max(1, ) +, [1 2])") == Pieces{"box", "max(1, ) +", "[1 2]"});
  CHECK(pieces_of("box(, 2?)") == Pieces{"box", "", "2?"});
  for (const char* other : {"", "box(1", "box(1,", "box((1, 2)", "box(1))", "?box(1)", "box(1), all", "x[1]"})
    CHECK(pieces_of(other).empty());
}

TEST_CASE("a table's usage is the same in a formula with a mistake", "[mentions]") {
  const std::vector<std::pair<std::string, Json>> cases{
      {R"(norm(x - T["a"] - T[1:2, "b"])/rows(T))", usage_of(1, {"a", "b"}, true)},
      {"norm(T[:, 2:4]*x - T[9, 3])", usage_of(4, {}, false)},
      {R"(TT[:, 5] + S["T"] + rows(T'))", usage_of(1, {}, true)},
      {"rows(2*T)", usage_of(1, {}, false)},
      {"b[T[1, 3]]", usage_of(3, {}, false)},
      {"hull(P) - hulls(T*2, 3)", usage_of(2, {}, false)},
      {"hulls(P, T[1])", usage_of(1, {}, false)},
  };
  for (const auto& [formula, expected] : cases) {
    const std::string cut_short = formula.substr(0, formula.size() - 1);
    for (const std::string& text : {formula, formula + " +", "? ) " + formula, cut_short}) {
      CAPTURE(text);
      CHECK(usage_in(text) == expected);
    }
  }
}

TEST_CASE("a statement is told from a formula, and typeset before it has data", "[mentions]") {
  const auto heading = [](const char* text) { return Json::parse(heading_json(text, {"A"})); };
  for (const char* formula : {"max(3x + 2y)", "max_i |a_i'x|", "max(x, y) + 1"})
    CHECK(heading(formula)["isStatement"] == false);
  CHECK(heading("f(x) = x^2")["sense"].is_null());
  CHECK(heading("max_w c'w s.t. Aw <= b") ==
        Json{{"isStatement", true},
             {"sense", "maximize"},
             {"variables", {"w"}},
             {"tex", {{"minimize", R"(c^{\top}\,w)"}, {"constraints", {R"(A\,w \le b)"}}}}});
  CHECK(heading("min x +")["tex"].is_null());
}

TEST_CASE("text past the limits of a formula is read as far as it goes", "[mentions]") {
  CHECK(usage_in("T[1, 2]" + std::string(400'000, '('))["width"] == 2);
  CHECK(pieces_of("ball(" + std::string(400'000, '1') + ")").empty());
}

}  // namespace minorant::testing
