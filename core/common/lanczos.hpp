// The Lanczos process: a tridiagonal T whose extreme eigenvalues approach those of a symmetric H from inside.
#pragma once

#include <functional>
#include <vector>

#include "common/linalg.hpp"

namespace minorant {

// out = H·in, for a symmetric H that is never formed.
using SymmetricProduct = std::function<void(const Vector& in, Vector& out)>;

class Lanczos {
 public:
  // Keeping the basis, and keeping it orthogonal, makes the process exact within `size` steps.
  Lanczos(Index size, bool keeps_basis);

  // False once the space that the start can reach is exhausted.
  bool step(const SymmetricProduct& product);
  // Gershgorin's bound for T; infinite after an overflow.
  double radius() const { return radius_; }
  // The greatest eigenvalue of T for the sign 1, and the least for −1.
  double extreme(double sign);

  // Starts afresh, and gives a unit eigenvector of the greatest eigenvalue, with a residual that is only
  // rounding. H must be semidefinite and not zero, and the basis kept.
  void top_eigenvector(const SymmetricProduct& product, Vector& vector);

 private:
  void restart();
  bool factor(double sign, double shift);
  void invert_near_top();

  bool keeps_basis_;
  std::vector<Vector> basis_;  // the first is a fixed random start
  Vector previous_;
  Vector current_;
  Vector next_;
  std::vector<double> diagonal_;
  std::vector<double> beside_;  // beside_[i] joins rows i − 1 and i
  double radius_ = 0;
  // The least shift found above the eigenvalue last asked for.
  double shift_ = 0;
  std::vector<double> pivots_;
  std::vector<double> ritz_;
};

}  // namespace minorant
