// The ellipsoid method. The ellipsoid {centre + B·w : ‖w‖ ≤ 1} always holds every feasible point of a
// ball that is at least as good as the best one seen there, so a minorant's least value on it bounds f
// on the ball. That bounds f* if the ball holds the set, or once the ellipsoid lies strictly inside the
// ball: then f is higher all over the boundary, and by convexity beyond it.
#include <algorithm>
#include <cmath>

#include "optimum/stage.hpp"

namespace minorant::reference {
namespace {

constexpr int kMostBalls = 5;
constexpr int kStepsBetweenOffers = 32;

// Every point worth keeping has ⟨normal, u − centre⟩ ≤ slack.
struct Cut {
  Vector normal;
  double slack = 0;
};

class Ellipsoid final : public Stage {
 public:
  explicit Ellipsoid(Bracket& bracket)
      : bracket_(bracket), n_(static_cast<double>(bracket.set().dimension())) {
    const double extent = 1 + bracket.optimum().x.norm();
    begin(std::min(10 * extent, 1.01 * bracket.set().diameter()));
  }

  bool step() override {
    bracket_.spend(2000 + 8 * n_ * n_);
    const bool has_shrunk = shrink(cut_by_ball()) || cut_by_objective();
    if (!has_shrunk || ++steps_ % kStepsBetweenOffers == 0) conclude();
    return has_shrunk ? !bracket_.is_within(1e-12) : next_ball();
  }

  void conclude() override {
    if (level_ < bracket_.optimum().upper) bracket_.offer(best_, level_);
    // The cuts know nothing of how f is computed, so they count only where that loses little.
    const double rounding = 4 * bracket_.optimum().rounding;
    if (is_global_ && bracket_.trusts_flat_slopes() &&
        level_ > bracket_.optimum().upper - rounding - kNegligibleError * bracket_.scale())
      bracket_.raise({lowest_.value - rounding, lowest_.allowance + rounding});
  }

 private:
  void begin(double radius) {
    radius_ = radius;
    origin_ = centre_ = best_ = bracket_.optimum().x;
    level_ = bracket_.optimum().upper;
    axes_ = radius * Matrix::Identity(origin_.size(), origin_.size());
    is_global_ = radius > bracket_.set().diameter();
    lowest_ = {};
  }

  // A best point far from the middle suggests better ones outside.
  bool next_ball() {
    if (is_global_ || (best_ - origin_).norm() < radius_ / 2 || ++balls_ == kMostBalls) return false;
    begin(100 * radius_);
    return true;
  }

  // Also trims an axis that has outgrown the ball, as one does along which f is constant.
  Cut cut_by_ball() const {
    Vector normal = centre_ - origin_;
    if (normal.norm() > radius_) return {normal, 0};
    Index longest = 0;
    if (axes_.rowwise().norm().maxCoeff(&longest) < 4 * n_ * radius_) return {};
    return {std::copysign(1.0, normal[longest]) * Vector::Unit(normal.size(), longest), radius_};
  }

  bool cut_by_objective() {
    Vector nearest = centre_;
    bracket_.project(nearest);
    // Outside f's domain, bisect toward the best point for a place that is finite but no better.
    double inside = 0;
    double outside = 1;
    Vector g;
    for (int tries = 0; tries < 40; ++tries) {
      const double share = tries == 0 ? 1 : (inside + outside) / 2;
      const Vector x = tries == 0 ? nearest : best_ + share * (nearest - best_);
      const double value = bracket_.evaluate(x, g);
      const bool is_defined = std::isfinite(value) && g.allFinite();
      if (is_defined && shrink(cut_at(x, value, g, nearest))) return true;
      if (is_defined && tries == 0) return false;
      (is_defined ? inside : outside) = share;
    }
    return false;
  }

  // On the set f(u) ≥ value + ⟨g, u − x⟩ + m·⟨centre − nearest, u − nearest⟩ for any m ≥ 0. This takes
  // the least m for which the minorant is no lower at the centre than at its projection.
  Cut cut_at(const Vector& x, double value, const Vector& g, const Vector& nearest) {
    if (value < level_) {
      level_ = value;
      best_ = x;
    }
    const double extent = centre_.norm() + nearest.norm();
    const Vector outward = centre_ - nearest;
    const double drop = -g.dot(outward);
    const double m = drop > 0 ? drop / outward.squaredNorm() : 0;
    const double error_of_m = 4 * kEpsilon * m * extent * (axes_.norm() + outward.norm());
    const bool tilts = error_of_m < drop;
    const Vector normal = tilts ? g + m * outward : g;
    const double height = value + g.dot((tilts ? nearest : centre_) - x) - (tilts ? error_of_m : 0);
    const double rounding = 8 * kEpsilon * (std::abs(value) + normal.norm() * (extent + axes_.norm()));
    note_bound({std::min(level_, height - (axes_.transpose() * normal).norm()) - 4 * rounding, 4 * rounding});
    return {normal, std::max(0.0, level_ - height) + rounding};
  }

  void note_bound(const LowerBound& bound) {
    if (bound.value > lowest_.value) lowest_ = bound;
    is_global_ = is_global_ || (centre_ - origin_).norm() + axes_.norm() < 0.99 * radius_;
  }

  // Takes the least ellipsoid around what the cut leaves. False if the cut is too shallow to help.
  bool shrink(const Cut& cut) {
    if (cut.normal.size() == 0) return false;
    Vector across = axes_.transpose() * cut.normal;
    const double width = across.norm();
    const double depth = -cut.slack / width;
    if (!std::isnormal(width) || !(depth > -0.5 / n_)) return false;
    across /= width;
    const Vector axis = axes_ * across;
    const double along = n_ * (1 - depth) / (n_ + 1);
    const double sideways = n_ == 1 ? 1 : n_ * std::sqrt((1 - depth * depth) / (n_ * n_ - 1));
    centre_ -= (1 + n_ * depth) / (n_ + 1) * axis;
    axes_ *= sideways;
    axes_.noalias() += (along - sideways) * axis * across.transpose();
    return true;
  }

  Bracket& bracket_;
  double n_;
  // The ball, and what is known in it.
  Vector origin_;
  double radius_ = 0;
  Vector best_;
  double level_ = 0;
  LowerBound lowest_;
  bool is_global_ = false;
  int balls_ = 0;
  int steps_ = 0;

  Vector centre_;
  Matrix axes_;
};

}  // namespace

std::unique_ptr<Stage> make_ellipsoid_stage(Bracket& bracket) { return std::make_unique<Ellipsoid>(bracket); }

}  // namespace minorant::reference
