// The values and derivatives of a program.
#pragma once

#include "graph/hessian.hpp"
#include "interior/program.hpp"

namespace minorant::interior {

// Of the terms that add up to each number, which is known to a few ε of that.
struct TermSizes {
  double value = 0;  // of the Lagrangian
  Vector slope;
  Vector slacks;
};

class Lagrangian final : StandIn {
 public:
  // The program must outlive this. Only the numbers of its objective may change.
  explicit Lagrangian(const Program& program);

  // False outside the domain.
  bool evaluate(const Vector& z);
  double objective() const { return objective_; }
  const Vector& slacks() const { return slacks_; }

  // The rest is at the point last evaluated. This is ∇f − Jᵀy.
  Vector slope(const Vector& y);
  // Finds J and the Hessian of the Lagrangian. False if they are too large to keep.
  bool linearise(const Vector& y);
  const SparseMatrix& jacobian() const { return program_.curved_rows() > 0 ? jacobian_ : program_.matrix; }
  // Without the stiffness.
  const std::vector<Outer>& hessian() const { return *terms_; }
  Vector times_hessian(const Vector& v) const;
  // The gradients of the bases of the powers above 2 that count in it, which the Hessian misses where they
  // are 0.
  std::vector<SparseRow> bases_of_powers() const;
  // For multipliers of these sizes.
  TermSizes sizes(const Vector& y_sizes);

  // The Hessian is constant and the slacks are affine.
  bool is_quadratic() const;
  // The multiplications in one evaluation.
  double cost() const { return graph_.cost() + static_cast<double>(program_.matrix.nonZeros()); }

 private:
  // The last node but one weighs the curved rows.
  void evaluate(const Vector& in, Vector& out, Vector& partials) override;
  Curvature curvature(const Vector& in, const Vector& partials) override;
  NodeId weighing() const { return graph_.root() - 1; }
  Vector curved_slope(const Vector& y);

  const Program& program_;
  Graph graph_;
  Evaluator at_;
  Hessian hessian_;
  bool is_differentiated_ = false;
  Vector z_;
  double objective_ = 0;
  Vector slacks_;
  SparseMatrix jacobian_;
  const std::vector<Outer>* terms_ = nullptr;
};

// M·v and Mᵀ·v, or the same with |M|.
Vector times(const SparseMatrix& matrix, const Vector& v, Signs signs = Signs::kKept);
Vector times_transposed(const SparseMatrix& matrix, const Vector& v, Signs signs = Signs::kKept);

}  // namespace minorant::interior
