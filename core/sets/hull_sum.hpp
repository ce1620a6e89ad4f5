// Minkowski sums and differences of convex hulls. The corners of the sum are never listed.
#pragma once

#include <vector>

#include "minnorm/hulls.hpp"
#include "sets/registry.hpp"

namespace minorant {

// ±hull(points), or ±hulls(points, group). Rows are points; for a matrix variable, flattened ones.
struct HullTerm {
  Matrix points;
  double sign = 1;
  Index group = 0;  // rows to a hull; 0 = all
};

// The term for the arguments of `hull` (one) or `hulls` (two). Throws an Error for a bad group size.
HullTerm hull_term(SetArguments arguments, double sign = 1);

// Throws an Error if a point is not finite or does not fit the variable.
std::unique_ptr<Set> make_hull_sum(const std::vector<HullTerm>& terms, Shape variable);

struct HullOrigin {
  Index term = 0;
  Index first_row = 0;  // among that term's points
};

struct SignedHulls {
  Hulls hulls;                // as summed, so negated where subtracted
  std::vector<double> signs;  // one for each hull
  std::vector<HullOrigin> origins;
};

// Null if the set is not a sum of hulls.
const SignedHulls* hulls_of(const Set& set);

}  // namespace minorant
