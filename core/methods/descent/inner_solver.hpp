// The inner problem of the hypodifferential methods: the shortest (v, a) in df(x).
#pragma once

#include <memory>
#include <string_view>

#include "objective/hypodifferential.hpp"

namespace minorant {

// Sizes of v and a that are only rounding.
struct ShortEnough {
  double gradient = 0;
  double offset = 0;

  bool holds_for(const Vector& point) const {
    return point.head(point.size() - 1).norm() <= gradient && -point[point.size() - 1] <= offset;
  }
};

class InnerSolver {
 public:
  virtual ~InnerSolver() = default;

  // With `warm` it starts from the last answer's weights, which need the same variables.
  virtual void solve(Hypodifferential& set, const ShortEnough& enough, bool warm) = 0;
  // Spends another allowance of work on the same set. False if that could not help.
  virtual bool persist(Hypodifferential& /*set*/, const ShortEnough& /*enough*/) { return false; }

  // A point of the set, and the shortest unless the allowance ran out.
  virtual const Vector& shortest() const = 0;
  virtual bool finished() const = 0;
  // The weighted size of the points that it combines, for each coordinate.
  virtual Vector magnitude() const = 0;
};

std::unique_ptr<InnerSolver> make_wolfe_solver();
// The scheme is "greedy" or "cyclic".
std::unique_ptr<InnerSolver> make_mdm_solver(std::string_view scheme);

}  // namespace minorant
