// Frank–Wolfe: move toward the vertex that minimises the linear model.
//   s = argmin_{s ∈ S} ⟨∇f(x), s⟩,   x⁺ = x + γ (s − x)
// For convex f the gap ⟨∇f(x), x − s⟩ bounds f(x) − f* from above.
#pragma once

#include "methods/framework/line_search.hpp"
#include "methods/framework/method.hpp"

namespace minorant {

// The plain method, and the parts that its variants share.
class FrankWolfe : public Method {
 public:
  explicit FrankWolfe(const Setting& setting);

  void plan(const Iterate& here, int k, Plan& plan) override;
  void move(const Iterate& here, Iterate& next) override;
  void explain(const Iterate& here, Explanation& explanation) override;

 protected:
  // Sets the vertex for the gradient in `model`, the direction to it, and the gap.
  void find_vertex(const Iterate& model);

  // Sets the step along the direction, at most `longest`. Formulas see `here`; a line search sees
  // `model`, which is `here` smoothed by this much. False if the plan has ended.
  bool choose_step(const Iterate& here, const Iterate& model, double smoothing, double longest, int k,
                   Plan& plan);

  // Whether the step comes from f itself and is too short to change x.
  bool is_stuck(const Iterate& here) const;

  // Puts the gap and its rounding in the plan, and ends a plan that is stuck.
  void report_gap(const Iterate& here, int k, bool stuck, Plan& plan);

  // Undoes the rounding that can take a convex combination out of a ball.
  void keep_inside(Vector& x) const;

  const Setting& setting_;
  Vector vertex_;
  Vector direction_;
  double gap_ = 0;
  double step_ = 0;

 private:
  double rounding_of_gap(const Iterate& here, bool may_probe);

  LineSearch line_search_;
  bool on_ball_;
  double largest_gap_ = 0;
  Iterate nearby_;
};

std::unique_ptr<Method> make_active_frank_wolfe(const Setting& setting, bool pairwise);
std::unique_ptr<Method> make_smoothed_frank_wolfe(const Setting& setting);
// Null where the problem lacks the structure that it needs.
std::unique_ptr<Method> make_coordinate_frank_wolfe(const Setting& setting);

}  // namespace minorant
