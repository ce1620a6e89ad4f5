// A method is only its step. The shared loop (study/run/stepper.hpp) calls plan() at each iterate, decides
// whether to stop, and then calls move().
#pragma once

#include <map>

#include "methods/framework/options.hpp"
#include "sets/set.hpp"

namespace minorant {

class Geometry;
class StepRule;

enum class Status : std::uint8_t {
  kConverged,
  kIterationLimit,
  kStalled,
  kDiverged,
  kUnbounded,
  kNotApplicable,
  kCancelled,
};

struct Stop {
  Status status = Status::kStalled;
  Message reason;
};

// A point, f there, and a subgradient.
struct Iterate {
  Vector x;
  double value = 0;
  Vector g;
};

// What a method has decided at an iterate.
struct Plan {
  double step = kNone;
  double residual = kNone;
  // The size below which the residual is only the rounding of the data.
  double rounding = 0;
  // The number of atoms in use, for a method that keeps them.
  double atoms = kNone;
  // The loop fills this in, for a method that may leave the set.
  double violation = kNone;
  // Set if the method cannot go on. A residual within the tolerance comes first: that is convergence.
  std::unique_ptr<Stop> stop;

  void end(Status status, Message reason) { stop = std::make_unique<Stop>(Stop{status, std::move(reason)}); }
};

// How a step is built, for drawing; the method's file in web/methods reads these names.
struct Explanation {
  std::map<std::string, Vector> points;
  std::map<std::string, double> numbers;
  std::map<std::string, Matrix> shapes;  // one point to a row
};

// What a method works with. Everything here outlives it.
struct Setting {
  const Objective& objective;
  const Set& set;
  const Constraints& constraints;
  const Options& options;  // with every default filled in
  const Geometry& geometry;
  const Constants& constants;  // in that geometry
  Oracle& oracle;
  StepRule& step;
  double tolerance;  // for the residual; the loop lowers it while f is still far above f*
  bool start_was_given;
  std::vector<Message>& notices;

  void evaluate(Iterate& at) const { at.value = oracle.evaluate(at.x, at.g); }
};

class Method {
 public:
  virtual ~Method() = default;

  // A method with a start of its own overwrites the given one here.
  virtual void begin(Vector& /*start*/) {}

  // Decides step k. It is called once for each iterate, the last included, so the method's visible
  // state (its weights) must still describe `here` afterwards.
  virtual void plan(const Iterate& here, int k, Plan& plan) = 0;

  // Takes the planned step: fills in next.x, next.value and next.g, which have the right sizes.
  virtual void move(const Iterate& here, Iterate& next) = 0;

  // Asked when the residual is at most `threshold`. False if that came from an extreme step and not
  // from the point, and the run should go on.
  virtual bool confirms_convergence(const Iterate& /*here*/, double /*threshold*/) { return true; }

  // After plan(): how the step is built.
  virtual void explain(const Iterate& /*here*/, Explanation& /*explanation*/) {}

  virtual Weights weights() const { return {}; }
};

}  // namespace minorant
