// A cone of more than one entry. Both kinds are the squares of a Jordan algebra, so a vector has eigenvalues,
// an inverse and a product ∘, and is in the cone if no eigenvalue is negative.
#pragma once

#include <functional>

#include "interior/saddle.hpp"

namespace minorant::interior {

class Block {
 public:
  Block(Index first_row, Index rows) : first(first_row), size(rows) {}
  virtual ~Block() = default;

  // All its eigenvalues are 1.
  virtual Vector unit() const = 0;
  virtual Vector eigenvalues(const Vector& v) const = 0;
  virtual Vector inverse(const Vector& v) const = 0;
  // The same with other eigenvalues.
  virtual Vector mapped(const Vector& v, const std::function<double(double)>& map) const = 0;
  // The least t ≥ 0 for which t·v + change is in the cone; v is inside it.
  virtual double shortfall(const Vector& v, const Vector& change) const = 0;
  // The matrix of s ↦ y∘s, or another with the same null space on the cone.
  virtual SparseMatrix product_by(const Vector& y) const = 0;

  // Finds Nesterov and Todd's scaling W, for which W⁻¹s = Wy. False unless both are inside the cone.
  virtual bool scale(const Vector& s, const Vector& y) = 0;
  // What the product of these changes of s and y takes from the next change of y.
  virtual Vector second_order_term(const Vector& ds, const Vector& dy) const = 0;

  // The system gets the equations ξ = W⁻²(J·u − b) for its rows of J, and may use one variable of its own.
  virtual void add_to(Saddle& system, const SparseMatrix& jacobian, Index variable) = 0;
  virtual void load(const Vector& b, Vector& right) const = 0;
  virtual Vector unload(const Vector& b, const Vector& solution) const = 0;

  const Index first;
  const Index size;
};

std::unique_ptr<Block> make_second_order(Index first, Index size);
std::unique_ptr<Block> make_semidefinite(Index first, Index size);

}  // namespace minorant::interior
