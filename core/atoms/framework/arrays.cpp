#include "atoms/framework/arrays.hpp"

namespace minorant {
namespace {

double count_argument(const Arguments& arguments, std::size_t i) {
  const double count = number_argument(arguments, i);
  if (count < 1 || std::abs(count - std::round(count)) > 1e-9) {
    throw Error(message("argument-not-a-count",
                        "Argument {position} must be a whole number from 1 up, not {value}.",
                        {{"position", i + 1}, {"value", count}}));
  }
  return std::round(count);
}

}  // namespace

Function array_function(std::string_view usage, Arity arity, TexPatterns tex, std::vector<std::size_t> sides,
                        void (*fill)(const Arguments& arguments, Matrix& array)) {
  const auto build = [sides, fill](const Builder& builder, const Arguments& arguments) {
    const auto side = [&](std::size_t i) {
      return i < sides.size() && sides[i] < arguments.size() ? count_argument(arguments, sides[i]) : 1;
    };
    const double rows = side(0);
    Matrix array = builder.blank(rows, side(1));
    fill(arguments, array);
    return Value::of(std::move(array));
  };
  Function function(usage, arity, std::move(tex), build);
  function.sides = std::move(sides);
  return function;
}

Random seeded(const Arguments& arguments, std::size_t i) {
  const double seed = number_argument(arguments, i);
  if (seed != std::floor(seed) || std::abs(seed) > 0x1p53) {
    throw Error(message("bad-seed", "A seed must be a whole number of at most 15 digits, not {value}.",
                        {{"value", seed}}));
  }
  return Random(static_cast<std::uint64_t>(static_cast<std::int64_t>(seed)));
}

double evenly_spaced(double first, double last, Index i, Index count) {
  if (count == 1) return first;
  return i + 1 == count ? last
                        : first + (last - first) * static_cast<double>(i) / static_cast<double>(count - 1);
}

}  // namespace minorant
