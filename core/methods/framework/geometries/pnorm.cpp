// d = ‖x‖_p²/(2(p − 1)) for 1 < p ≤ 2. The gradient of ½‖·‖_q² is the inverse of that of ½‖·‖_p².
#include "methods/framework/geometry.hpp"

namespace minorant {
namespace {

// v ← ∇½‖v‖_r² = ‖v‖_r·sign(v)·(|v|/‖v‖_r)^(r − 1)
void duality_map(Vector& v, double r) {
  const double norm = p_norm(v, r);
  if (norm == 0) return;
  for (double& entry : v) entry = std::copysign(norm * std::pow(std::abs(entry) / norm, r - 1), entry);
}

class PNorm final : public Geometry {
 public:
  PNorm(const Set& set, double p) : p_(p), whole_(set.is_whole_space()), ball_(set.norm_ball()) {}
  double p() const override { return p_; }

  std::optional<Message> misfit() const override {
    if (whole_ || (ball_ && ball_->centre.isZero(0) && (ball_->p == p_ || ball_->p == 1)))
      return std::nullopt;
    return message(
        "pnorm-needs-ball",
        "The geometry pnorm({p}) needs the whole space, or lpball({p}, r) or l1ball(r) centred at 0.",
        {{"p", p_}});
  }

  double divergence(const Vector& u, const Vector& x) const override {
    const auto d = [&](const Vector& v) { return std::pow(p_norm(v, p_), 2) / (2 * (p_ - 1)); };
    // Strong convexity gives a floor where the difference is lost to rounding.
    return std::max(d(u) - d(x) - to_dual(x).dot(u - x), std::pow(norm(u - x), 2) / 2);
  }

  Vector to_dual(const Vector& x) const override {
    Vector dual = x / (p_ - 1);
    duality_map(dual, p_);
    return dual;
  }

  void to_primal(Vector& dual, Vector& x) const override {
    shrunk_image(dual, 0, x);
    if (!ball_ || !(p_norm(x, ball_->p) > ball_->radius)) return;
    if (ball_->p == 1) {
      // The multiplier of ‖x‖₁ ≤ r soft-thresholds the dual point.
      const double threshold = threshold_for_radius(dual, x);
      shrunk_image(dual, threshold, x);
      dual -= dual.cwiseMin(threshold).cwiseMax(-threshold);
    }
    const double norm = p_norm(x, ball_->p);
    const double scale = norm > 0 ? ball_->radius / norm : 0;
    x *= scale;
    dual *= scale;
  }

 private:
  void shrunk_image(const Vector& dual, double threshold, Vector& x) const {
    x = (p_ - 1) * (dual - dual.cwiseMin(threshold).cwiseMax(-threshold));
    duality_map(x, dual_exponent(p_));
  }

  // ‖x‖₁ falls as the threshold grows; false position with the Illinois rule finds where it is r.
  double threshold_for_radius(const Vector& dual, Vector& x) const {
    double low = 0;
    double high = dual.cwiseAbs().maxCoeff();
    double above = p_norm(x, 1) - ball_->radius;
    double below = -ball_->radius;
    for (int round = 0, side = 0; round < 200 && high - low > 2 * kEpsilon * high; ++round) {
      const double middle = low + (high - low) * above / (above - below);
      shrunk_image(dual, middle, x);
      const double excess = p_norm(x, 1) - ball_->radius;
      if (std::abs(excess) <= 4 * kEpsilon * ball_->radius) return middle;
      const int moved = excess > 0 ? 1 : -1;
      (excess > 0 ? low : high) = middle;
      (excess > 0 ? above : below) = excess;
      if (moved == side) (excess > 0 ? below : above) /= 2;
      side = moved;
    }
    return low;
  }

  double p_;
  bool whole_;
  std::optional<NormBall> ball_;
};

}  // namespace

std::unique_ptr<Geometry> make_pnorm_geometry(const Set& set, double p) {
  if (!(p > 1 && p <= 2))
    throw Error(message("pnorm-order", "The geometry pnorm(p) needs 1 < p ≤ 2, as in pnorm(1.5)."));
  return std::make_unique<PNorm>(set, p);
}

}  // namespace minorant
