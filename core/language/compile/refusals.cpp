#include "language/compile/refusals.hpp"

namespace minorant {

void refuse_undefined_value() {
  throw Error(message("undefined-value",
                      "This has no value: it is like 0/0, or the root or logarithm of a negative number."));
}

void refuse_matrix_power() {
  throw Error(message(
      "matrix-power",
      "^ on a matrix can be read in two ways. Write .^ for the power of each entry, or A*A for a product."));
}

void refuse_subscript_count() {
  throw Error(message("subscript-count",
                      "A vector takes one subscript, and a matrix two, as in A[i, j] or A[:, j]."));
}

void refuse_index(Span span) {
  throw Error(message("index-not-allowed", "An index cannot be used here.").at(span));
}

void refuse_subscript(double number, double origin, Index length, Span span) {
  throw Error(
      message("subscript-range", "The subscript {index} is not a whole number from {first} to {size}.",
              {{"index", number}, {"first", origin}, {"size", static_cast<double>(length - 1) + origin}})
          .at(span));
}

void require_divisible(const std::string& joiner, Shape a, Shape b) {
  if (joiner != "/" || (!b.is_matrix() && (a.is_scalar() || b.is_scalar()))) return;
  throw Error(
      message("divide-by-array",
              "Division by a vector or matrix can be read in two ways. Write ./ to divide entry by entry."));
}

void require_inequality(const Syntax& syntax) {
  const std::string sign =
      syntax.kind == SyntaxKind::kComparison && syntax.parts.size() == 2 ? syntax.parts[1].joiner : "";
  if (sign == "<" || sign == "<=" || sign == ">" || sign == ">=") return;
  throw Error(
      message(
          "comparison-needed",
          "This must be one comparison with <, <=, > or >=. Only a column of a table can equal a label, as in T[“kind”] = “b”.")
          .at(syntax.span));
}

Message wrong_argument_count(std::string_view usage) {
  return message("argument-count", "The number of arguments is wrong. Write {usage}.", {{"usage", usage}});
}

}  // namespace minorant
