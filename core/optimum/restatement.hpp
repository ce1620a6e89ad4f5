// The same problem in variables z, with x = centre + T·z and f in a unit of its own, chosen so that the
// data is well conditioned and every size is near 1. Raw data, such as Unix times or powers of years,
// needs this: there a slope can be lost in rounding while the minimum is still far away.
#pragma once

#include "objective/objective.hpp"
#include "sets/set.hpp"

namespace minorant::reference {

struct Preconditioner {
  // T, but for a common factor.
  std::shared_ptr<const Matrix> dense;  // null if it is diagonal
  Vector diagonal;
  // Of the data, as OrthonormalBasis has them.
  double spread = 1;
  double condition = 1;
};

Preconditioner find_preconditioner(const Objective& objective, const Set& set);

class Restatement {
 public:
  // The centre is feasible, and is z = 0. A set that is no polyhedron is left out, which keeps a lower bound
  // true. Null if rounding empties the set.
  static std::unique_ptr<Restatement> around(const Vector& centre, const Preconditioner& preconditioner,
                                             const Objective& objective, const Set& set);

  const Objective& objective() const { return *objective_; }
  const Set& set() const { return *set_; }
  Vector x_of(const Vector& z) const;
  // f is this multiple of the new objective.
  double unit() const { return unit_; }
  // Roughly how far x = 0 is, in z.
  double distance_of_origin() const { return distance_of_origin_; }

 private:
  Restatement(Vector centre, LinearMap basis) : centre_(std::move(centre)), basis_(std::move(basis)) {}
  void substitute(Affine& affine) const;
  std::unique_ptr<Set> substitute(const LinearConstraints& constraints) const;

  Vector centre_;
  LinearMap basis_;
  double unit_ = 1;
  double distance_of_origin_ = 0;
  std::unique_ptr<Set> set_;
  std::unique_ptr<Objective> objective_;
};

}  // namespace minorant::reference
