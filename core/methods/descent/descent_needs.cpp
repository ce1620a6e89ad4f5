#include "methods/descent/descent_needs.hpp"

#include <algorithm>

#include "common/limits.hpp"
#include "objective/piecewise_reader.hpp"

namespace minorant {
namespace {

struct InnerProblem {
  double corral = 0;   // the most vertices that Wolfe's algorithm can hold
  double numbers = 0;  // that the chosen scheme stores
  double work = 0;     // multiplications to fill a corral once
  const Node* curved = nullptr;
};

InnerProblem size_up(const Candidate& candidate) {
  const PiecewiseReading reading = read_piecewise(candidate.objective);
  const auto n = static_cast<double>(candidate.objective.dimension() + 1);
  const auto pieces = static_cast<double>(reading.form.pieces.size());
  InnerProblem inner;
  inner.corral = std::min(n + 1, pieces - static_cast<double>(reading.form.maximum_count()));
  inner.numbers = candidate.options["scheme"].text == "wolfe"
                      ? inner.corral * (2 * n + static_cast<double>(reading.form.leaf_count))
                      : pieces * n;
  const double entries = static_cast<double>(reading.leaves.summands.size()) +
                         (n - 1) * static_cast<double>(reading.leaves.dense_rows.size());
  inner.work = inner.corral * (4 * inner.corral * n + entries + 10 * pieces);
  for (const LeafRecipes::Summand& summand : reading.leaves.summands) {
    const Node& source = candidate.objective.graph()[summand.source];
    if (source.degree > 1 && inner.curved == nullptr) inner.curved = &source;
  }
  return inner;
}

std::optional<Message> size_obstacle(const Candidate& candidate, const InnerProblem& inner) {
  constexpr double kLargestCorral = 1002;
  if (inner.numbers > limits::kNumbers) {
    return message("descent-too-many-numbers",
                   "The inner solver would hold {numbers} numbers, and the limit is {limit}.",
                   {{"numbers", inner.numbers}, {"limit", limits::kNumbers}});
  }
  if (candidate.options["scheme"].text == "wolfe" && inner.corral > kLargestCorral) {
    return message(
        "descent-corral-too-large",
        "Wolfe's algorithm would factorise up to {vertices} vertices of the hypodifferential, and the limit is {limit}.",
        {{"vertices", inner.corral}, {"limit", kLargestCorral}});
  }
  return std::nullopt;
}

Message not_piecewise_affine() {
  return message("descent-needs-piecewise-affine",
                 "The method needs a convex piecewise-affine f: sums and maxima of affine functions.");
}

}  // namespace

std::optional<Message> descent_obstacle(const Candidate& candidate, DescentNeed need) {
  constexpr double kLargestCost = 1e7;
  const Objective& objective = candidate.objective;
  if (!candidate.set.is_whole_space()) {
    return message("descent-needs-whole-space",
                   "The method takes no constraints: the set must be the whole space.");
  }
  if (objective.is_smooth()) {
    if (need == DescentNeed::kPiecewiseAffine && !objective.is_affine()) return not_piecewise_affine();
    return std::nullopt;
  }
  if (objective.cost() > kLargestCost) {
    return message(
        "descent-too-costly",
        "The method writes out every piece of f, which it does for up to {limit} operations; this f has {cost}.",
        {{"limit", kLargestCost}, {"cost", objective.cost()}});
  }
  try {
    const InnerProblem inner = size_up(candidate);
    if (need == DescentNeed::kPiecewiseAffine && inner.curved != nullptr) {
      return not_piecewise_affine().at(inner.curved->span).in(inner.curved->field);
    }
    return size_obstacle(candidate, inner);
  } catch (const Error& outside_calculus) {
    if (need == DescentNeed::kAnything) return std::nullopt;
    return outside_calculus.reason;
  }
}

bool descent_is_quick(const Candidate& candidate, DescentNeed need) {
  // The hypodifferential methods end after a few steps on a piecewise-affine f. Other runs take all of
  // theirs.
  constexpr double kForFewSteps = 2e7;
  constexpr double kForManySteps = 1e6;
  if (candidate.objective.is_smooth()) return true;
  try {
    const InnerProblem inner = size_up(candidate);
    return inner.work <=
           (inner.curved == nullptr && need != DescentNeed::kAnything ? kForFewSteps : kForManySteps);
  } catch (const Error&) {
    return true;
  }
}

}  // namespace minorant
