// What the tests of functions share.
#pragma once

#include <catch2/catch.hpp>

#include "support/problems.hpp"

namespace minorant::testing {

// Equal to within a few roundings.
inline Approx near(double value, double roundings = 8) { return Approx(value).epsilon(roundings * kEpsilon); }

// A formula at a point, which must be in its domain.
double value_of(const std::string& formula, const std::vector<double>& x = {0});
std::string error_of(const std::string& formula, const Json& dimension = 3);

// f is proved convex, and the certified bracket is narrow and holds this optimum.
void check_solved(const Json& problem, double optimum);

// At seeded points of the set, f's derivatives match differences, and stay within the derived constants. If f
// is said to be convex, it lies above its tangents.
void check_calculus(const Json& problem);

// Whatever is claimed of f or of −f on the set, their convexity and the least value, holds at seeded points.
void check_claims(const Json& problem);

}  // namespace minorant::testing
