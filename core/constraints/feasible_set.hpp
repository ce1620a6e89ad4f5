// The set that constraints make, as the simplest kind that fits.
#pragma once

#include "constraints/constraints.hpp"

namespace minorant {

struct FeasibleSet {
  std::string name;
  std::shared_ptr<const Set> set;
};

// Throws an Error for a constraint that is not proved convex, and for an empty set.
FeasibleSet make_feasible_set(const std::shared_ptr<const Constraints>& constraints);

Message not_proved_convex();
bool is_empty_set(const Error& error);
// With the code of such an Error, and the constraints that clash.
Message empty_set(std::string_view code, std::string_view constraints = "");

// intersection.cpp. The linear constraints hold all over the set, and so does each factor.
struct Factor;
struct LinearConstraints;
std::unique_ptr<Set> make_intersection(std::shared_ptr<const Constraints> constraints,
                                       LinearConstraints linear, std::vector<Factor> factors);

}  // namespace minorant
