// Chooses α along a path α ↦ x⁺(α), by the formula or the named rule, for the methods whose step
// is a move against the gradient followed by a return to the set.
#pragma once

#include "methods/framework/line_search.hpp"
#include "methods/framework/method.hpp"

namespace minorant {

class Path {
 public:
  virtual ~Path() = default;
  virtual void point_at(const Iterate& from, double step, Vector& x) = 0;
};

// α ↦ P(x − αg)
class ProjectedPath final : public Path {
 public:
  explicit ProjectedPath(const Set& set) : set_(set) {}

  void point_at(const Iterate& from, double step, Vector& x) override {
    x = from.x - step * from.g;
    set_.project(x);
  }

 private:
  const Set& set_;
};

class StepSearch {
 public:
  StepSearch(const Setting& setting, Path& path);

  // Sets plan.step, or ends the plan and gives false. The path was last asked for that step.
  bool choose(const Iterate& from, int k, Plan& plan);
  const Vector& target() const { return trial_.x; }

  // Hands over the target with its value and subgradient.
  void arrive(Iterate& next);

 private:
  bool upper_model_holds(const Iterate& from, double step);
  double fit_upper_model(const Iterate& from);
  double search_path(const Iterate& from);

  const Setting& setting_;
  Path& path_;
  std::optional<LineSearch> line_search_;  // where the path is a ray
  Iterate trial_;
  Vector change_;
  bool evaluated_ = false;
  double first_trial_ = 1;
  double largest_value_ = 0;
};

}  // namespace minorant
