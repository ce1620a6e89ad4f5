// The ways of searching. Each reports to the bracket as it goes.
#pragma once

#include <cstdint>
#include <memory>

#include "optimum/bracket.hpp"

namespace minorant::reference {

class Stage {
 public:
  virtual ~Stage() = default;

  // Does a little work; false once it has nothing to add.
  virtual bool step() = 0;
  // It is being cut short: reports what it has.
  virtual void conclude() {}
};

enum class InnerSolver : std::uint8_t {
  kAccelerated,
  kNewton,
  kNewtonAfterCentralPath,
};

// One call of the set's oracle, which solves for a squared distance and for an affine f on a bounded set.
std::unique_ptr<Stage> make_oracle_stage(Bracket& bracket);

// The method of multipliers. For Newton's method the set must be one that can be penalised.
std::unique_ptr<Stage> make_multiplier_stage(Bracket& bracket, const Vector& start, InnerSolver solver);

// The interior-point method on the constraints, if a step takes at most so many multiplications.
std::unique_ptr<Stage> make_interior_stage(Bracket& bracket, const Vector& start, double most_work);

// Whether f falls without limit, along a curve too.
std::unique_ptr<Stage> make_growing_stage(Bracket& bracket);

// The multipliers at the best point, if no stage has given them.
std::unique_ptr<Stage> make_price_stage(Bracket& bracket);

// The ellipsoid method from the best point: only for few variables, but it needs only the oracles.
std::unique_ptr<Stage> make_ellipsoid_stage(Bracket& bracket);

// Among the minimisers of a convex f, moves to one nearer the start.
std::unique_ptr<Stage> make_retreat_stage(Bracket& bracket);

// A whole search in well-scaled variables, around the best point.
struct Preconditioner;
std::unique_ptr<Stage> make_restated_stage(Bracket& bracket, const Preconditioner& preconditioner);

// Whether a convex f has a minimiser.
std::unique_ptr<Stage> make_attainment_stage(Bracket& bracket);

// Rays and further starts, for a function that is not known to be convex.
std::unique_ptr<Stage> make_survey_stage(Bracket& bracket, InnerSolver solver);

}  // namespace minorant::reference
