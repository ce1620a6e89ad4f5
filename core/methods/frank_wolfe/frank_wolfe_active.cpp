// The variants of Frank–Wolfe that can take weight off a bad atom (Lacoste-Julien and Jaggi, 2015).
// The away atom v maximises ⟨g, v⟩ among those in use, and has weight w.
//   pairwise:  x⁺ = x + γ (s − v),  γ ≤ w
//   away:      x⁺ = x + γ (x − v),  γ ≤ w/(1 − w),  if ⟨g, v − x⟩ > ⟨g, x − s⟩; else the plain step
#include <optional>

#include "methods/frank_wolfe/frank_wolfe.hpp"
#include "methods/frank_wolfe/frank_wolfe_atoms.hpp"

namespace minorant {
namespace {

class ActiveFrankWolfe final : public FrankWolfe {
 public:
  ActiveFrankWolfe(const Setting& setting, bool pairwise)
      : FrankWolfe(setting), pairwise_(pairwise), box_(setting.set.bounding_box()) {}

  void plan(const Iterate& here, int k, Plan& plan) override {
    if (!atoms_) atoms_.emplace(setting_.set, here.x);
    find_vertex(here);
    choose_direction(here);
    const bool chosen = choose_step(here, here, 0, longest_, k, plan);
    // A line search stops just short of an end where rounding leaves f undefined.
    if (chosen && step_ >= (1 - 1e-13) * longest_) plan.step = step_ = longest_;
    report_gap(here, k, chosen && step_ < longest_ && is_stuck(here), plan);
    plan.atoms = static_cast<double>(atoms_->size());
  }

  void move(const Iterate& here, Iterate& next) override {
    constexpr double kMostDrift = 1000;
    move_weights();
    // Rounding parts x from its weights. A dropped atom must leave nothing behind.
    drift_ = 1 + drift_ * (pairwise_ ? 1 : 1 + (away_step_ ? step_ : -step_));
    if (step_ == longest_ || drift_ > kMostDrift) {
      atoms_->combine(next.x);
      drift_ = 0;
    } else {
      next.x = here.x + step_ * direction_;
    }
    next.x = next.x.cwiseMax(box_.low).cwiseMin(box_.high);
    keep_inside(next.x);
    setting_.evaluate(next);
  }

  void explain(const Iterate& here, Explanation& explanation) override {
    FrankWolfe::explain(here, explanation);
    explanation.points["awayVertex"] = away_vertex_;
    explanation.numbers["awayStep"] = away_step_ ? 1 : 0;
  }

 private:
  void choose_direction(const Iterate& here) {
    away_ = atoms_->highest(here.g);
    atoms_->copy(away_, away_vertex_);
    const double weight = atoms_->weight(away_);
    // An away step can win only if w < 1/2, unless by rounding.
    away_step_ = !pairwise_ && weight < 0.75 && here.g.dot(away_vertex_ - here.x) > gap_;
    longest_ = 1;
    if (pairwise_) {
      direction_ = vertex_ - away_vertex_;
      longest_ = weight;
    } else if (away_step_) {
      direction_ = here.x - away_vertex_;
      longest_ = weight / (1 - weight);
    }
  }

  void move_weights() {
    if (away_step_) {
      atoms_->scale_weights(1 + step_);
    } else if (!pairwise_) {
      atoms_->scale_weights(1 - step_);
    }
    if (away_step_ || pairwise_)
      atoms_->set_weight(away_, step_ == longest_ ? 0 : atoms_->weight(away_) - step_);
    if (!away_step_) atoms_->add(vertex_, step_);
  }

  bool pairwise_;
  Bounds box_;
  std::optional<Atoms> atoms_;
  std::size_t away_ = 0;
  Vector away_vertex_;
  bool away_step_ = false;
  double longest_ = 1;
  double drift_ = 0;  // in roundings of x
};

}  // namespace

std::unique_ptr<Method> make_active_frank_wolfe(const Setting& setting, bool pairwise) {
  return std::make_unique<ActiveFrankWolfe>(setting, pairwise);
}

}  // namespace minorant
