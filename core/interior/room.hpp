// Phase one: whether a program's constraints can be met, and with room to spare.
#pragma once

#include "interior/program.hpp"

namespace minorant::interior {

enum class Room : std::uint8_t {
  kAmple,  // Slater's condition holds
  kFlat,   // the constraints can be met, but some only as equations
  kEmpty,
  kUnknown,
};

// Linear inequalities need no room for multipliers to exist, but they do for a barrier.
enum class Strict : std::uint8_t { kCurved, kAll };

// Moves the program's start to a point that meets the constraints. Where there is no room, it also restates
// the program so that there is: the set is the same, but the multipliers are no longer those of the
// constraints. Also gives the multiplications in one step of the method, and throws an Error if they are too
// many.
Room find_room(Program& program, Strict strict, double& step_work);

}  // namespace minorant::interior
