// The variable of a problem, and the sizes that were inferred with it.
#pragma once

#include <map>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "graph/graph.hpp"

namespace minorant {

inline std::vector<Index> first_numbers(Index count, Index from = 0) {
  std::vector<Index> numbers(count);
  std::iota(numbers.begin(), numbers.end(), from);
  return numbers;
}

// One of the user's variables, as a stretch of the flat x.
struct Block {
  std::string name;
  Shape shape;
  Index offset = 0;
  bool is_symmetric = false;

  std::vector<Index> entries() const { return first_numbers(shape.size(), offset); }
};

struct Variable {
  Shape shape;
  // The formula calls the coordinates x, y and z.
  bool letters = false;
  // None if the variable is an undeclared x.
  std::vector<Block> blocks = {};
  bool has_indices = false;
  // The undefined names of lengths, such as the m of Σ_{i=1}^m.
  std::map<std::string, Index> sizes = {};
  // The names whose rows (0) or columns (1) are counted from zero.
  std::set<std::pair<std::string, int>> from_zero = {};
  // The sizes of 1 and I, by their field and their place in it.
  std::map<std::pair<std::string, int>, Index> fillers = {};
};

}  // namespace minorant
