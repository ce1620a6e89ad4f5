// Any convex constraints. Each oracle is a solve by the interior-point method, from one fixed point inside.
#include "common/norms.hpp"
#include "constraints/feasible_set.hpp"
#include "constraints/lifting.hpp"
#include "interior/dual_bound.hpp"
#include "interior/room.hpp"
#include "interior/solver.hpp"
#include "sets/kernels.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

// In multiplications, for all the sides of the box.
constexpr double kBoxBudget = 2e8;
constexpr double kUsualSteps = 12;
constexpr std::size_t kMostShortcuts = 4;

class Intersection final : public Set {
 public:
  Intersection(std::shared_ptr<const Constraints> constraints, LinearConstraints linear,
               std::vector<Factor> factors)
      : Set(constraints->dimension()),
        constraints_(std::move(constraints)),
        linear_(std::move(linear)),
        box_(linear_.variables),
        factors_(std::move(factors)),
        violations_(*constraints_),
        lifted_(lift({*constraints_, box_, first_guess()})) {
    double step_work = 0;
    const interior::Room room = find_room(lifted_.program, interior::Strict::kCurved, step_work);
    cost_ = kUsualSteps * step_work;
    if (room == interior::Room::kEmpty) throw Error(empty_set("empty-set"));
    if (room == interior::Room::kUnknown) throw Error(empty_set("no-feasible-point"));
    has_room_ = room == interior::Room::kAmple;
    inside_ = within_box(lifted_.point_of(lifted_.program.start));
    solver_.emplace(lifted_.program);
    start_ = Vector::Zero(dimension());
    if (!take_shortcut(start_) && !solve_projection(start_)) start_ = inside_;
    measure_box();
  }

  void project(Vector& x) const override {
    if (x.allFinite() && !take_shortcut(x) && !solve_projection(x)) refuse_failure();
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    scale_costs(g, s);
    lifted_.aim(s, 0, inside_);
    if (s.isZero(0)) {
      s = inside_;
    } else if (!solve(s)) {
      refuse_failure();
    }
  }

  double diameter() const override { return diameter_; }
  bool diameter_is_exact() const override { return dimension() == 1; }
  Bounds bounding_box() const override { return box_; }
  bool has_room() const override { return has_room_; }
  double inner_solve_cost() const override { return cost_; }
  Vector inner_point() const override { return inside_; }
  Vector default_start() const override { return start_; }

  const Set& enclosure() const override {
    constexpr Index kMostForPolytope = 100;
    if (!enclosure_) {
      linear_.variables = box_;
      enclosure_ = dimension() <= kMostForPolytope && has_room_ ? make_polytope(linear_) : make_box(box_);
    }
    return *enclosure_;
  }

 private:
  [[noreturn]] static void refuse_failure() {
    throw Error(message("inner-solve-failed",
                        "The inner solve for this set did not reach the accuracy that a step needs."));
  }

  Vector within_box(const Vector& x) const { return x.cwiseMax(box_.low).cwiseMin(box_.high); }

  // The middle of the box, where it has one.
  Vector first_guess() const {
    Vector x = within_box(Vector::Zero(dimension()));
    for (Index j = 0; j < dimension(); ++j) {
      if (x[j] != 0 && std::isfinite(box_.high[j] - box_.low[j])) x[j] = box_.low[j] / 2 + box_.high[j] / 2;
    }
    return x;
  }

  // The nearest point of a larger set is the answer if it is in this one. Without room, a point can meet the
  // constraints to rounding and still be far from the set.
  bool take_shortcut(Vector& x) const {
    for (std::size_t k = 0; has_room_ && k <= std::min(factors_.size(), kMostShortcuts); ++k) {
      Vector nearest = x;
      constraints_->symmetrise(nearest);
      k == 0 ? void(nearest = within_box(nearest)) : factors_[k - 1].project(nearest);
      if (nearest != within_box(nearest) || !violations_.hold(nearest)) continue;
      x = std::move(nearest);
      return true;
    }
    return false;
  }

  // ‖u − x‖²/2 over the distance of x, less a constant, so that nothing overflows.
  bool solve_projection(Vector& x) const {
    const Vector way = inside_ - x;
    const double distance = way.lpNorm<Eigen::Infinity>();
    if (distance == 0) return true;
    lifted_.aim(way / distance, 1 / distance, inside_);
    return solve(x);
  }

  // A set with no room was restated, which for a function with a flat piece may have made it larger.
  bool is_nearly_feasible(const Vector& x) const {
    return violations_.longest_correction(x).norm() <= 1e-13 * (x.norm() + inside_.norm());
  }

  // An answer that is nearly exact is drawn in toward the point inside, until it meets the constraints.
  bool solve(Vector& x) const {
    constexpr double kMostInexact = 1e-9;
    solver_->solve();
    const Vector found = within_box(lifted_.point_of(solver_->point().z));
    if (!solver_->is_close()) return false;
    for (double share = 0; share <= kMostInexact; share = std::max(16 * share, 16 * kEpsilon)) {
      x = found + share * (inside_ - found);
      if (violations_.hold(x) || (solver_->is_exact() && (has_room_ || is_nearly_feasible(x)))) return true;
    }
    return false;
  }

  // The least ⟨slope, x⟩ that the multipliers prove.
  double lowest(const Vector& slope) {
    lifted_.aim(slope, 0, inside_);
    solver_->solve();
    return dual_bound(solver_->newton(), solver_->point(), lifted_.box_of(box_)).value;
  }

  // Side by side if that is cheap. Otherwise one solve bounds the sum of the coordinates that have only a
  // lower side. In a semidefinite variable, the diagonal bounds the rest.
  void measure_box() {
    const auto n = static_cast<double>(dimension());
    const bool is_cheap = 2 * n * cost_ <= kBoxBudget;
    bool is_open = false;
    for (Index k = 0; is_cheap && !is_open && k < 2 * dimension(); ++k) {
      const Index j = k / 2;
      const Index twin = constraints_->twins[j];
      const double side = k % 2 == 0 ? 1 : -1;
      double& limit = (side > 0 ? box_.low : box_.high)[j];
      limit = twin != j ? (side > 0 ? box_.low : box_.high)[twin]
                        : side * std::max(side * limit, std::min(lowest(side * Vector::Unit(dimension(), j)),
                                                                 side * inside_[j]));
      is_open = std::isinf(limit);
    }
    const Vector ones = (box_.low.array().isFinite() && box_.high.array().isInf()).cast<double>();
    if (!is_cheap && !ones.isZero(0)) {
      const double room = -lowest(-ones) - (ones.array() > 0).select(box_.low, 0).sum();
      box_.high = (ones.array() > 0).select(box_.low.array() + room, box_.high);
    }
    for (const Factor& factor : factors_) {
      if (factor.set->is_symmetric() && factor.set->bounding_box().low[0] >= 0)
        bound_by_diagonal(factor.coordinates);
    }
    diameter_ = p_norm(box_.high - box_.low, 2);
    for (const Factor& factor : factors_) {
      if (factor.set->dimension() == dimension()) diameter_ = std::min(diameter_, factor.set->diameter());
    }
  }

  void bound_by_diagonal(const std::vector<Index>& coordinates) {
    const Index order = order_of(static_cast<Index>(coordinates.size()));
    const auto root = [&](Index i) { return std::sqrt(box_.high[coordinates[i * (order + 1)]]); };
    for (Index k = 0; k < order * order; ++k) {
      if (k / order == k % order) continue;
      const double reach = bound_product(root(k / order), root(k % order));
      box_.low[coordinates[k]] = std::max(box_.low[coordinates[k]], -reach);
      box_.high[coordinates[k]] = std::min(box_.high[coordinates[k]], reach);
    }
  }

  std::shared_ptr<const Constraints> constraints_;
  mutable LinearConstraints linear_;
  Bounds box_;
  std::vector<Factor> factors_;
  mutable Violations violations_;
  mutable Lifted lifted_;
  mutable std::optional<interior::Solver> solver_;
  mutable std::unique_ptr<Set> enclosure_;
  bool has_room_ = true;
  Vector inside_;
  Vector start_;
  double diameter_ = kInfinity;
  double cost_ = 0;
};

}  // namespace

std::unique_ptr<Set> make_intersection(std::shared_ptr<const Constraints> constraints,
                                       LinearConstraints linear, std::vector<Factor> factors) {
  return std::make_unique<Intersection>(std::move(constraints), std::move(linear), std::move(factors));
}

}  // namespace minorant
