// The shortest (v, a) in the hypodifferential, or in its slice a = 0, at each iterate of a run.
#pragma once

#include "methods/framework/method.hpp"
#include "objective/hypodifferential.hpp"

namespace minorant {

class ShortestVector {
 public:
  virtual ~ShortestVector() = default;

  virtual void find(const Iterate& here) = 0;
  // After no step along −v lowered f: looks again with more care. False once there is nothing left to try.
  virtual bool find_again(const Iterate& here) = 0;

  // v as a direction in x, a, and ‖(v, a)‖. The last two are taken in the rescaled variables, if any.
  const Vector& v() const { return v_; }
  double a() const { return a_; }
  double norm() const { return norm_; }
  // (v, a) is 0 to the rounding of the data.
  bool is_rounding() const { return is_rounding_; }

  // f is piecewise affine, so that the expansion by df(x) is exact.
  virtual bool is_exact() const = 0;
  // For such an f: it falls for ever along −v.
  virtual bool is_ray() = 0;
  // The inner solver ran out of work before it was sure of the shortest vector.
  virtual bool is_rough() const { return false; }

  virtual void explain(const Iterate& here, Explanation& explanation) const = 0;

 protected:
  Vector v_;
  double a_ = 0;
  double norm_ = 0;
  bool is_rounding_ = false;
};

// For a smooth f, and one outside the calculus, it is (g, 0). With `may_rescale`, a badly scaled
// piecewise-affine f may be given new variables.
std::unique_ptr<ShortestVector> make_shortest_vector(const Setting& setting, Extent extent, bool may_rescale);

}  // namespace minorant
