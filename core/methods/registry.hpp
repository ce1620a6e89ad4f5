// The methods that `methods` can name, in the order in which they run by default.
#pragma once

#include <string_view>

#include "methods/framework/method.hpp"

namespace minorant {

// What is known when a method is chosen.
struct Candidate {
  const Objective& objective;
  const Set& set;
  const MethodOptions& options;  // with variant, scheme and geometry filled in
  const Constants& constants;    // in that geometry; R and an observed G are not known yet
};

// A named rule or a ready formula that the page offers.
struct StepChoice {
  std::string_view id;
  std::string_view formula;
};

enum class SetOracle : std::uint8_t { kUnused, kProjection, kLinearMinimiser };

struct MethodKind {
  std::string_view name;
  // The values that each option can take, the default first. Of the named rules, a method accepts
  // those listed in `steps`; with no steps it takes no `step` at all.
  std::vector<StepChoice> steps = {};
  std::vector<std::string_view> variants = {};
  std::vector<std::string_view> schemes = {};
  bool takes_geometry = false;
  bool takes_weights = false;

  SetOracle set_oracle = SetOracle::kProjection;
  // Each iterate is the start plus a combination of the subgradients seen, when the set is the
  // whole space and the geometry Euclidean. The first-order lower bounds cover such methods.
  bool stays_in_span = false;

  // Why the method does not apply, if it does not.
  std::optional<Message> (*obstacle)(const Candidate&) = nullptr;
  // Whether it runs when `methods` is absent, given that it applies. Null means yes.
  bool (*runs_by_default)(const Candidate&) = nullptr;
  // Whether its curve is the best value so far. Null means no.
  bool (*plots_best_value)(const Candidate&) = nullptr;
  std::string (*default_step)(const Candidate&) = nullptr;
  // May throw an Error, for options that do not fit the problem.
  std::unique_ptr<Method> (*make)(const Setting&) = nullptr;
};

const std::vector<MethodKind>& method_kinds();

}  // namespace minorant
