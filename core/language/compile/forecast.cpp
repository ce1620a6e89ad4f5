#include "language/compile/forecast.hpp"

#include "language/compile/compiler.hpp"

namespace minorant {
namespace {

bool makes_square(std::string_view name) { return name == "eye" || name == "hilbert" || name == "spd"; }

bool is_array_maker(const Syntax& call) {
  const std::string& name = call.text;
  return call.kind == SyntaxKind::kCall && !call.parts.empty() &&
         (makes_square(name) || name == "zeros" || name == "ones" || name == "rand" || name == "randn");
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
  for_each_part(syntax, [&](const Syntax& part) { makes = makes || is_array_maker(part); });
  return makes;
}

double forecast_numbers(const Formula& formula, const Definitions& definitions, double so_far) {
  Builder counter(so_far);
  for_each_part(formula.syntax, [&](const Syntax& call) {
    if (!is_array_maker(call)) return;
    const double rows = side_of(call.parts[0], definitions);
    double cols = rows;
    if (!makes_square(call.text)) cols = call.parts.size() > 1 ? side_of(call.parts[1], definitions) : 1;
    try {
      if (rows * cols < kInfinity) counter.charge(rows * cols);
    } catch (const Error& error) {
      throw Error(Message(error.reason).in(formula.field).at(call.span));
    }
  });
  return counter.numbers() - so_far;
}

}  // namespace minorant
