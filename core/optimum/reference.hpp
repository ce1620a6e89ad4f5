// The reference optimum: lower ≤ f* ≤ upper = f(x), computed apart from the plotted runs.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "common/clock.hpp"
#include "constraints/multipliers.hpp"
#include "sets/set.hpp"

namespace minorant {

namespace reference {
class Search;
}

struct Optimum {
  Vector x;
  double upper = kInfinity;
  // Only from a certificate, and only for a convex f.
  std::optional<double> lower;
  // f falls without limit on the set; x is then just the best point seen.
  bool unbounded = false;
  // A minimiser is known to exist. e⁻ˣ has a tight bracket and none.
  bool attained = false;
  // How far the oracle's value may be off at x.
  double rounding = 0;
  Multipliers multipliers = {};
};

// The size beside which an error in a value of f is judged. A start can be any distance away, so the way
// down from it counts only where f is small in its units.
inline double scale_of_value(double value, double start_value) {
  return std::abs(value) + std::clamp(start_value - value, 0.0, 1.0);
}

// Of that size.
inline constexpr double kNegligibleError = 1e-12;

// The bracket is at most this share of that size, or is only rounding.
inline bool is_tight(const Optimum& optimum, double start_value, double share) {
  return optimum.lower && optimum.upper - *optimum.lower <=
                              share * scale_of_value(optimum.upper, start_value) + 16 * optimum.rounding;
}

// Resumable, and deterministic: its budget counts work, not time.
class Reference {
 public:
  // The start is feasible and f is finite there. The constraints, if given, make the set. All must
  // outlive the solver.
  Reference(const Objective& objective, const Set& set, const Vector& start,
            const Constraints* constraints = nullptr);
  ~Reference();

  // Works until about the deadline; true once it has finished.
  bool advance(const Deadline& deadline);

  // The best known so far, valid at any time.
  const Optimum& optimum() const;

 private:
  std::unique_ptr<reference::Search> search_;
};

}  // namespace minorant
