// The names that formulas use and `let` does not define.
#pragma once

#include "language/compile/definitions.hpp"

namespace minorant {

struct FreeName {
  std::string name;
  // Where it is first used.
  std::string field;
  Span span;
  bool is_whole = false;  // somewhere it has no subscript
  bool is_subscripted = false;
  bool is_numbered = false;  // somewhere it has a number for one
};

struct FreeNames {
  std::vector<FreeName> values;  // in the order of their first use
  std::vector<FreeName> sizes;   // as the m of Σ_{i=1}^m and of ℝ^m
  std::vector<FreeName> rows;    // as the a of a_i, where only A is defined
  // Whether there is anything whose size only inference can tell.
  bool has_indices = false;

  const FreeName* find(const std::string& name) const;
};

// Of these formulas, and of the definitions that they use.
FreeNames free_names(const Definitions& definitions, const std::vector<const Formula*>& formulas);

}  // namespace minorant
