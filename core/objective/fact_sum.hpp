#pragma once

#include <vector>

#include "common/norms.hpp"
#include "graph/facts.hpp"

namespace minorant {

// The derivatives of a weighted sum. Parts that each depend on one coordinate are added up by
// coordinate, so that a separable function of n variables keeps constants that do not grow with n.
class FactSum {
 public:
  // Directions have ℓ_p norm 1, with p = 1 or 2.
  FactSum(Index dimension, double p) : p_(p), by_coordinate_(static_cast<std::size_t>(dimension)) {}

  void add(double weight, const Facts& part) {
    smooth_ = smooth_ && part.smooth;
    if (part.coordinate == Facts::kManyCoordinates) {
      mixed_ = true;
      mixed_slope_ += bound_product(std::abs(weight), part.slope.magnitude());
      mixed_curvature_ = mixed_curvature_ + weight * part.curvature;
    } else if (part.coordinate >= 0) {
      Derivatives& sum = by_coordinate_[part.coordinate];
      if (!sum.used) coordinates_.push_back(part.coordinate);
      sum = {sum.slope + weight * part.slope, sum.curvature + weight * part.curvature, true};
    }
  }

  // The slope of the parts of many coordinates, which the caller may know a better bound for.
  double mixed_slope() const { return mixed_slope_; }
  void cap_mixed_slope(double cap) { mixed_slope_ = std::min(mixed_slope_, cap); }

  // The sum so far, without its range; it starts a new one. With `along_any_direction`, a sum of
  // one coordinate is restated for every direction.
  Facts take(bool along_any_direction = false) {
    Facts sum;
    sum.smooth = smooth_;
    if (!mixed_ && coordinates_.size() == 1 && !along_any_direction) {
      sum.coordinate = coordinates_[0];
      sum.slope = by_coordinate_[sum.coordinate].slope;
      sum.curvature = by_coordinate_[sum.coordinate].curvature;
    } else if (mixed_ || !coordinates_.empty()) {
      // A diagonal Hessian's eigenvalues are its entries, and 0 for each coordinate left out.
      const bool covers_all =
          coordinates_.size() == by_coordinate_.size() && (p_ == 2 || coordinates_.size() == 1);
      Interval diagonal = covers_all ? by_coordinate_[0].curvature : Interval{};
      Vector slopes(coordinates_.size());
      for (Index i = 0; i < slopes.size(); ++i) {
        slopes[i] = by_coordinate_[coordinates_[i]].slope.magnitude();
        diagonal = hull(diagonal, by_coordinate_[coordinates_[i]].curvature);
      }
      sum.coordinate = Facts::kManyCoordinates;
      sum.slope = Interval::around_zero(p_norm(slopes, dual_exponent(p_)) + mixed_slope_);
      sum.curvature = diagonal + mixed_curvature_;
    }
    for (const int coordinate : coordinates_) by_coordinate_[coordinate] = {};
    coordinates_.clear();
    mixed_ = false;
    mixed_slope_ = 0;
    mixed_curvature_ = {};
    smooth_ = true;
    return sum;
  }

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
