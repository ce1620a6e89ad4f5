// Holds what the author assumed against the formula, the optimum and every step of every run.
#pragma once

#include <map>

#include "methods/framework/method.hpp"
#include "optimum/reference.hpp"

namespace minorant {

enum class Assumed : std::uint8_t { kConvex, kL, kMu, kG, kFstar };

class AssumptionCheck {
 public:
  AssumptionCheck(const Objective& objective, const Set& set);

  bool watches_steps() const { return watches_steps_; }
  void observe(const Iterate& from, const Iterate& to);
  void observe(const Optimum& optimum, double start_value);

  // The evidence against each assumption that has failed.
  const std::map<Assumed, Message>& contradictions() const { return contradictions_; }

 private:
  void contradict(Assumed what, std::string_view name, double assumed, double seen);

  const Objective& objective_;
  const Assumptions& assumed_;
  bool convexity_is_assumed_;
  bool watches_steps_;
  double longest_step_ = 0;
  std::map<Assumed, Message> contradictions_;
};

}  // namespace minorant
