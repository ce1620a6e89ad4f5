// The value of part of a formula while it is compiled: data, or an affine function of nodes.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "graph/graph.hpp"

namespace minorant {

// What a table adds to its numbers, in which a cell that is no number is NaN.
struct Table {
  std::string name;
  std::vector<std::string> columns;
  std::vector<int> lines;
  std::map<Index, std::string> texts;  // by position, row by row
};

struct Value {
  Shape shape;
  std::shared_ptr<const Matrix> data;
  Affine form;  // empty for data

  std::shared_ptr<const Table> table = nullptr;
  // Made from the coordinates x, y, z by scalar arithmetic alone.
  bool from_letters = false;
  // A row taken from a matrix, which may also stand for the same numbers as a vector.
  bool either_way = false;
  // For the difference c that stands for a comparison: whether it says c ≤ 0 rather than c < 0.
  bool or_equal = false;

  static Value of(Matrix numbers);
  static Value of(double number);

  Index size() const { return shape.size(); }
  bool is_data() const { return data != nullptr; }
  // The number that every entry equals, if this is such data.
  std::optional<double> uniform() const;
};

// "3" for a vector, "2×3" for anything wider.
std::string describe(Shape shape);

}  // namespace minorant
