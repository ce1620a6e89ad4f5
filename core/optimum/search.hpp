// Runs the stages one after another, each on its share of the budget.
#pragma once

#include <functional>

#include "optimum/stage.hpp"

namespace minorant::reference {

// In multiplications: about a second.
constexpr double kBudget = 3e9;

enum class Need : std::uint8_t {
  kWhileWide,
  kWhileRough,  // also if the bracket is narrow but the last stage was cut short, so that x* may be rough
  kAlways,
};

struct Attempt {
  // Null if there turns out to be nothing to do.
  std::function<std::unique_ptr<Stage>()> make;
  double allowance = kBudget;
  Need need = Need::kWhileWide;
};

class Search {
 public:
  Search(const Objective& objective, const Set& set, const Vector& start, bool may_restate,
         const Constraints* constraints = nullptr);

  Bracket& bracket() { return bracket_; }
  const Optimum& optimum() const { return bracket_.optimum(); }

  // False once the search is over.
  bool step();

 private:
  bool begin_attempt();
  bool continue_attempt();

  Bracket bracket_;
  std::vector<Attempt> attempts_;
  std::size_t next_ = 0;
  std::unique_ptr<Stage> stage_;
  double limit_ = 0;
  bool was_cut_short_ = false;
};

}  // namespace minorant::reference
