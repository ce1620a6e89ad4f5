// The shapes of variables, from how the formulas use them.
//
// Each is a number, a vector or a matrix. For each choice of these, one walk through the formulas ties the
// lengths together, and counts what is odd about the choice, such as the norm of one number. The least odd
// choice wins.
#pragma once

#include "language/compile/compiler.hpp"
#include "language/sizes/free_names.hpp"

namespace minorant {

struct Unknown {
  std::string name;
  // Otherwise it is data that has yet to be given.
  bool is_variable = true;
};

struct SizingTask {
  const Definitions& definitions;
  const FreeNames& names;
  std::vector<Unknown> unknowns;
  const Formula* objective = nullptr;
  // Lists of constraints and of sizes, as in w ∈ ℝⁿ, and any other formulas.
  std::vector<const Formula*> others = {};
  // n is the size of x unless something says otherwise.
  bool has_released_n = false;
  // A length that nothing fixes gets a likely value, and is no error.
  bool invents_lengths = false;
  DataMemo* memo = nullptr;
};

struct InferredSizes {
  std::map<std::string, Shape> shapes;
  // All but its shape and blocks.
  Variable variable;
};

// Throws an Error for sizes that clash, and for a named size that nothing fixes.
InferredSizes infer_sizes(const SizingTask& task);

}  // namespace minorant
