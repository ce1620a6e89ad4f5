// A whole search in the new variables. Its data is that of f rounded once more, so its lower bound holds
// for f less what rounding can do at the two points that it was made from.
#include "optimum/restatement.hpp"
#include "optimum/search.hpp"

namespace minorant::reference {
namespace {

class Restated final : public Stage {
 public:
  Restated(Bracket& bracket, const Preconditioner& preconditioner)
      : bracket_(bracket),
        rounding_at_centre_(bracket.optimum().rounding),
        problem_(
            Restatement::around(bracket.optimum().x, preconditioner, bracket.objective(), bracket.set())) {
    if (!problem_) return;
    Vector start = Vector::Zero(problem_->set().dimension());
    problem_->set().project(start);
    if (!std::isfinite(problem_->objective().oracle()->value(start))) return;
    search_.emplace(problem_->objective(), problem_->set(), start, false);
    search_->bracket().set_distance_of_origin(problem_->distance_of_origin());
  }

  bool step() override {
    if (!search_) return false;
    const double before = search_->bracket().spent();
    const bool goes_on = search_->step();
    bracket_.spend(search_->bracket().spent() - before);
    if (!goes_on) conclude();
    return goes_on;
  }

  void conclude() override {
    if (!search_ || search_->optimum().unbounded) return;
    const Optimum& found = search_->optimum();
    Vector x = problem_->x_of(found.x);
    bracket_.project(x);
    const Measured measured = bracket_.objective().measure(x, 0);
    bracket_.offer(x, measured.value);
    const double allowance = measured.rounding + std::min(rounding_at_centre_, 1e3 * measured.rounding);
    if (found.lower) bracket_.raise({problem_->unit() * *found.lower - allowance, allowance});
  }

 private:
  Bracket& bracket_;
  double rounding_at_centre_;
  std::unique_ptr<Restatement> problem_;
  std::optional<Search> search_;
};

}  // namespace

std::unique_ptr<Stage> make_restated_stage(Bracket& bracket, const Preconditioner& preconditioner) {
  return std::make_unique<Restated>(bracket, preconditioner);
}

}  // namespace minorant::reference
