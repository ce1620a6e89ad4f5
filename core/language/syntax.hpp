// A formula as it was typed.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/message.hpp"

namespace minorant {

enum class SyntaxKind : std::uint8_t {
  kNumber,
  kName,
  kText,        // a column's name, in quotes
  kSum,         // any number of parts, joined by + or -
  kProduct,     // any number of parts, joined by * / .* ./ or nothing
  kComparison,  // any number of parts, joined by < <= > >= =
  kNegation,
  kPower,  // text is ^ or .^
  kTranspose,
  kGroup,  // in round brackets
  kCall,   // |e| and ‖e‖ are calls of abs and norm
  kIndex,  // the value, then its subscripts
  kRange,
  kAll,   // a lone colon as a subscript
  kList,  // [a, b]; also a row of a kRows, and the formulas of parse_list
  kRows,  // [a, b; c, d]
};

struct Syntax {
  SyntaxKind kind = SyntaxKind::kNumber;
  std::string text;
  double number = 0;
  std::vector<Syntax> parts;
  // The operator that joins this part to the one before it.
  std::string joiner;
  Span span;
  int nesting = 0;
};

// The names in `let`, which hide functions that are not reserved.
using DefinedNames = std::span<const std::string_view>;

// Both throw an Error with the place of the mistake.
Syntax parse(std::string_view formula, DefinedNames defined = {});

// Formulas separated by commas, in which these names may be called too.
Syntax parse_list(std::string_view formulas, const std::vector<std::string_view>& callable,
                  DefinedNames defined = {});

// For text that does not parse; it never throws. A list in which only names, numbers, quoted text, calls
// and subscripts are told apart. The rest is there for its place alone, and cannot be compiled.
Syntax parse_roughly(std::string_view formulas);

}  // namespace minorant
