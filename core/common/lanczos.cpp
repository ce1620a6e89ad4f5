#include "common/lanczos.hpp"

#include <algorithm>
#include <cmath>

#include "common/norms.hpp"
#include "common/random.hpp"

namespace minorant {

// Not a seed that anyone would type: a row of randn(m, n, seed) as the start never leaves the row space.
Lanczos::Lanczos(Index size, bool keeps_basis)
    : keeps_basis_(keeps_basis), basis_{Random(0x5EED1A2C).normal(size).normalized()}, next_(size) {
  restart();
}

void Lanczos::restart() {
  current_ = basis_[0];
  previous_.setZero(current_.size());
  diagonal_.clear();
  beside_.assign(1, 0);
  radius_ = 0;
}

bool Lanczos::step(const SymmetricProduct& product) {
  product(current_, next_);
  const double alpha = current_.dot(next_);
  next_ -= alpha * current_ + beside_.back() * previous_;
  diagonal_.push_back(alpha);
  const std::size_t kept = keeps_basis_ ? diagonal_.size() : 0;
  if (basis_.size() < kept) basis_.emplace_back();
  if (kept > 1) basis_[kept - 1] = current_;
  for (std::size_t i = 0; i < kept; ++i) next_ -= basis_[i].dot(next_) * basis_[i];
  const double beta = p_norm(next_, 2);
  radius_ =
      std::isfinite(alpha + beta) ? std::max(radius_, std::abs(alpha) + beside_.back() + beta) : kInfinity;
  beside_.push_back(beta);
  if (!(beta > 16 * kEpsilon * radius_) || static_cast<Index>(kept) == next_.size()) return false;
  previous_.swap(current_);
  current_ = next_ / beta;
  return true;
}

// Factors shift·I − sign·T as L·D·Lᵀ. That succeeds exactly when the shift is above every eigenvalue.
bool Lanczos::factor(double sign, double shift) {
  pivots_.resize(diagonal_.size());
  double pivot = 1;
  for (std::size_t i = 0; i < diagonal_.size(); ++i) {
    pivots_[i] = pivot = shift - sign * diagonal_[i] - beside_[i] * (beside_[i] / pivot);
    if (pivot <= 0) return false;
  }
  return true;
}

// By bisection, in O(k). Eigen's tridiagonal QR finds every eigenvalue, in O(k²): it took 3 times as long
// at k = 30, and 300 times at k = 3000.
double Lanczos::extreme(double sign) {
  double low = -2 * radius_;
  shift_ = 2 * radius_;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + shift_) / 2;
    if (middle == low || middle == shift_) break;
    (factor(sign, middle) ? shift_ : low) = middle;
  }
  return sign * low;
}

// After extreme(1): that eigenvalue's vector of T, by inverse iteration.
void Lanczos::invert_near_top() {
  factor(1, shift_);
  const std::size_t size = diagonal_.size();
  ritz_.assign(size + 1, 1);
  ritz_[size] = 0;
  for (int pass = 0; pass < 3; ++pass) {
    for (std::size_t i = 1; i < size; ++i) ritz_[i] += beside_[i] / pivots_[i - 1] * ritz_[i - 1];
    for (std::size_t i = size; i-- > 0;) ritz_[i] = (ritz_[i] + beside_[i + 1] * ritz_[i + 1]) / pivots_[i];
    Eigen::Map<Vector>(ritz_.data(), static_cast<Index>(size)).normalize();
  }
}

void Lanczos::top_eigenvector(const SymmetricProduct& product, Vector& vector) {
  constexpr double kResidual = 1e-13;
  constexpr std::size_t kStepsBetweenChecks = 6;
  restart();
  for (bool done = false; !done;) {
    done = !step(product);
    if (!done && diagonal_.size() % kStepsBetweenChecks != 0) continue;
    const double top = extreme(1);
    invert_near_top();
    done = done || beside_.back() * ritz_[diagonal_.size() - 1] <= kResidual * top;
  }
  vector.setZero(next_.size());
  for (std::size_t i = 0; i < diagonal_.size(); ++i) vector += ritz_[i] * basis_[i];
  vector.normalize();
}

}  // namespace minorant
