// Minimisers of a smooth relaxation, one step at a time.
#pragma once

#include <cstdint>
#include <memory>

#include "optimum/relaxation.hpp"

namespace minorant::reference {

enum class Progress : std::uint8_t {
  kMoving,
  kPaused,   // not there yet, but it is time to look at the bracket
  kClose,    // near enough to the minimum for the multipliers to move
  kSettled,  // at the minimum to rounding, or unable to move
  kFailed,
};

class Descent {
 public:
  virtual ~Descent() = default;

  // Starts a round. The relaxation may have changed since the last.
  virtual void resume() = 0;
  virtual Progress step() = 0;
  virtual const Vector& point() const = 0;
};

// Damped Newton steps on the whole space: the relaxation must penalise the set.
std::unique_ptr<Descent> make_newton(Relaxation& relaxation, Bracket& bracket, const Vector& start);

// Primal–dual steps on the relaxation's barriers, in a single round. The same holds for the set.
std::unique_ptr<Descent> make_central_path(Relaxation& relaxation, Bracket& bracket, const Vector& start);

// Accelerated projected gradient steps, with backtracking and restarts.
std::unique_ptr<Descent> make_accelerated(Relaxation& relaxation, Bracket& bracket, const Vector& start);

}  // namespace minorant::reference
