// A box cut by one row, low ≤ ⟨a, x⟩ ≤ high. Both oracles take O(n log n).
#include <algorithm>
#include <utility>
#include <vector>

#include "sets/extent.hpp"
#include "sets/kernels.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

// For each i, the sum of all terms but the i-th. Nothing is subtracted, as terms may be infinite.
Vector sums_of_others(const Vector& terms) {
  Vector sums(terms.size());
  double before = 0;
  for (Index i = 0; i < terms.size(); before += terms[i++]) sums[i] = before;
  double after = 0;
  for (Index i = terms.size(); i-- > 0; after += terms[i]) sums[i] += after;
  return sums;
}

class Knapsack final : public Polyhedron {
 public:
  explicit Knapsack(LinearConstraints constraints)
      : Polyhedron(constraints.matrix.cols()),
        normal_(constraints.matrix.toDense().transpose()),
        low_(constraints.rows.low[0]),
        high_(constraints.rows.high[0]),
        sides_(std::move(constraints.variables)) {
    tighten_box();
    measure_diameter();
  }

  // The projection is clamp(x − λa) for the λ that puts it on the row's nearer end. Each pass takes
  // its part of λ out of x, so the later ones work with small numbers.
  void project(Vector& x) const override {
    constexpr int kMostPasses = 100;
    const double start = level_after(x, 0);
    const double target = std::clamp(start, low_, high_);
    if (!std::isfinite(start)) x.setConstant(kNone);
    for (int pass = 0; pass < kMostPasses; ++pass) {
      const double excess = level_after(x, 0) - target;
      if (!(std::abs(excess) > 2 * kEpsilon * normal_.cwiseProduct(clamped(x)).lpNorm<1>())) break;
      if (!approach(x, target, excess)) break;
    }
    x = clamped(x);
  }

  // From the box's best corner, gives way in the coordinates where that costs least.
  void minimise_linear(const Vector& g, Vector& s) const override {
    scale_costs(g, costs_);
    s = (costs_.array() < 0).select(box_.high, box_.low);
    double level = normal_.dot(s);
    const double target = std::clamp(level, low_, high_);
    if (level == target) return;
    const double sign = level > target ? 1 : -1;
    const auto far_side = [&](Index i) { return sign * normal_[i] > 0 ? box_.low[i] : box_.high[i]; };
    offers_.clear();
    for (Index i = 0; i < dimension(); ++i) {
      if (normal_[i] == 0 || far_side(i) == s[i]) continue;
      // In a tie, the lowest index is raised first and lowered last.
      offers_.emplace_back(std::abs(costs_[i] / normal_[i]), far_side(i) > s[i] ? i : -i);
    }
    std::sort(offers_.begin(), offers_.end());
    for (const auto& offer : offers_) {
      const Index i = std::abs(offer.second);
      level += normal_[i] * (far_side(i) - s[i]);
      s[i] = far_side(i);
      if (sign * (level - target) > 0) continue;
      s[i] = 0;
      s[i] = std::clamp((target - normal_.dot(s)) / normal_[i], box_.low[i], box_.high[i]);
      return;
    }
  }

  bool has_interior() const override { return has_interior_; }

  std::unique_ptr<LinearConstraints> linear_constraints() const override {
    return dense_constraints(normal_.transpose(), uniform_bounds(1, low_, high_), sides_);
  }

 private:
  // With one row, interval arithmetic gives the exact range of each coordinate.
  void tighten_box() {
    box_ = sides_;
    Bounds terms = uniform_bounds(dimension(), 0, 0);
    for (Index i = 0; i < dimension(); ++i) {
      if (normal_[i] == 0) continue;
      terms.low[i] = std::min(normal_[i] * sides_.low[i], normal_[i] * sides_.high[i]);
      terms.high[i] = std::max(normal_[i] * sides_.low[i], normal_[i] * sides_.high[i]);
    }
    const auto room = [](const Vector& least, double end) {
      return std::isinf(end - least.sum())
                 ? kInfinity
                 : (end - least.sum()) / (least.lpNorm<1>() + std::abs(end) + 1e-300);
    };
    const double least_room = std::min(room(terms.low, high_), room(-terms.high, -low_));
    if (least_room < -1e-13) refuse_empty_polytope();
    has_interior_ = least_room > 1e-13 && low_ < high_ && (sides_.low.array() < sides_.high.array()).all();
    const Bounds others = {sums_of_others(terms.low), sums_of_others(terms.high)};
    for (Index i = 0; i < dimension(); ++i) {
      if (normal_[i] == 0) continue;
      const double one_end = (low_ - others.high[i]) / normal_[i];
      const double other_end = (high_ - others.low[i]) / normal_[i];
      box_.low[i] = std::clamp(std::min(one_end, other_end), sides_.low[i], sides_.high[i]);
      box_.high[i] = std::clamp(std::max(one_end, other_end), sides_.low[i], sides_.high[i]);
    }
  }

  const Vector& clamped(const Vector& x) const {
    return clamped_ = x.cwiseMax(sides_.low).cwiseMin(sides_.high);
  }

  double level_after(const Vector& x, double shift) const {
    return normal_.dot((x - shift * normal_).cwiseMax(sides_.low).cwiseMin(sides_.high));
  }

  // The side by which coordinate i enters the box as x moves along −sign·a, and the one by which it leaves.
  std::pair<double, double> sides_met(Index i, double sign) const {
    if (sign * normal_[i] > 0) return {sides_.high[i], sides_.low[i]};
    return {sides_.low[i], sides_.high[i]};
  }

  // The level is piecewise linear in λ. Moves x to the last break before the target or, if there is
  // none, along the first piece. False if the level can go no further.
  bool approach(Vector& x, double target, double excess) const {
    const double sign = excess > 0 ? 1 : -1;
    double slope = 0;
    breaks_.clear();
    for (Index i = 0; i < dimension(); ++i) {
      if (normal_[i] == 0) continue;
      const auto [entrance, exit] = sides_met(i, sign);
      const double enters = sign * (x[i] - entrance) / normal_[i];
      const double leaves = sign * (x[i] - exit) / normal_[i];
      if (enters <= 0 && leaves > 0) slope += normal_[i] * normal_[i];
      if (enters > 0) breaks_.push_back(enters);
      if (leaves > 0 && leaves < kInfinity) breaks_.push_back(leaves);
    }
    double shift = std::abs(excess) / slope;
    const auto nearest = std::min_element(breaks_.begin(), breaks_.end());
    if (nearest != breaks_.end() && *nearest < shift) shift = last_break_before(x, target, sign, *nearest);
    if (shift == kInfinity) return false;
    bool moved = false;
    for (Index i = 0; i < dimension(); ++i) {
      if (normal_[i] == 0) continue;
      const auto [entrance, exit] = sides_met(i, sign);
      double next = x[i] - sign * shift * normal_[i];
      if (sign * (x[i] - exit) / normal_[i] == shift) next = exit;
      if (sign * (x[i] - entrance) / normal_[i] == shift) next = entrance;
      moved = moved || next != x[i];
      x[i] = next;
    }
    return moved;
  }

  double last_break_before(const Vector& x, double target, double sign, double nearest) const {
    double shift = nearest;
    for (auto first = breaks_.begin(), last = breaks_.end(); first != last;) {
      const auto middle = first + (last - first) / 2;
      std::nth_element(first, middle, last);
      if (sign * (level_after(x, sign * *middle) - target) >= 0) {
        shift = *middle;
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    return shift;
  }

  Vector normal_;
  double low_;
  double high_;
  Bounds sides_;
  bool has_interior_ = false;
  mutable Vector costs_;
  mutable Vector clamped_;
  mutable std::vector<double> breaks_;
  mutable std::vector<std::pair<double, Index>> offers_;
};

}  // namespace

std::unique_ptr<Set> make_knapsack(LinearConstraints one_row) {
  return std::make_unique<Knapsack>(std::move(one_row));
}

}  // namespace minorant
