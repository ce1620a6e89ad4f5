#pragma once

#include <vector>

#include "graph/facts.hpp"

namespace minorant {

// The derivatives of a weighted sum. Parts that each depend on one coordinate are added up by
// coordinate, so that a separable function of n variables keeps constants that do not grow with n.
class FactSum {
 public:
  // Directions have ℓ_p norm 1, with p = 1 or 2.
  FactSum(Index dimension, double p);

  void add(double weight, const Facts& part);
  // The slope of the parts of many coordinates, which the caller may know a better bound for.
  double mixed_slope() const { return mixed_slope_; }
  void cap_mixed_slope(double cap) { mixed_slope_ = std::min(mixed_slope_, cap); }

  // The sum so far, without its range; it starts a new one. With `along_any_direction`, a sum of
  // one coordinate is restated for every direction.
  Facts take(bool along_any_direction = false);

 private:
  struct Derivatives {
    Interval slope;
    Interval curvature;
    bool used = false;
  };

  double p_;
  std::vector<Derivatives> by_coordinate_;
  std::vector<int> coordinates_;
  bool mixed_ = false;
  double mixed_slope_ = 0;
  Interval mixed_curvature_;
  bool smooth_ = true;
};

}  // namespace minorant
