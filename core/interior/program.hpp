// What the interior-point method solves:
//   minimise f(z)  with  s(z) ∈ K,
// where K is a product of cones, f is smooth and convex, and s is affine but for some concave entries that
// must not be negative. Its Lagrangian is f − ⟨y, s⟩, with y in the dual cone.
#pragma once

#include "atoms/framework/conditions.hpp"

namespace minorant::interior {

struct ConeRows {
  ConeKind kind;
  Index first;
  Index size;
  Purpose purpose;
};

struct Program {
  // Its result is a summand of f, and then summands of the first slacks. It may read only the first unknowns.
  Graph curved;
  // f = weight·curved₀ + ⟨cost, z⟩ + ½ Σ stiffness·(z − centre)²
  double weight = 1;
  Vector cost;
  Vector stiffness;
  Vector centre;
  // s = matrix·z + offset, and the curved part
  SparseMatrix matrix;
  Vector offset;
  std::vector<ConeRows> cones;
  // It is inside the walls, and need satisfy nothing else.
  Vector start;

  Index size() const { return start.size(); }
  Index rows() const { return offset.size(); }
  Index curved_rows() const { return curved.nodes.back().size - 1; }

  // New unknowns, with these columns of the matrix. They start at 0 and are not in f.
  void add_unknowns(const SparseMatrix& columns);
  void add_rows(ConeKind kind, Purpose purpose, const SparseMatrix& added, const Vector& offsets);
};

// Also gives the first row of each condition.
Program make_program(Conditions& conditions, Value objective, std::vector<Index>& first_rows);

// A point of the method. Its slacks s are in K, and equal s(z) only in the limit.
struct Point {
  Vector z;
  Vector s;
  Vector y;
};

}  // namespace minorant::interior
