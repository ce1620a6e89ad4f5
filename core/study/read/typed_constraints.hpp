// Constraints as they are written, such as 0 <= x <= 1, y >= x^2 or X ⪰ 0, compiled into one graph.
#pragma once

#include "constraints/constraints.hpp"
#include "language/compile/compiler.hpp"

namespace minorant {

// One constraint or named set, and where it is among the problem's lists.
struct Clause {
  const Syntax* syntax;
  std::string field;
  std::size_t list = 0;
  std::size_t place = 0;
};

// One link of a typed comparison, for all its indices.
struct TypedRelation {
  std::size_t list;
  std::size_t place;
  // The right side, counted along the chain.
  std::size_t link;
  ConeKind cone = ConeKind::kNonnegative;
  // Of each matrix, or 1.
  Index width = 1;
  // For each entry, its row in the constraints' graph; −1 for one that is only data, and then its slack.
  std::vector<Index> rows = {};
  std::vector<double> fixed_slacks = {};
};

struct TypedConstraints {
  std::shared_ptr<const Constraints> constraints;
  std::vector<TypedRelation> relations;
};

// Throws an Error for a clause that is malformed, or false of the data. Remarks on data are left out.
TypedConstraints compile_constraints(const std::vector<Clause>& clauses, const Definitions& definitions,
                                     const Variable& variable);
// x is in this set.
TypedConstraints membership_of(std::shared_ptr<const Set> set);

// Compiles the comparisons, only to see whether the shapes fit.
void try_constraints(const std::vector<Clause>& clauses, Compiler& compiler);

}  // namespace minorant
