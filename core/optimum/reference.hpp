// The reference optimum: lower ≤ f* ≤ upper = f(x), computed apart from the plotted runs.
#pragma once

#include <memory>
#include <optional>

#include "common/clock.hpp"
#include "objective/objective.hpp"
#include "sets/set.hpp"

namespace minorant {

struct Optimum {
  Vector x;
  double upper = kInfinity;
  // Only from a certificate, and only for a convex f.
  std::optional<double> lower;
  // f falls without limit on the set; x is then just the best point seen.
  bool unbounded = false;
};

// Resumable, and deterministic: its budget counts work, not time.
class Reference {
 public:
  // The start is feasible and f is finite there. Objective and set must outlive the solver.
  Reference(const Objective& objective, const Set& set, const Vector& start);
  ~Reference();

  // Works until about the deadline; true once it has finished.
  bool advance(const Deadline& deadline);

  // The best known so far, valid at any time.
  const Optimum& optimum() const;

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace minorant
