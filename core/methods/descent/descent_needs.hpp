// When steepest descent and the hypodifferential methods apply, and when they are quick enough to run
// unasked.
#pragma once

#include "methods/registry.hpp"

namespace minorant {

// What a method asks of f.
enum class DescentNeed : std::uint8_t { kAnything, kCalculus, kPiecewiseAffine };

std::optional<Message> descent_obstacle(const Candidate& candidate, DescentNeed need);
bool descent_is_quick(const Candidate& candidate, DescentNeed need);

template <DescentNeed Need>
MethodKind descent_kind(std::string_view name, std::unique_ptr<Method> (*make)(const Setting&),
                        std::vector<Option> options = {}) {
  options.insert(options.begin(), {"scheme", OptionKind::kChoice, {{"wolfe"}, {"greedy"}, {"cyclic"}}});
  return {.name = name,
          .options = std::move(options),
          .set_oracle = SetOracle::kUnused,
          .obstacle = [](const Candidate& candidate) { return descent_obstacle(candidate, Need); },
          .runs_by_default = [](const Candidate& candidate) { return descent_is_quick(candidate, Need); },
          .make = make};
}

}  // namespace minorant
