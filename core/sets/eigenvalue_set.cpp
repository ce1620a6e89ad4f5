// Symmetric matrices whose eigenvalues are in a set that no permutation changes, such as the semidefinite
// cone and the spectraplex. Both oracles keep the eigenvectors, and ask that set for the eigenvalues.
#include "atoms/framework/conditions.hpp"
#include "atoms/matrices/symmetric.hpp"
#include "common/lanczos.hpp"
#include "common/norms.hpp"
#include "sets/arguments.hpp"
#include "sets/kernels.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

class EigenvalueSet final : public Set {
 public:
  EigenvalueSet(Index order, Interval values, Interval trace)
      : Set(order * order),
        order_(order),
        values_(values),
        trace_(trace),
        spectra_(make_polytope(
            std::move(*dense_constraints(Matrix::Ones(1, order), uniform_bounds(1, trace.low, trace.high),
                                         uniform_bounds(order, values.low, values.high))))),
        lanczos_(order, true) {}

  void project(Vector& x) const override {
    const Square matrix = symmetric_part(x, order_);
    const Eigenpairs pairs = eigenpairs_of(matrix);
    Vector nearest = pairs.values;
    if (nearest.allFinite()) spectra_->project(nearest);
    x = entries_of(nearest == pairs.values ? matrix : pairs.with_values(nearest));
  }

  // On the spectraplex that is one eigenvector, which is far cheaper than all.
  void minimise_linear(const Vector& g, Vector& s) const override {
    scale_costs(g, s);
    const Square costs = symmetric_part(s, order_);
    if (const std::optional<double> total = spectra_->simplex_total()) {
      const double shift = 1 + costs.norm();
      Vector lowest;
      lanczos_.top_eigenvector([&](const Vector& in, Vector& out) { out = shift * in - costs * in; }, lowest);
      for (Index k = 0; k < s.size(); ++k) s[k] = *total * (lowest[k / order_] * lowest[k % order_]);
      return;
    }
    const Eigenpairs pairs = eigenpairs_of(costs);
    Vector best(order_);
    spectra_->minimise_linear(pairs.values, best);
    s = entries_of(pairs.with_values(best));
  }

  void describe(Conditions& conditions, const Value& point) const override {
    Builder& builder = conditions.builder();
    const Value matrix = reshape(point, {order_, order_});
    const Value turned = transpose(builder, matrix);
    if (Value skew = subtract(builder, matrix, turned); !skew.is_data())
      conditions.require(ConeKind::kZero, std::move(skew));
    const Value even = builder.scale(add(builder, pair_of(matrix, turned)), 0.5);
    for (const double side : {1.0, -1.0}) {
      const double limit = side > 0 ? values_.low : values_.high;
      if (std::isinf(limit)) continue;
      Value excess = subtract(builder, even, times_identity(builder, Value::of(limit), order_));
      conditions.require(ConeKind::kSemidefinite, builder.scale(std::move(excess), side));
    }
    const Matrix diagonal = entries_of(Square::Identity(order_, order_)).transpose();
    const auto traces =
        dense_constraints(diagonal, uniform_bounds(1, trace_.low, trace_.high), no_bounds(dimension()));
    for (auto& [cone, slack] : slacks_of(builder, *traces, point)) conditions.require(cone, std::move(slack));
  }

  // The distance of two matrices is at most that of their eigenvalues in opposite orders.
  double diameter() const override { return spectra_->diameter(); }
  bool diameter_is_exact() const override { return spectra_->diameter_is_exact(); }
  bool is_symmetric() const override { return true; }

  Bounds bounding_box() const override {
    const Bounds spectra = spectra_->bounding_box();
    const double reach = (spectra.high[0] - spectra.low[0]) / 2;
    Bounds box = uniform_bounds(dimension(), -reach, reach);
    for (Index k = 0; k < dimension(); k += order_ + 1) {
      box.low[k] = spectra.low[0];
      box.high[k] = spectra.high[0];
    }
    return box;
  }

 private:
  Index order_;
  Interval values_;
  Interval trace_;
  std::unique_ptr<Set> spectra_;
  mutable Lanczos lanczos_;
};

}  // namespace

std::unique_ptr<Set> make_eigenvalue_set(Index order, Interval values, Interval trace) {
  return std::make_unique<EigenvalueSet>(order, values, trace);
}

SetKind semidefinite_kind() {
  return {.name = "semidefinite",
          .arguments = {},
          .make =
              [](SetArguments, Shape variable) {
                return make_eigenvalue_set(require_square_variable("semidefinite", variable), {0, kInfinity},
                                           Interval::whole());
              },
          .needs_matrix = true};
}

SetKind spectraplex_kind() {
  return {.name = "spectraplex",
          .arguments = {{"total", "1", true}},
          .make =
              [](SetArguments arguments, Shape variable) {
                const double total = arguments.empty() ? 1 : size_argument(arguments[0], "total");
                return make_eigenvalue_set(require_square_variable("spectraplex", variable), {0, kInfinity},
                                           Interval::point(total));
              },
          .needs_matrix = true};
}

}  // namespace minorant
