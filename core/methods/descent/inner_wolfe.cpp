// Wolfe's algorithm on df(x). Each member of the corral is labelled with its multipliers, from which
// the same vertex is found at the next x.
#include <optional>

#include "methods/descent/inner_solver.hpp"
#include "minnorm/wolfe.hpp"

namespace minorant {
namespace {

class WolfeSolver final : public InnerSolver {
 public:
  void solve(Hypodifferential& set, const ShortEnough& enough, bool warm) override {
    if (warm && wolfe_) {
      wolfe_->resume([&](Wolfe::Member& member) { set.vertex_of(member.label, member.point); });
    }
    // The old corral may have become a worse start than the subgradient.
    if (!warm || !wolfe_ || !(wolfe_->offset().norm() < set.active_vertex().norm())) {
      if (!wolfe_ || wolfe_->offset().size() != set.dimension()) wolfe_.emplace(set.dimension());
      wolfe_->start(Vector::Zero(set.dimension()), set.active_vertex(), set.active_multipliers());
    }
    finished_ = run(set, enough);
  }

  const Vector& shortest() const override { return wolfe_->offset(); }
  bool finished() const override { return finished_; }

  Vector magnitude() const override {
    Vector scale;
    wolfe_->magnitude(scale);
    return scale;
  }

 private:
  bool run(Hypodifferential& set, const ShortEnough& enough) {
    constexpr double kMostWork = 2e9;
    const auto dimension = static_cast<double>(set.dimension());
    const double most_steps = 1000 + 200 * dimension;
    double work = 0;
    for (int step = 0; step < most_steps && work < kMostWork; ++step) {
      const Vector& w = wolfe_->offset();
      if (enough.holds_for(w)) return true;
      set.minimise_linear(w, multipliers_, vertex_);
      if (!wolfe_->improve(vertex_, kEpsilon * w.cwiseAbs().dot(set.magnitude()), multipliers_)) return true;
      work += dimension * static_cast<double>(wolfe_->corral().size());
    }
    return false;
  }

  std::optional<Wolfe> wolfe_;
  Vector multipliers_;
  Vector vertex_;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<InnerSolver> make_wolfe_solver() { return std::make_unique<WolfeSolver>(); }

}  // namespace minorant
