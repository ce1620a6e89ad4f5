#include "study/read/number_arrays.hpp"

#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// The value of A, or the refusal.
Json reading_of(const std::string& text) {
  try {
    return json_of(*read_problem(text).definitions.find("A")->value->data);
  } catch (const Error& error) {
    return error.reason.field + ": " + error.reason.text;
  }
}

}  // namespace

TEST_CASE("long arrays are read as the JSON parser reads them, mistakes included", "[arrays]") {
  constexpr std::string_view kTypos = "[],. -+eE019\n\"x{}";
  Random random(8);
  int taken = 0;
  int refused = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Matrix numbers = std::pow(10, random.uniform(-30, 30)) * random.normal(33, 2);
    std::string array =
        (trial % 3 == 0 ? json_of(Vector(flat(numbers))) : json_of(numbers)).dump(trial % 2 - 1);
    // Mistakes are most telling at the brackets and commas.
    const auto size = static_cast<Index>(array.size());
    const std::size_t place =
        std::min(array.find_first_of("[],", random.below(size)), array.size() - 1) + random.below(2);
    if (trial % 5 > 0)
      array.replace(place, random.below(2), random.below(2), kTypos[random.below(kTypos.size())]);
    const std::string text = R"({"minimize": "x", "title": "[\"let", "let": {"A": )" + array + "}}";
    // An escape in the key leaves everything to the parser.
    const std::string slow = R"({"minimize":"x","title":"[\"le","l\u0065t": {"A": )" + array + "}}";
    REQUIRE(read_number_arrays(slow).arrays.empty());
    CAPTURE(array);
    const Json expected = reading_of(slow);
    REQUIRE(reading_of(text) == expected);
    taken += static_cast<int>(read_number_arrays(text).arrays.size());
    refused += static_cast<int>(expected.is_string());
  }
  CHECK(taken > 500);
  CHECK(refused > 300);
}

TEST_CASE("a file cannot pose as an array that was set apart", "[arrays]") {
  const std::string array = json_of(Vector(Vector::Ones(100))).dump();
  CHECK(reading_of(R"({"minimize": "x", "let": {"A": {"\u0000": 7}, "B": )" + array + "}}").is_string());
}

}  // namespace minorant::testing
