#include <Eigen/OrderingMethods>

#include "common/sparse.hpp"
#include "interior/ldl.hpp"

namespace minorant::interior {
namespace {

using Adjacency = Eigen::SparseMatrix<double>;

// With the diagonal, which the minimum degree method expects.
Adjacency adjacency_of(const Pattern& pattern) {
  std::vector<std::vector<int>> lists(pattern.size());
  for (std::size_t k = 0; k < pattern.rows.size(); ++k) {
    lists[pattern.rows[k]].push_back(pattern.columns[k]);
    lists[pattern.columns[k]].push_back(pattern.rows[k]);
  }
  Adjacency matrix(pattern.size(), pattern.size());
  matrix.reserve(static_cast<Index>(2 * pattern.rows.size()) + pattern.size());
  std::vector<int> seen_from(pattern.size(), -1);
  for (int node = 0; node < pattern.size(); ++node) {
    matrix.startVec(node);
    lists[node].push_back(node);
    for (const int other : lists[node]) {
      if (std::exchange(seen_from[other], node) != node)
        matrix.insertBackByOuterInnerUnordered(node, other) = 1;
    }
  }
  matrix.finalize();
  return matrix;
}

// A neighbour gives a pivot to one hollow node. The others wait for another, or for the last.
class Queue {
 public:
  Queue(const Adjacency& neighbours, const Pattern& pattern)
      : neighbours_(neighbours), pattern_(pattern), states_(pattern.size()), awaited_(pattern.size()) {
    for (int node = 0; node < neighbours.cols(); ++node) {
      for (const int other : around(node)) awaited_[node] += awaits(node, other);
    }
  }

  void offer(int node) {
    states_[node] = State::kWaiting;
    bool may_go = pattern_.is_hollow[node] == 0;
    for (const int other : around(node)) may_go = may_go || releases(other, node);
    if (may_go) force(node);
  }

  void force(int node) {
    if (states_[node] != State::kWaiting) return;
    std::size_t next = order.size();
    for (place(node); next < order.size(); ++next) {
      const int placed = order[next];
      for (const int other : around(placed)) {
        awaited_[other] -= awaits(other, placed);
        if (states_[other] == State::kWaiting && releases(placed, other)) place(other);
      }
    }
  }

  std::vector<int> order;

 private:
  enum class State : std::uint8_t { kAhead, kWaiting, kPlaced, kClaimed };

  std::span<const int> around(int node) const {
    const int* starts = neighbours_.outerIndexPtr();
    return {neighbours_.innerIndexPtr() + starts[node],
            static_cast<std::size_t>(starts[node + 1] - starts[node])};
  }

  // An equation awaits its variables, so a variable cannot await its equations.
  int awaits(int node, int other) const {
    return static_cast<int>(other != node && (pattern_.is_hollow[other] == 0 || other < pattern_.positives));
  }

  bool releases(int neighbour, int node) {
    if (states_[neighbour] != State::kPlaced)
      return states_[neighbour] == State::kClaimed && awaited_[node] == 0;
    states_[neighbour] = State::kClaimed;
    return true;
  }

  void place(int node) {
    states_[node] = State::kPlaced;
    order.push_back(node);
  }

  const Adjacency& neighbours_;
  const Pattern& pattern_;
  std::vector<State> states_;
  // The neighbours it awaits, and that are not placed.
  std::vector<int> awaited_;
};

}  // namespace

std::vector<int> elimination_order(const Pattern& pattern) {
  const Adjacency neighbours = adjacency_of(pattern);
  Adjacency consumed = neighbours;
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> by_degree;
  // AMDOrdering would first form the symmetric pattern again.
  Eigen::internal::minimum_degree_ordering(consumed, by_degree);
  Queue queue(neighbours, pattern);
  for (const int node : by_degree.indices()) queue.offer(node);
  for (const int node : by_degree.indices()) queue.force(node);
  return std::move(queue.order);
}

}  // namespace minorant::interior
