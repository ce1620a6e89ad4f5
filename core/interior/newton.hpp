// Newton's equations for the central path, on which ∇f = Jᵀy, s = s(z) and s∘y = μ:
//   H·dz − Jᵀ·dy = −dual,   ds = J·dz + primal,   dy + W⁻²·ds = pull.
// The primal–dual method, its polish and the barrier method differ only in those three right sides.
#pragma once

#include "interior/cones.hpp"
#include "interior/lagrangian.hpp"

namespace minorant::interior {

// About a third of a second.
inline constexpr double kMostFactorWork = 5e8;

class Newton {
 public:
  // The program must outlive this. A factorisation may take so many multiplications.
  explicit Newton(const Program& given, double most_work = kMostFactorWork);

  const Program& program;
  Lagrangian lagrangian;
  Cones cones;
  // Added to the diagonal of H, which shortens a step and does not move the solution.
  Vector damping;

  // At the z that the Lagrangian last evaluated. False if s or y is not inside its cone, or if it is too
  // dear.
  bool factor(const Point& at);
  // Only its first part.
  bool linearise(const Vector& y);
  bool is_too_dear() const { return is_too_dear_; }
  Point solve(const Vector& dual, const Vector& primal, const Vector& pull);
  Vector times_hessian(const Vector& v) const {
    return lagrangian.times_hessian(v) + damping.cwiseProduct(v);
  }
  // The product of a step's ds and dy, as a part of the pull.
  Vector second_order_term(const Point& step) const;

  // The multiplications so far, with overheads.
  double work() const { return work_; }

 private:
  // [H, Jᵀ; J, −W²]·[z; y] = [a; b]
  Point solve_once(const Vector& a, const Vector& b);

  double most_work_;
  Saddle system_;
  Vector s_;
  Vector compliances_;
  // Where the signs and the equations are in the system.
  std::vector<std::pair<Index, Index>> places_;
  bool has_matrices_ = false;
  bool is_too_dear_ = false;
  double block_work_ = 0;
  double work_ = 0;
};

}  // namespace minorant::interior
