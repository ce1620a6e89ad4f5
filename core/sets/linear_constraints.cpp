#include "sets/linear_constraints.hpp"

#include <utility>

#include "atoms/rewrites/applied.hpp"
#include "sets/arguments.hpp"
#include "sets/kernels.hpp"

namespace minorant {

std::unique_ptr<LinearConstraints> dense_constraints(const Matrix& matrix, Bounds rows, Bounds variables) {
  auto constraints = std::make_unique<LinearConstraints>();
  constraints->matrix = matrix.sparseView();
  constraints->rows = std::move(rows);
  constraints->variables = std::move(variables);
  return constraints;
}

void normalise_rows(LinearConstraints& constraints) {
  for (Index i = 0; i < constraints.matrix.rows(); ++i) {
    double largest = 0;
    for (SparseMatrix::InnerIterator entry(constraints.matrix, i); entry; ++entry) {
      largest = std::max(largest, std::abs(entry.value()));
    }
    const double scale = unit_scale(largest);
    for (SparseMatrix::InnerIterator entry(constraints.matrix, i); entry; ++entry) entry.valueRef() *= scale;
    constraints.rows.low[i] *= scale;
    constraints.rows.high[i] *= scale;
  }
}

// A vector with one right-hand side is one row.
std::optional<Shape> shape_of_columns(SetArguments arguments) {
  const Matrix& matrix = arguments[0];
  if (matrix.size() == 1) return std::nullopt;
  return Shape{matrix.cols() == 1 && arguments[1].size() == 1 ? matrix.rows() : matrix.cols(), 1};
}

LinearConstraints read_inequalities(SetArguments arguments, Shape variable) {
  Matrix matrix = arguments[0];
  require_finite(matrix, "A");
  if (matrix.cols() == 1 && matrix.rows() == variable.size()) matrix.resize(1, variable.size());
  if (matrix.cols() != variable.size()) {
    throw Error(message(
        "set-matrix-columns",
        "The matrix “A” needs one column for each variable: it has {columns}, and x has {size} entries.",
        {{"columns", matrix.cols()}, {"size", variable.size()}}));
  }
  Bounds rows = no_bounds(matrix.rows());
  rows.high = entrywise_argument(arguments[1], "b", {matrix.rows(), 1});
  return std::move(*dense_constraints(matrix, std::move(rows), no_bounds(variable.size())));
}

std::vector<std::pair<ConeKind, Value>> slacks_of(Builder& builder, const LinearConstraints& constraints,
                                                  const Value& point) {
  std::vector<std::pair<ConeKind, Value>> slacks;
  const auto add_sides = [&](const Value& value, const Bounds& bounds) {
    for (const double side : {0, 1, -1}) {
      const Vector& limits = side > 0 ? bounds.low : bounds.high;
      std::vector<Index> rows;
      for (Index i = 0; i < limits.size(); ++i) {
        if (std::isfinite(limits[i]) && (bounds.low[i] == bounds.high[i]) == (side == 0)) rows.push_back(i);
      }
      if (rows.empty()) continue;
      Value excess =
          shifted(builder, -limits(rows), builder.gather(value, rows, {static_cast<Index>(rows.size()), 1}));
      slacks.emplace_back(side == 0 ? ConeKind::kZero : ConeKind::kNonnegative,
                          builder.scale(std::move(excess), side > 0 ? 1 : -1));
    }
  };
  add_sides(point, constraints.variables);
  const Shape shape{constraints.matrix.rows(), 1};
  if (shape.rows > 0)
    add_sides(builder.transform(LinearMap(SparseMatrix(constraints.matrix)), point, shape), constraints.rows);
  return slacks;
}

Message empty_polytope(std::string_view constraints) {
  return message("empty-polytope", "The set is empty: no point satisfies {constraints}.",
                 {{"constraints", constraints}});
}

Message inconsistent_equations(std::string_view constraints) {
  return message("inconsistent-equations",
                 "The set is empty: the equations {constraints} contradict each other.",
                 {{"constraints", constraints}});
}

void refuse_empty_polytope() { throw Error(empty_polytope("Ax ≤ b")); }

}  // namespace minorant
