// K = LDLᵀ for a symmetric quasi-definite K, whose pivots have known signs and so need no exchanges. The
// first columns of L are sparse. The last, which fill in, are one dense block, and matrix products do the
// work on it. Eigen's sparse LDLᵀ has no such block, and cannot mend a pivot that rounding has spoilt.
#pragma once

#include <vector>

#include "common/square.hpp"

namespace minorant::interior {

// The places of the entries off the diagonal, on either side of it. Entries in one place add up.
struct Pattern {
  // The pivots of the first nodes are positive, and those of the others negative.
  Index positives = 0;
  // For each node: its own entry of the diagonal is 0, or as good as.
  std::vector<char> is_hollow;
  std::vector<int> rows;
  std::vector<int> columns;

  Index size() const { return static_cast<Index>(is_hollow.size()); }
  bool operator==(const Pattern&) const = default;
};

// The nodes in an order that fills in little. A hollow one waits for a neighbour to give it a pivot.
std::vector<int> elimination_order(const Pattern& pattern);

class Ldl {
 public:
  // False if a factorisation would take more multiplications than this.
  bool analyse(const Pattern& pattern, double most_work);
  double work() const { return work_; }

  // A pivot that is lost in rounding, or has the wrong sign, is replaced. False if that was more than
  // rounding.
  bool factor(const std::vector<double>& entries, const Vector& diagonal);
  Vector solve(const Vector& right) const;

 private:
  void settle_pivot(Index j);
  void factor_head();
  void update_tail();
  void factor_tail();

  // Everything here is by place in the order.
  std::vector<int> order_;
  Vector signs_;
  Index head_ = 0;
  // The columns of the head, with rows ascending; and where each reaches the tail.
  std::vector<int> starts_;
  std::vector<int> tail_starts_;
  std::vector<int> rows_;
  Vector values_;
  // For each row of the head, its entries left of the diagonal: the column, and the place among the values.
  std::vector<int> row_starts_;
  std::vector<std::pair<int, int>> row_entries_;
  // Where each given entry goes: among the values, or past their end into the tail.
  std::vector<Index> slots_;
  Square tail_;
  Vector pivots_;
  // Of the terms that were added up in each pivot.
  Vector sizes_;
  bool is_definite_ = true;
  double work_ = 0;
};

}  // namespace minorant::interior
