// The size of a bounded set, from its linear minimiser.
#pragma once

#include "sets/set.hpp"

namespace minorant {

// The smallest box that holds the set, for two linear minimisations a coordinate.
Bounds tightest_box(const Set& set);

// A set with linear_constraints(). Its diameter is exact for one or two variables, and a bound for more.
class Polyhedron : public Set {
 public:
  using Set::Set;

  double diameter() const final { return diameter_; }
  bool diameter_is_exact() const final { return dimension() <= 2 || diameter_ == 0; }
  Bounds bounding_box() const final { return box_; }

 protected:
  // For the constructor, once box_ holds the set and the oracles work.
  void measure_diameter();

  Bounds box_;

 private:
  double diameter_ = kInfinity;
};

}  // namespace minorant
