// A tight bracket does not show that a minimiser exists: e⁻ˣ has none. If f is convex, one does when f rises
// on both sides of the best point, even along the direction in which it is flattest.
#include <algorithm>

#include "common/random.hpp"
#include "optimum/newton_system.hpp"
#include "optimum/relaxation.hpp"
#include "optimum/stage.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant::reference {
namespace {

// A convex function made of linear and quadratic pieces attains a finite infimum on a polyhedron.
bool is_piecewise_quadratic(const Graph& graph) {
  return std::all_of(graph.nodes.begin(), graph.nodes.end(), [](const Node& node) {
    return !node.operation || node.degree <= 2 || node.operation->only_selects();
  });
}

class Attainment final : public Stage {
 public:
  explicit Attainment(Bracket& bracket) : bracket_(bracket) {}

  bool step() override {
    const Set& set = bracket_.set();
    const bool is_sure = set.bounded() || bracket_.mu() > 0 || bracket_.optimum().attained;
    // On a curved set that has no end, only the optimality conditions show it.
    if (is_sure || (set.linear_constraints() && (is_piecewise_quadratic(bracket_.objective().graph()) ||
                                                 (bracket_.optimum().lower && rises_all_round()))))
      bracket_.declare_attained();
    return false;
  }

 private:
  bool rises_all_round() {
    const Vector& x = bracket_.optimum().x;
    Relaxation relaxation(bracket_, x, false);
    Vector direction;
    relaxation.evaluate(x, direction);
    relaxation.bend();
    const std::vector<Outer>* hessian = relaxation.hessian();
    if (hessian == nullptr) return false;
    // One step of inverse iteration.
    const Vector& scales = relaxation.column_scales();
    const Vector kick = Random(1).normal(x.size()).cwiseProduct(scales.cwiseSqrt());
    direction = newton_direction(*hessian, 1e-100 * scales, kick, bracket_).stableNormalized();
    const double travelled = x == bracket_.start() ? x.norm() : (x - bracket_.start()).norm();
    const double reach = travelled > 0 ? 4 * travelled : 1;
    const double least = bracket_.optimum().upper;
    const double noticeable =
        least + 1e3 * bracket_.gap() + 1e-9 * (std::abs(least) + bracket_.value(bracket_.start()) - least);
    const auto rises = [&](double side) {
      Vector probe = x + side * reach * direction;
      bracket_.project(probe);
      if ((probe - x).norm() < 1e-3 * reach) return true;
      // The direction is off by some hundred roundings, which count twice over in a square.
      const Measured there = bracket_.objective().measure(probe);
      return there.value == kInfinity || there.value > noticeable + 1e6 * there.rounding;
    };
    return direction.allFinite() && !direction.isZero(0) && rises(1) && rises(-1);
  }

  Bracket& bracket_;
};

}  // namespace

std::unique_ptr<Stage> make_attainment_stage(Bracket& bracket) {
  return std::make_unique<Attainment>(bracket);
}

}  // namespace minorant::reference
