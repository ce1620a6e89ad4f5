#pragma once

#include <utility>
#include <vector>

#include "common/sparse.hpp"

namespace minorant {

// Builds a sparse matrix row by row from entries in any order, in time that does not depend on
// the number of columns. Entries in the same place add up.
class SparseRows {
 public:
  SparseRows(Index rows, Index cols) : matrix_(rows, cols) {}

  void add(Index col, double value) { pending_.emplace_back(col, value); }
  void end_row();
  SparseMatrix&& finish();

 private:
  SparseMatrix matrix_;
  Index row_ = 0;
  std::vector<std::pair<Index, double>> pending_;
};

}  // namespace minorant
