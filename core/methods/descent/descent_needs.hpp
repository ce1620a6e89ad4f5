// When steepest descent and the hypodifferential methods apply, and when they are quick enough to run
// unasked.
#pragma once

#include "methods/registry.hpp"

namespace minorant {

// What a method asks of f.
enum class DescentNeed : std::uint8_t { kAnything, kCalculus, kPiecewiseAffine };

std::optional<Message> descent_obstacle(const Candidate& candidate, DescentNeed need);
bool descent_is_quick(const Candidate& candidate, DescentNeed need);

// The entry of the registry, but for `make` and the steps.
template <DescentNeed Need>
MethodKind descent_kind(std::string_view name) {
  return {.name = name,
          .schemes = {"wolfe", "greedy", "cyclic"},
          .set_oracle = SetOracle::kUnused,
          .obstacle = [](const Candidate& candidate) { return descent_obstacle(candidate, Need); },
          .runs_by_default = [](const Candidate& candidate) { return descent_is_quick(candidate, Need); }};
}

}  // namespace minorant
