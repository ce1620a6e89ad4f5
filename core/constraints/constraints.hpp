// The constraints of a problem as they were typed, for those who work on them and not on the set they make.
#pragma once

#include "common/cones.hpp"
#include "graph/jacobians.hpp"
#include "sets/set.hpp"

namespace minorant {

// Minus the value of a linear node is in the cone, so that c(x) ≤ 0, c(x) = 0 or c(x) ≼ 0. Or else the value
// is in a named set.
struct Constraint {
  ConeKind cone = ConeKind::kNonnegative;
  std::shared_ptr<const Set> set = nullptr;
  std::string_view set_name = {};
  // The value is cut into matrices, or into members of the set, of this size.
  Index width = 0;
  NodeId node = 0;
};

struct Constraints {
  // Its result is all their values, one after another.
  Graph graph;
  std::vector<Constraint> all;
  // For each coordinate of x, the first that is equal to it, as X₂₁ is to X₁₂ in a symmetric X.
  std::vector<Index> twins;

  Index dimension() const { return static_cast<Index>(twins.size()); }
  // In the constraint that has this row of the result.
  bool has_kinks_in(Index row) const;
  // Gives twins their mean.
  void symmetrise(Vector& x) const;
};

// Measures how far points are from meeting the constraints, which must outlive it.
class Violations {
 public:
  explicit Violations(const Constraints& constraints);

  // The greatest c(x), |c(x)|, eigenvalue of c(x) or distance from a set; at least 0. Infinite outside a
  // domain.
  double greatest(const Vector& x);
  // None is more than rounding.
  bool hold(const Vector& x);
  // The longest of the steps that take x to the linearisations of the constraints that it violates.
  Vector longest_correction(const Vector& x);

  // Of all entries of the result, at the last of those points.
  const Vector& values() const { return at_.value(constraints_.graph.root()); }
  const SparseMatrix& gradients();

 private:
  // Calls visit(first row, violation, weights), where the weights give its gradient from the rows'.
  template <typename Visit>
  void for_each_violation(const Vector& x, const Visit& visit);

  const Constraints& constraints_;
  Evaluator at_;
  Jacobians jacobians_;
};

}  // namespace minorant
