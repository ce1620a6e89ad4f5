// How a method describes itself. The reader, the catalogue, the schema and the editor follow from this.
#pragma once

#include "methods/framework/step_rule.hpp"
#include "theory/hypotheses.hpp"

namespace minorant {

enum class SetOracle : std::uint8_t { kUnused, kProjection, kLinearMinimiser };

struct MethodKind {
  std::string_view name;
  std::vector<Option> options = {};
  // A run lists them in this order, so a new one goes last.
  std::vector<Theorem> theorems = {};

  SetOracle set_oracle = SetOracle::kProjection;
  // Each iterate is the start plus a combination of the subgradients seen, when the set is the
  // whole space and the geometry Euclidean. The first-order lower bounds cover such methods.
  bool stays_in_span = false;
  // Its iterates may violate the constraints, and so have values below f*.
  bool may_leave_set = false;
  // When `methods` is absent, it runs only if no other kind of method does.
  bool is_last_resort = false;

  // Why the method does not apply, if it does not.
  std::optional<Message> (*obstacle)(const Candidate&) = nullptr;
  // Whether it runs when `methods` is absent, given that it applies. Null means yes.
  bool (*runs_by_default)(const Candidate&) = nullptr;
  // Whether its curve is the best value so far. Null means no.
  bool (*plots_best_value)(const Candidate&) = nullptr;
  // May throw an Error, for options that do not fit the problem.
  std::unique_ptr<Method> (*make)(const Setting&) = nullptr;
};

const std::vector<MethodKind>& method_kinds();

template <typename Concrete>
std::unique_ptr<Method> construct(const Setting& setting) {
  return std::make_unique<Concrete>(setting);
}

inline std::optional<Message> needs_smoothness(const Candidate& candidate) {
  if (candidate.objective.is_smooth()) return std::nullopt;
  return message(
      "needs-smooth",
      "This method needs a smooth f, and this one is not known to have a continuous gradient on the set.");
}

inline Option penalty_option() {
  return {.name = "penalty",
          .kind = OptionKind::kNumber,
          .usual = [](const Candidate&) { return std::string("1"); },
          .fault = [](double penalty) -> std::optional<Message> {
            if (std::isnormal(penalty) && penalty > 0) return std::nullopt;
            return message("bad-penalty", "The penalty must be a positive number, not {value}.",
                           {{"value", penalty}});
          },
          .about = "The first weight of the squared violation."};
}

inline std::string smooth_default_step(const Candidate& candidate) {
  return candidate.constants.L && candidate.constants.L->value > 0 ? "1/L" : "backtracking";
}

}  // namespace minorant
