#pragma once

#include <algorithm>
#include <vector>

#include "graph/graph.hpp"

namespace minorant {

// Walks down the rows of an affine function, keeping the terms that reach the current row.
class AffineRows {
 public:
  explicit AffineRows(const Affine& affine) {
    for (const Term& term : affine.terms) waiting_.push_back(&term);
    std::stable_sort(waiting_.begin(), waiting_.end(),
                     [](const Term* a, const Term* b) { return a->first_row < b->first_row; });
  }

  // Rows must be asked for in increasing order.
  const std::vector<const Term*>& terms_at(Index row) {
    for (; next_ < waiting_.size() && waiting_[next_]->first_row <= row; ++next_)
      active_.push_back(waiting_[next_]);
    std::erase_if(active_, [&](const Term* term) { return term->first_row + term->map.rows() <= row; });
    return active_;
  }

  // Calls visit(source, entry, weight) for everything that the row adds up.
  template <typename Visit>
  void for_each(Index row, const Visit& visit) {
    for (const Term* term : terms_at(row)) {
      term->map.for_each_in_row(row - term->first_row,
                                [&](Index entry, double weight) { visit(term->source, entry, weight); });
    }
  }

 private:
  std::vector<const Term*> waiting_;
  std::vector<const Term*> active_;
  std::size_t next_ = 0;
};

}  // namespace minorant
