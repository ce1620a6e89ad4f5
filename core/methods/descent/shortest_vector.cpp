#include "methods/descent/shortest_vector.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "common/norms.hpp"
#include "common/random.hpp"
#include "methods/descent/inner_solver.hpp"
#include "objective/hypodifferential_outline.hpp"
#include "objective/rescaling.hpp"

namespace minorant {
namespace {

// How far a gradient moves when x is changed in its last bits, which shows both its curvature and its noise.
template <typename Gradient>
double gradient_jitter(const Vector& x, const Vector& at_x, const Gradient& gradient_at) {
  constexpr int kProbes = 4;
  Random random(1);
  double largest = 0;
  for (int probe = 0; probe < kProbes; ++probe) {
    Vector nearby = x;
    for (double& entry : nearby) entry *= 1 + random.uniform(-8, 8) * kEpsilon;
    const double change = p_norm(gradient_at(nearby) - at_x, 2);
    if (std::isfinite(change)) largest = std::max(largest, change);
  }
  return largest;
}

// Only then is the jitter worth its evaluations.
bool barely_moved(const Vector& from, const Vector& to) {
  return from.size() == to.size() && (to - from).cwiseAbs().maxCoeff() <= 1e-11 * to.cwiseAbs().maxCoeff();
}

void explain_shortest(const Objective& objective, const Iterate& here, const Vector& v, double a,
                      bool in_calculus, Explanation& explanation) {
  explanation.points["shortest"] = (Vector(v.size() + 1) << v, a).finished();
  if (here.x.size() > 2 || !in_calculus) return;
  explanation.shapes["hypodifferential"] = hypodifferential_vertices(objective, here.x, here.g);
}

class GradientAlone final : public ShortestVector {
 public:
  GradientAlone(const Objective& objective, Oracle& oracle) : objective_(objective), oracle_(oracle) {}

  void find(const Iterate& here) override {
    v_ = here.g;
    norm_ = p_norm(v_, 2);
    is_rounding_ = probed_ = false;
    if (barely_moved(previous_, here.x)) find_again(here);
    previous_ = here.x;
  }

  // At a kink the jitter would be the jump of the gradient, which is no rounding.
  bool find_again(const Iterate& here) override {
    if (std::exchange(probed_, true) || !objective_.is_smooth()) return false;
    Vector g(here.x.size());
    is_rounding_ = norm_ <= gradient_jitter(here.x, here.g, [&](const Vector& x) -> const Vector& {
                     oracle_.evaluate(x, g);
                     return g;
                   });
    return is_rounding_;
  }

  bool is_exact() const override { return objective_.is_affine(); }
  bool is_ray() override { return is_exact() && norm_ > 0; }

  void explain(const Iterate& here, Explanation& explanation) const override {
    explain_shortest(objective_, here, v_, 0, objective_.is_smooth(), explanation);
  }

 private:
  const Objective& objective_;
  Oracle& oracle_;
  Vector previous_;
  bool probed_ = false;
};

class ShortestInCalculus final : public ShortestVector {
 public:
  ShortestInCalculus(const Objective& objective, Extent extent, std::string_view scheme, bool may_rescale)
      : objective_(objective),
        model_(objective),
        set_(model_.form(), extent),
        rescaling_(model_),
        solver_(scheme == "wolfe" ? make_wolfe_solver() : make_mdm_solver(scheme)),
        sliced_(extent == Extent::kSubdifferential),
        rescales_(may_rescale && model_.is_affine()) {}

  void find(const Iterate& here) override {
    attempts_ = 0;
    jitter_ = 0;
    reach_ = here.x.cwiseAbs();
    if (sliced_) {
      // A line search lands on a kink only to the rounding of the longer end of its step.
      reach_.setConstant(std::max(reach_.maxCoeff(), steps_ > 0 ? previous_.cwiseAbs().maxCoeff() : 0));
    }
    if (barely_moved(previous_, here.x)) measure_jitter(here.x);
    model_.linearise(here.x, leaves_);
    if (rescales_) steps_ == 0 ? choose_variables() : lengthen_unit();
    place();
    solver_->solve(set_, enough_, steps_ > 0 && !sliced_);
    read_answer();
    // After a long step that rounding may be coarse, and x is then not known to be stationary.
    const double own_reach = std::max(here.x.cwiseAbs().maxCoeff(), 1.0);
    if (sliced_ && reach_[0] > 64 * own_reach && (is_rounding_ || norm_ <= 1e-9 * p_norm(here.g, 2))) {
      reach_.setConstant(own_reach);
      place();
      solver_->solve(set_, enough_, false);
      read_answer();
    }
    previous_ = here.x;
    ++steps_;
  }

  bool find_again(const Iterate& here) override {
    constexpr int kMostAttempts = 2;
    // The exact expansion promises a fall of ‖(v, a)‖²/|a| that f is too coarse to show.
    if (is_exact() && a_ < 0 && norm_ * (norm_ / -a_) <= set_.value_rounding()) return is_rounding_ = true;
    if (!solver_->persist(set_, enough_)) {
      if (is_rough() || ++attempts_ > kMostAttempts) return false;
      if (attempts_ == 1) measure_jitter(here.x);
      model_.linearise(here.x, leaves_);
      if (rescales_ && attempts_ == 2) {
        rescaling_.orthonormalise(true);
        rescaling_.stretch(std::max(1.0, p_norm(model_.form().importance().cwiseProduct(leaves_), 2)));
      }
      place();
      solver_->solve(set_, enough_, false);
    }
    read_answer();
    return true;
  }

  bool is_exact() const override { return model_.is_affine(); }
  bool is_rough() const override { return !solver_->finished(); }

  // Far along −v the slope of f is F(−Jv). It must stay negative whatever the rounding of Jv.
  bool is_ray() override {
    if (!is_exact()) return false;
    Vector slopes = Vector::Zero(leaves_.size());
    model_.jacobian().scaled(-1).add_product(v_, slopes);
    Vector scratch;
    std::vector<Index> chosen;
    const double slope = model_.form().evaluate(slopes, scratch, chosen);
    if (!(slope < 0)) return false;
    rounding_of_leaves(model_.jacobian(), slopes, v_, scratch);
    return slope < -16 * model_.form().importance().dot(scratch);
  }

  void explain(const Iterate& here, Explanation& explanation) const override {
    const Vector& shortest = solver_->shortest();
    explain_shortest(objective_, here, rescaling_.gradient_in_x(shortest.head(shortest.size() - 1)), a_, true,
                     explanation);
    explanation.numbers["rescaled"] = rescaling_.is_identity() ? 0 : 1;
  }

 private:
  void place() {
    // Each failed attempt takes pieces further below their maximum to be active.
    const double roundings = sliced_ ? 8 * std::pow(16, attempts_) : 2;
    rounding_of_leaves(model_.jacobian(), leaves_, reach_, rounding_);
    rounding_ *= roundings;
    set_.place(rescales_ ? rescaling_.jacobian() : model_.jacobian(), leaves_, rounding_);
    enough_ = {.gradient = gradient_rounding(set_.magnitude()), .offset = set_.offset_rounding()};
  }

  double gradient_rounding(const Vector& magnitude) const {
    return 8 * kEpsilon * rescaling_.condition() * p_norm(magnitude.head(magnitude.size() - 1), 2) + jitter_;
  }

  void read_answer() {
    const Vector& shortest = solver_->shortest();
    const Index n = shortest.size() - 1;
    v_ = rescaling_.step_in_x(shortest.head(n));
    a_ = std::min(shortest[n], 0.0);
    // The inner solver squares its points, and finds nothing once they overflow.
    norm_ = set_.overflows() ? kInfinity : p_norm(shortest, 2);
    is_rounding_ =
        ShortEnough{gradient_rounding(set_.magnitude() + solver_->magnitude()), enough_.offset}.holds_for(
            shortest);
  }

  void measure_jitter(const Vector& x) {
    if (model_.is_affine()) return;
    const auto gradient_at = [&](const Vector& point) {
      Vector gradient = Vector::Zero(x.size());
      model_.linearise(point, leaves_);
      model_.jacobian().add_transposed_product(set_.active_multipliers(), gradient);
      return gradient;
    };
    jitter_ = gradient_jitter(x, gradient_at(x), gradient_at);
  }

  // ‖(v, a)‖ suits a minimum about 1 away. Its distance is guessed from where the tangent along −g
  // meets the asymptote.
  void choose_variables() {
    constexpr double kFar = 100;
    rescaling_.orthonormalise(false);
    place();
    Vector multipliers;
    Vector asymptote;
    set_.minimise_linear(set_.active_vertex(), multipliers, asymptote);
    const Index n = asymptote.size() - 1;
    const double distance = -asymptote[n] / p_norm((asymptote - set_.active_vertex()).head(n), 2);
    if (std::isfinite(distance) && distance > (rescaling_.is_identity() ? kFar : 1))
      rescaling_.stretch(distance);
  }

  // A step of several units means that the minimum is further than the unit allows for.
  void lengthen_unit() {
    constexpr int kStepsAsWritten = 8;
    if (a_ == 0 || is_rough() || (rescaling_.is_identity() && steps_ < kStepsAsWritten)) return;
    const double length = norm_ / -a_;
    if (length > 2) rescaling_.stretch(std::min(2 * length, 1e3));
  }

  const Objective& objective_;
  Piecewise model_;
  Hypodifferential set_;
  Rescaling rescaling_;
  std::unique_ptr<InnerSolver> solver_;
  bool sliced_;
  bool rescales_;

  Vector leaves_;
  Vector reach_;
  Vector rounding_;
  Vector previous_;
  ShortEnough enough_;
  double jitter_ = 0;
  int steps_ = 0;
  int attempts_ = 0;
};

}  // namespace

std::unique_ptr<ShortestVector> make_shortest_vector(const Setting& setting, Extent extent,
                                                     bool may_rescale) {
  const Objective& f = setting.objective;
  try {
    if (!f.is_smooth())
      return std::make_unique<ShortestInCalculus>(f, extent, setting.options["scheme"].text, may_rescale);
  } catch (const Error&) {
    // f is outside the calculus.
  }
  return std::make_unique<GradientAlone>(f, setting.oracle);
}

}  // namespace minorant
