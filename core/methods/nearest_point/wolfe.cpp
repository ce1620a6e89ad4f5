// Wolfe's nearest-point algorithm: add the vertex s that minimises ⟨∇f(x), s⟩ to the corral, and move to
// the point of the corral's hull nearest to p. It is finite. The gap ⟨∇f(x), x − s⟩ bounds f(x) − f*.
#include "minnorm/wolfe.hpp"

#include <algorithm>

#include "methods/nearest_point/nearest_point.hpp"

namespace minorant {
namespace {

class WolfeMethod final : public Method {
 public:
  explicit WolfeMethod(const Setting& setting)
      : setting_(setting),
        distance_(*setting.objective.squared_distance()),
        wolfe_(setting.set.dimension()),
        vertex_(setting.set.dimension()) {}

  void begin(Vector& start) override {
    replace_start(setting_, setting_.set.default_start(), start);
    wolfe_.start(distance_.point, start);
  }

  void plan(const Iterate& here, int /*k*/, Plan& plan) override {
    v_ = here.x - distance_.point;
    setting_.set.minimise_linear(v_, vertex_);
    gap_ = std::max(2 * distance_.weight * v_.dot(here.x - vertex_), 0.0);
    plan.residual = gap_;
    plan.atoms = static_cast<double>(wolfe_.corral().size());
    // An error e in x moves the gap by 2c⟨e, v + x − s⟩.
    wolfe_.magnitude(magnitude_);
    const double spread = v_.norm() + (here.x - vertex_).norm();
    plan.rounding = 16 * kEpsilon * distance_.weight * magnitude_.norm() * spread;
    if (failures_ >= 2 && gap_ > plan.rounding) {
      plan.end(Status::kStalled,
               message("wolfe-stalled", "No vertex improves the corral, although the gap is {gap}.",
                       {{"gap", gap_}}));
    }
  }

  void move(const Iterate& /*here*/, Iterate& next) override {
    if (wolfe_.improve(vertex_)) {
      failures_ = 0;
    } else if (++failures_ <= 2) {
      // What gap is left is the drift of the weights, which a fresh factorisation removes.
      wolfe_.resume([](Wolfe::Member& /*unmoved*/) {});
    }
    wolfe_.combine(next.x);
    setting_.evaluate(next);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    explanation.points["target"] = distance_.point;
    explanation.points["vertex"] = vertex_;
    explanation.numbers["gap"] = gap_;
    Matrix& corral = explanation.shapes["corral"];
    corral.resize(static_cast<Index>(wolfe_.corral().size()), here.x.size());
    for (Index i = 0; i < corral.rows(); ++i) corral.row(i) = wolfe_.corral()[i].point.transpose();
  }

 private:
  Setting setting_;
  SquaredDistance distance_;
  Wolfe wolfe_;
  Vector vertex_;
  Vector v_;
  Vector magnitude_;
  double gap_ = 0;
  int failures_ = 0;
};

}  // namespace

MethodKind wolfe_kind() {
  return {.name = "wolfe",
          .set_oracle = SetOracle::kLinearMinimiser,
          .obstacle = nearest_point_obstacle,
          .make = construct<WolfeMethod>};
}

}  // namespace minorant
