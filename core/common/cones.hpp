// The cones in which constraints are written.
#pragma once

#include <cstdint>

namespace minorant {

enum class ConeKind : std::uint8_t {
  kZero,
  kNonnegative,
  kSecondOrder,   // (t, v) with ‖v‖ ≤ t
  kSemidefinite,  // a symmetric matrix, by rows
};

}  // namespace minorant
