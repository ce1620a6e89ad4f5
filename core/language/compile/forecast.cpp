#include "language/compile/forecast.hpp"

#include "atoms/function.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {
namespace {

// The arguments that give the sides of the array, if this is a call that makes one.
std::span<const std::size_t> sides_of(const Syntax& call) {
  const Function* function = call.kind == SyntaxKind::kCall ? find_function(call.text) : nullptr;
  if (function == nullptr) return {};
  return function->sides;
}

// 0 if it is not known yet. A faulty size is reported when its formula is compiled.
double side_of(const Syntax& size, const Definitions& definitions) {
  if (definitions.needs_variable(size) || makes_arrays(size)) return 0;
  try {
    const Value value = Compiler(definitions, {}).compile(size, "");
    return value.shape.is_scalar() && (*value.data)(0) >= 1 ? (*value.data)(0) : 0;
  } catch (const Error&) {
    return 0;
  }
}

}  // namespace

bool makes_arrays(const Syntax& syntax) {
  bool makes = false;
  for_each_part(syntax, [&](const Syntax& part) { makes = makes || !sides_of(part).empty(); });
  return makes;
}

double forecast_numbers(const Formula& formula, const Definitions& definitions, double so_far) {
  Builder counter(so_far);
  for_each_part(formula.syntax, [&](const Syntax& call) {
    if (sides_of(call).empty()) return;
    double count = 1;
    for (const std::size_t side : sides_of(call))
      count *= side < call.parts.size() ? side_of(call.parts[side], definitions) : 1;
    try {
      if (count < kInfinity) counter.charge(count);
    } catch (const Error& error) {
      throw Error(Message(error.reason).in(formula.field).at(call.span));
    }
  });
  return counter.numbers() - so_far;
}

}  // namespace minorant
