// The cone K of a program, on whole vectors of slacks or multipliers.
#pragma once

#include "interior/block.hpp"
#include "interior/program.hpp"

namespace minorant::interior {

class Cones {
 public:
  explicit Cones(const Program& program);

  // The rows that must not be negative, those that must be 0, and the rest.
  std::vector<Index> signs;
  std::vector<Index> equations;
  std::vector<std::unique_ptr<Block>> blocks;

  // These are 0 in the equations.
  const Vector& unit() const { return unit_; }
  Vector inverse(const Vector& s) const;
  // ⟨s, s⁻¹⟩: on the central path the gap is this many times μ.
  double degree() const { return degree_; }
  // The barrier, whose gradient is −s⁻¹. Infinite unless s is inside.
  double barrier(const Vector& s) const;
  // How far v can go along the change and stay in K.
  double longest_step(const Vector& v, const Vector& change) const;
  // |v|, but in a block the greatest of them, since that is how well its entries are known.
  Vector sizes(const Vector& v) const;

 private:
  Vector unit_;
  double degree_ = 0;
};

inline Vector part_of(const Vector& v, const Block& block) { return v.segment(block.first, block.size); }

}  // namespace minorant::interior
