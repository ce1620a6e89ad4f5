// What steepest descent and the hypodifferential methods share: find the shortest (v, a), stop if it
// is 0, and otherwise step along −v.
#pragma once

#include "methods/descent/shortest_vector.hpp"
#include "methods/registry.hpp"

namespace minorant {

class Descent : public Method {
 public:
  Descent(const Setting& setting, Extent extent, bool may_rescale);

  void plan(const Iterate& here, int k, Plan& plan) final;
  void move(const Iterate& here, Iterate& next) final;
  void explain(const Iterate& here, Explanation& explanation) final { shortest_->explain(here, explanation); }

  const ShortestVector& shortest() const { return *shortest_; }

 protected:
  // Chooses the step, with step_to(), or ends the plan. False if it found no step to take.
  virtual bool choose_step(const Iterate& here, int k, Plan& plan) = 0;

  // Plans the move to x − step·v, and gives f there.
  double step_to(const Iterate& here, double step, Plan& plan);
  // The same if that is another point and f there is at most `ceiling`; otherwise false.
  bool descend(const Iterate& here, double step, double ceiling, Plan& plan);

  static void end_unbounded(Plan& plan);

 private:
  Oracle& oracle_;
  std::unique_ptr<ShortestVector> shortest_;
  const double& tolerance_;
  Iterate next_;
  bool resting_ = false;
};

// Descent with the problem's `step`: an exact line search, or a formula.
std::unique_ptr<Method> make_searching_descent(const Setting& setting, Extent extent);

}  // namespace minorant
