#pragma once

#include <vector>

#include "graph/interval.hpp"
#include "sets/set.hpp"

namespace minorant {

// The range of affine functions over a set: exact for boxes, balls and simplices, and for the first
// few asked of any other bounded set; otherwise the range over the set's bounding box.
class LinearRange {
 public:
  explicit LinearRange(const Set& set);

  Interval of_coordinate(Index i) const { return {box_.low[i], box_.high[i]}; }

  // Of offset + Σ weights[i]·x[i] over the listed coordinates.
  Interval of(double offset, const std::vector<Index>& coordinates, const Vector& weights);

 private:
  Interval over_set(const std::vector<Index>& coordinates, const Vector& weights);

  const Set& set_;
  Bounds box_;
  std::optional<NormBall> ball_;
  std::optional<double> total_;
  int oracle_calls_left_;
};

}  // namespace minorant
