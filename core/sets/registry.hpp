// The sets that `over` can name.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "common/square.hpp"
#include "graph/interval.hpp"
#include "sets/set.hpp"

namespace minorant {

// The values of a set's arguments. Their number has been checked and none holds a NaN.
using SetArguments = std::span<const Matrix>;

struct SetArgument {
  std::string_view name;
  std::string_view example;  // a formula that makes sense in the plane, or for a 2 × 2 matrix
  bool optional = false;
};

struct SetKind {
  std::string_view name;
  std::vector<SetArgument> arguments;
  // The variable's shape, if the arguments fix it.
  std::optional<Shape> (*implied_shape)(SetArguments) = nullptr;
  // Throws an Error for bad arguments, or ones that do not fit the variable.
  std::unique_ptr<Set> (*make)(SetArguments, Shape variable) = nullptr;
  bool needs_matrix = false;
};

const std::vector<SetKind>& set_kinds();

std::unique_ptr<Set> make_whole_space(Index dimension);
std::unique_ptr<Set> make_box(Bounds bounds);
std::unique_ptr<Set> make_simplex(Index dimension, double total);
std::unique_ptr<Set> make_norm_ball(NormBall ball);
std::unique_ptr<Set> make_nuclear_ball(Shape shape, double radius);
std::unique_ptr<Set> make_spectral_ball(Shape shape, double radius);
// ‖(x − centre)·axes ./ radii‖ ≤ 1. The axes are orthonormal columns, or none for those of the coordinates.
std::unique_ptr<Set> make_ellipsoid(Vector centre, Vector radii, Square axes);
// The length of the other coordinates is at most slope·x₁.
std::unique_ptr<Set> make_second_order_cone(Index dimension, double slope);
// The symmetric matrices whose eigenvalues, and whose trace, are in these ranges. Throws an Error if there
// are none.
std::unique_ptr<Set> make_eigenvalue_set(Index order, Interval values, Interval trace);

// x[coordinates] − shift is in the set.
struct Factor {
  std::vector<Index> coordinates;
  Vector shift;
  std::shared_ptr<const Set> set;

  void project(Vector& x) const;
  // Narrows a box for all of x.
  void narrow(Bounds& box) const;
};
// Every coordinate is in just one of them.
std::unique_ptr<Set> make_product(std::vector<Factor> factors);

}  // namespace minorant
