// The system  [P, Aᵀ; A, −C]·[u; ξ] = [a; b],  with P semidefinite and C diagonal. A row of A with compliance
// c adds aaᵀ/c to P, but is never multiplied out, so a sparse problem with a few long rows stays sparse. A
// row with compliance 0 is an equation.
#pragma once

#include "graph/hessian.hpp"
#include "interior/ldl.hpp"

namespace minorant::interior {

class Saddle {
 public:
  // Starts an empty system in so many variables.
  void clear(Index variables);
  // To P. Off the diagonal, one call serves both places.
  void add(Index row, Index column, double value);
  void add(const std::vector<Outer>& terms);
  // Gives the row's place in the vectors. Further entries are added to it as to P.
  Index add_row(const SparseRow& row, double compliance);
  Index size() const { return static_cast<Index>(diagonal_.size()); }

  // False if that would take more multiplications than this.
  bool factor(double most_work);
  // Of the last factorisation.
  double work() const { return ldl_.work(); }
  Vector solve(const Vector& right) const;

 private:
  void multiply_out(const std::vector<Outer>& terms);
  Vector natural_sizes() const;
  Vector times(const Vector& v) const;

  Pattern pattern_;
  std::vector<double> entries_;
  std::vector<double> diagonal_;
  // The order is found again only when the pattern changes.
  Pattern analysed_;
  Ldl ldl_;
  // The size of each node's pivot, if it were taken last of its kind.
  Vector sizes_;
  bool is_definite_ = true;
};

}  // namespace minorant::interior
