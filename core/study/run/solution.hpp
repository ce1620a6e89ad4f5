// A problem on its way to a result: the reference optimum first, then all runs side by side.
#pragma once

#include "study/run/costs.hpp"
#include "study/run/groundwork.hpp"
#include "study/run/run.hpp"

namespace minorant {

enum class Stage : std::uint8_t { kOptimum, kRuns, kDone };

// It refers to its own members, so it stays where it was made.
class Solution {
 public:
  // Throws an Error for a bad problem. It shares what it can with the earlier solutions, which
  // need not outlive it.
  Solution(std::string_view json, bool measures_costs, std::span<const Solution* const> earlier = {});
  Solution(const Solution&) = delete;
  Solution& operator=(const Solution&) = delete;

  void advance(const Deadline& deadline);
  Stage stage() const { return stage_; }
  double fraction_done() const;
  // Roughly how many numbers the result would now hold.
  double result_size() const;

  const Problem& problem() const { return problem_; }
  const Model& model() const { return model_; }
  const std::vector<RunSetup>& setups() const { return setups_; }
  // Null if the method does not apply, or has not begun.
  const Run* run(std::size_t i) const { return runs_[i].get(); }
  const AssumptionCheck& assumptions() const { return assumptions_; }
  const Costs& costs() const { return costs_; }
  std::vector<Message> notices() const;

  // The reference, improved by whatever the runs have found so far.
  Optimum optimum() const;

 private:
  std::shared_ptr<Groundwork> find_groundwork(std::span<const Solution* const> earlier) const;
  void begin_runs();
  void begin_run(std::size_t i, const Optimum& optimum);
  bool advance_runs(const Deadline& deadline);
  bool rerun_for_better_optimum();
  bool measure_next_cost();

  Problem problem_;
  std::shared_ptr<Groundwork> groundwork_;
  const Model& model_;
  std::vector<Message> notices_;
  std::vector<RunSetup> setups_;
  AssumptionCheck assumptions_;
  std::vector<std::unique_ptr<Run>> runs_;
  bool measures_costs_;
  Costs costs_;
  Stage stage_ = Stage::kOptimum;
  std::size_t turn_ = 0;
  std::optional<Optimum> settled_;
};

}  // namespace minorant
