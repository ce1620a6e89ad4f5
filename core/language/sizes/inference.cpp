#include "language/sizes/inference.hpp"

#include "language/sizes/shape_walk.hpp"

namespace minorant {
namespace {

// The parts of formulas that the whole search may visit.
constexpr std::size_t kMostVisits = 1'500'000;

// Counts through the choices like an odometer. A walk that gave up after meeting only the first few unknowns
// rules out every choice that begins as it did.
bool next_choice(std::vector<int>& choice, std::size_t met) {
  choice.resize(met);
  while (!choice.empty() && choice.back() == ShapeWalk::kRanks - 1) choice.pop_back();
  if (!choice.empty()) ++choice.back();
  return !choice.empty();
}

}  // namespace

InferredSizes infer_sizes(const SizingTask& task) {
  ShapeWalk::Memory memory;
  std::vector<int> best;
  int least = std::numeric_limits<int>::max();
  const auto search = [&](int bound) {
    std::vector<int> choice;
    for (bool more = true; more;) {
      ShapeWalk walk(task, choice, std::min(bound, least), memory);
      if (walk.run()) {
        least = walk.oddness();
        best = choice;
      }
      more = memory.visits < kMostVisits && next_choice(choice, walk.unknowns_met());
    }
  };
  // Choices with no fault are few, and are tried first.
  search(ShapeWalk::kClash);
  if (least >= ShapeWalk::kClash) {
    memory.visits = 0;
    search(least);
  }
  ShapeWalk walk(task, best, std::numeric_limits<int>::max(), memory);
  walk.run();
  return walk.result();
}

}  // namespace minorant
