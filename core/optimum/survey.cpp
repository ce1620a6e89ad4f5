// A local search ends where it starts if that is a saddle, and sees only one valley. So for a function
// that is not known to be convex, look along rays and start again from the lowest of scattered points.
#include <algorithm>
#include <cmath>
#include <vector>

#include "common/random.hpp"
#include "optimum/ray.hpp"
#include "optimum/stage.hpp"

namespace minorant::reference {
namespace {

constexpr int kSamplesForStart = 12;
constexpr int kStarts = 6;

class Survey final : public Stage {
 public:
  Survey(Bracket& bracket, InnerSolver solver)
      : bracket_(bracket), solver_(solver), relaxation_(bracket, bracket.start(), false) {}

  bool step() override {
    if (search_) {
      if (!search_->step()) search_.reset();
      return true;
    }
    if (samples_ % kSamplesForStart == 0) look_for_pole();
    sample();
    if (++samples_ % kSamplesForStart == 0 && lowest_value_ < kInfinity) {
      search_ = make_multiplier_stage(bracket_, lowest_, solver_);
      lowest_value_ = kInfinity;
    }
    return samples_ <= kStarts * kSamplesForStart;
  }

  void conclude() override {
    if (search_) search_->conclude();
  }

 private:
  // A search that runs into a pole ends next to it, and the pole is usually at a round number.
  void look_for_pole() {
    const Vector best = bracket_.optimum().x;
    Vector rounded = (best.array().abs() < 1e-20).select(0, best).unaryExpr([](double entry) {
      return std::abs(entry) < 1e30 ? static_cast<double>(static_cast<float>(entry)) : entry;
    });
    bracket_.project(rounded);
    if (std::isfinite(bracket_.value(rounded))) return;
    Vector back = rounded + (best - rounded).stableNormalized() * 1e-2 * (1 + best.norm());
    bracket_.project(back);
    if (std::isfinite(bracket_.value(back))) follow_to_edge(back, rounded, bracket_);
  }

  // The axes in both senses come first.
  Vector direction() {
    const Index n = bracket_.set().dimension();
    if (samples_ >= std::min<Index>(2 * n, kSamplesForStart)) return random_.normal(n).normalized();
    return (samples_ % 2 == 0 ? 1.0 : -1.0) * Vector::Unit(n, samples_ / 2);
  }

  void sample() {
    const Vector& start = bracket_.start();
    const Vector along = direction();
    if (samples_ < 2 * kSamplesForStart) follow_ray(start, along, relaxation_, bracket_);
    const Set& set = bracket_.set();
    const int round = 1 + samples_ / kSamplesForStart;
    const double reach = set.bounded() ? set.diameter() : round * (1 + start.norm());
    Vector x = start + reach * random_.uniform() * along;
    bracket_.project(x);
    const double value = bracket_.value(x);
    bracket_.offer(x, value);
    if (!std::isfinite(value) && samples_ < kSamplesForStart) follow_to_edge(start, x, bracket_);
    if (std::isfinite(value) && value < lowest_value_) {
      lowest_value_ = value;
      lowest_ = x;
    }
  }

  Bracket& bracket_;
  InnerSolver solver_;
  Relaxation relaxation_;
  Random random_{1};
  int samples_ = 0;
  Vector lowest_;
  double lowest_value_ = kInfinity;
  std::unique_ptr<Stage> search_;
};

}  // namespace

std::unique_ptr<Stage> make_survey_stage(Bracket& bracket, InnerSolver solver) {
  return std::make_unique<Survey>(bracket, solver);
}

}  // namespace minorant::reference
