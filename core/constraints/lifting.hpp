// A problem as a program for the interior-point method. Each kink that the problem grows with becomes an
// unknown above it, so what is left is smooth; and each domain gets a wall.
#pragma once

#include "constraints/constraints.hpp"
#include "interior/program.hpp"

namespace minorant {

enum class Walls : std::uint8_t {
  kAll,     // and a start outside a domain is let in, by an unknown that must end as 0
  kFinite,  // only where a function ends with a finite value, and the box does not keep x from it
  kOmitted,
};

// Where the program's start is moved inside.
enum class Inset : std::uint8_t {
  kNowhere,
  kAboveKinks,
  kEverywhere,  // also off the sides of the box
};

struct LiftingTask {
  const Constraints& constraints;
  // It holds the set.
  Bounds box;
  Vector start;
  // Null for none.
  const Graph* objective = nullptr;
  bool objective_is_convex = true;
  Walls walls = Walls::kAll;
  Inset inset = Inset::kEverywhere;
};

struct Lifted {
  interior::Program program;
  // For each coordinate of x its unknown, which twins share. These come first.
  std::vector<Index> unknowns;
  // For each constraint, where its slacks begin; for a named set, those of its first condition.
  std::vector<Index> first_rows;

  Vector point_of(const Vector& z) const { return z(unknowns); }
  Bounds box_of(const Bounds& box) const;
  // Makes ⟨slope, x⟩ + ½·stiffness·‖x − centre‖² the part of the objective that is not curved.
  void aim(const Vector& slope, double stiffness, const Vector& centre);
};

Lifted lift(const LiftingTask& task);

}  // namespace minorant
