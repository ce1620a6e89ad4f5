#pragma once

#include "atoms/operations.hpp"
#include "sets/set.hpp"

namespace minorant {

// The Euclidean distance from all its arguments, as one point, to the set.
OperationPtr distance_operation(std::shared_ptr<const Set> set);

}  // namespace minorant
