// Where f is level at its least, a search stops anywhere on the level part. Going back toward the start for
// as long as f does not rise gives a smaller R, and so tighter bounds.
#include <cmath>

#include "optimum/stage.hpp"

namespace minorant::reference {
namespace {

constexpr double kFirstShare = 1e-3;
constexpr int kMostHalvings = 56;

class Retreat final : public Stage {
 public:
  explicit Retreat(Bracket& bracket)
      : bracket_(bracket), found_(bracket.optimum().x), least_(bracket.optimum().upper) {}

  bool step() override {
    if (found_ == bracket_.start()) return false;
    const double share = level_ == 0 ? kFirstShare : (level_ + higher_) / 2;
    const Vector x = found_ + share * (bracket_.start() - found_);
    (bracket_.value(x) <= least_ + rounding() ? level_ : higher_) = share;
    if (level_ == 0) return false;
    if (++halvings_ < kMostHalvings) return true;
    conclude();
    return false;
  }

  void conclude() override {
    Vector x = found_ + level_ * (bracket_.start() - found_);
    bracket_.project(x);
    bracket_.offer(x, bracket_.value(x), 2 * rounding() + std::numeric_limits<double>::min());
  }

 private:
  double rounding() const { return 4 * kEpsilon * std::abs(least_); }

  Bracket& bracket_;
  Vector found_;
  double least_;
  // Shares of the way back.
  double level_ = 0;
  double higher_ = 1;
  int halvings_ = 0;
};

}  // namespace

std::unique_ptr<Stage> make_retreat_stage(Bracket& bracket) { return std::make_unique<Retreat>(bracket); }

}  // namespace minorant::reference
