// The solutions of linear inequalities and equations, typed or given as polytope(A, b).
#include <algorithm>
#include <utility>

#include "sets/arguments.hpp"
#include "sets/extent.hpp"
#include "sets/linear_constraints.hpp"
#include "sets/polytope/linear_program.hpp"
#include "sets/polytope/projector.hpp"

namespace minorant {
namespace {

// The oracles may take a step for each variable, and a step costs as much as all the variables.
constexpr int kMostPolytopeVariables = 5000;

class Polytope final : public Polyhedron {
 public:
  explicit Polytope(LinearConstraints constraints)
      : Polyhedron(constraints.matrix.cols()),
        constraints_(std::move(constraints)),
        table_(constraints_),
        projector_(table_),
        program_(constraints_) {
    box_ = program_.bounding_box();
    measure_diameter();
  }

  void project(Vector& x) const override { projector_.project(x); }

  void minimise_linear(const Vector& g, Vector& s) const override {
    if (!program_.minimise(g, s)) Set::minimise_linear(g, s);
  }

  bool has_interior() const override {
    if (!has_interior_) has_interior_ = program_.has_interior();
    return *has_interior_;
  }

  std::unique_ptr<LinearConstraints> linear_constraints() const override {
    return std::make_unique<LinearConstraints>(constraints_);
  }

 private:
  LinearConstraints constraints_;
  ConstraintTable table_;
  mutable PolytopeProjector projector_;
  mutable LinearProgram program_;
  mutable std::optional<bool> has_interior_;
};

// Ends that cross only by rounding, as in 3x ≥ 0.3, x ≤ 0.1, are one value.
void require_room(Bounds& bounds) {
  for (Index i = 0; i < bounds.low.size(); ++i) {
    const double low = bounds.low[i];
    const double high = bounds.high[i];
    if (low == kInfinity || high == -kInfinity || !(low - high <= 8 * kEpsilon * std::abs(high)))
      refuse_empty_polytope();
    bounds.low[i] = std::min(low, high);
  }
}

// The total, if the one row and the bounds spell out a simplex.
std::optional<double> spelled_simplex(const LinearConstraints& constraints) {
  const auto entries = constraints.matrix.coeffs();
  const double total = constraints.rows.high[0] / entries[0];
  const bool fits = entries.size() == constraints.matrix.cols() && (entries == entries[0]).all() &&
                    constraints.rows.low[0] == constraints.rows.high[0] && total > 0 &&
                    (constraints.variables.low.array() == 0).all() &&
                    (constraints.variables.high.array() >= total).all();
  return fits ? std::optional(total) : std::nullopt;
}

bool only_equations(const LinearConstraints& constraints) {
  return constraints.rows.low == constraints.rows.high &&
         (constraints.variables.low.array() == -kInfinity).all() &&
         (constraints.variables.high.array() == kInfinity).all();
}

}  // namespace

LinearConstraints essential_rows(LinearConstraints given) {
  given.matrix.prune([](Index, Index, double entry) { return entry != 0; });
  if (!given.matrix.coeffs().allFinite()) {
    throw Error(message("constraint-not-finite", "The coefficients of the constraints must be finite."));
  }
  normalise_rows(given);
  require_room(given.rows);
  std::vector<Index> kept;
  for (Index i = 0; i < given.matrix.rows(); ++i) {
    const double low = given.rows.low[i];
    const double high = given.rows.high[i];
    const Index entries = given.matrix.row(i).nonZeros();
    if (entries == 0 && (low > 0 || high < 0)) refuse_empty_polytope();
    if (entries > 1 && (low > -kInfinity || high < kInfinity)) kept.push_back(i);
    if (entries != 1) continue;
    const SparseMatrix::InnerIterator entry(given.matrix, i);
    const Index j = entry.col();
    given.variables.low[j] =
        std::max(given.variables.low[j], (entry.value() > 0 ? low : high) / entry.value() + 0.0);
    given.variables.high[j] =
        std::min(given.variables.high[j], (entry.value() > 0 ? high : low) / entry.value() + 0.0);
  }
  require_room(given.variables);
  SparseRows matrix(static_cast<Index>(kept.size()), given.matrix.cols());
  for (const Index i : kept) {
    matrix.add(SparseRow(given.matrix, i));
    matrix.end_row();
  }
  return {matrix.finish(), {given.rows.low(kept), given.rows.high(kept)}, std::move(given.variables)};
}

std::unique_ptr<Set> make_polytope(LinearConstraints constraints) {
  constraints = essential_rows(std::move(constraints));
  const Index rows = constraints.matrix.rows();
  const Index size = constraints.matrix.cols();
  if (rows == 0) return make_box(std::move(constraints.variables));
  if (rows == 1) {
    if (const auto total = spelled_simplex(constraints)) return make_simplex(size, *total);
    return make_knapsack(std::move(constraints));
  }
  if (only_equations(constraints)) return make_affine(std::move(constraints));
  if (size > kMostPolytopeVariables) {
    throw Error(message(
        "polytope-too-many-variables",
        "A polytope with several constraints besides bounds can have at most {limit} variables, and this one has {size}.",
        {{"limit", kMostPolytopeVariables}, {"size", size}}));
  }
  // Each of four faces keeps a basis and a triangle.
  const auto held = static_cast<double>(std::min(rows, size));
  require_workspace(4 * held * (held + static_cast<double>(size)));
  return std::make_unique<Polytope>(std::move(constraints));
}

SetKind polytope_kind() {
  return {.name = "polytope",
          .arguments = {{"A", "[1, 2; -2, 1; 1, -3]"}, {"b", "[2, 2, 3]"}},
          .implied_shape = shape_of_columns,
          .make = [](SetArguments arguments, Shape variable) {
            return make_polytope(read_inequalities(arguments, variable));
          }};
}

}  // namespace minorant
