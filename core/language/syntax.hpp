// A formula as it was read. Plain text, TeX and NumPy all give this one tree.
#pragma once

#include <cstdint>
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
  kProduct,     // any number of parts, joined by * / .* ./ · @ or nothing
  kComparison,  // any number of parts, joined by < <= > >= = != << >>
  kNegation,
  kPower,      // text is ^ or .^
  kTranspose,  // text is T if it was typed as ^T
  kGroup,      // in round brackets
  kCall,       // |e| and ‖e‖ are calls of abs and norm
  kIndex,      // the value, then its subscripts; text is _ unless they were in square brackets
  kRange,
  kAll,     // a lone colon as a subscript
  kList,    // [a, b]; also a row of a kRows, and a list of formulas
  kRows,    // [a, b; c, d]
  kTuple,   // (a, b): an inner product of vectors, or a vector of numbers; in a cone, text is its name
  kFiller,  // an array that takes its size from its neighbour; text is ones, I, or 1 for ones typed as 1
  kOver,    // the body, then kRuns and conditions; text is sum, mean, max, min, prod, list, or all for a
            // constraint
  kRuns,    // `number` indices, then what they run over, if that is typed; one joined by = is already bound
  kLocal,   // an index, within its kOver
  kMember,  // a value, and a set
  kSpace,   // text is R, R+, S, S+ or simplex; the parts are the sides
  kDots,    // only while parsing
};

struct Syntax {
  SyntaxKind kind = SyntaxKind::kNumber;
  std::string text;
  // Also 1 for: a kOver whose indices were not typed; a kIndex with no underscore, as x1; a norm marked F;
  // and a 1 that is the vector of ones even after a matrix.
  double number = 0;
  std::vector<Syntax> parts;
  // The operator that joins this part to the one before it.
  std::string joiner;
  Span span;
  int nesting = 0;

  bool is(SyntaxKind other, std::string_view spelling) const { return kind == other && text == spelling; }
  bool is_subscripted() const { return is(SyntaxKind::kIndex, "_"); }
};

// The text of a kList of constraints and sets.
inline constexpr std::string_view kConstraints = "s.t.";

Syntax leaf(SyntaxKind kind, std::string text, Span span);
Syntax number_leaf(double number, Span span);
// These two refuse a tree that nests too deep.
void adopt(Syntax& parent, Syntax part, std::string joiner = "");
Syntax around(SyntaxKind kind, Syntax first, std::string text = "");
Syntax joined(SyntaxKind kind, Syntax first, std::string joiner, Syntax second);
[[noreturn]] void refuse_nesting(Span span);
[[noreturn]] void refuse_two_readings(const std::string& first, const std::string& second, Span span);

const Syntax& without_brackets(const Syntax& syntax);
// What is subscripted, or else the syntax itself.
const Syntax& head_of(const Syntax& syntax);
// Apart from where they were typed.
bool same_syntax(const Syntax& a, const Syntax& b);

// The indices that a kOver brings in, and what a kRuns runs over, if that was typed.
std::vector<std::string> indices_of(const Syntax& over);
const Syntax* domain_of(const Syntax& runs);
// Whether the name occurs outside every kOver that brings it in anew.
bool uses_freely(const Syntax& syntax, std::string_view name);

// Calls visit(syntax) for a formula and every part of it.
template <typename Tree, typename Visit>
void for_each_part(Tree& syntax, const Visit& visit) {
  visit(syntax);
  for (auto& part : syntax.parts) for_each_part(part, visit);
}

template <typename Test>
bool any_part(const Syntax& syntax, const Test& test) {
  if (test(syntax)) return true;
  for (const Syntax& part : syntax.parts) {
    if (any_part(part, test)) return true;
  }
  return false;
}

}  // namespace minorant
