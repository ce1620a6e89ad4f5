// The solutions of A·x = b, for A of any rank.
#include <Eigen/QR>
#include <utility>

#include "common/norms.hpp"
#include "sets/arguments.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

// The set is Qᵀx = c, where Q is an orthonormal basis of the rows of A.
class AffineSet final : public Set {
 public:
  explicit AffineSet(LinearConstraints equations)
      : Set(equations.matrix.cols()), equations_(std::move(equations)) {
    const Eigen::MatrixXd normals = equations_.matrix.toDense().transpose();
    Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr(normals);
    qr.setThreshold(16 * kEpsilon * std::sqrt(static_cast<double>(normals.rows() + normals.cols())));
    const Index rank = qr.rank();
    basis_.resize(rank, dimension());
    levels_.resize(rank);
    for (Index i = 0; i < rank; ++i) {
      Vector axis = Vector::Unit(dimension(), i);
      axis.applyOnTheLeft(qr.householderQ().setLength(i + 1));
      basis_.row(i) = axis.transpose();
      const auto column = qr.matrixQR().col(i);
      const double level = equations_.rows.high[qr.colsPermutation().indices()[i]];
      levels_[i] = (level - column.head(i).dot(levels_.head(i))) / column[i];
    }
    excess_.resize(rank);
  }

  Index rank() const { return basis_.rows(); }

  // A pass leaves an error in proportion to the old x, so it is repeated if x shrank a lot.
  void project(Vector& x) const override {
    for (double before = kInfinity, size = p_norm(x, 2); size < before / 4;
         before = std::exchange(size, p_norm(x, 2))) {
      excess_.noalias() = basis_ * x;
      excess_ -= levels_;
      x.noalias() -= basis_.transpose() * excess_;
    }
  }

  std::unique_ptr<LinearConstraints> linear_constraints() const override {
    return std::make_unique<LinearConstraints>(equations_);
  }

  bool is_consistent() const {
    const Vector point = default_start();
    const Vector misses = equations_.matrix * point - equations_.rows.high;
    return point.allFinite() &&
           p_norm(misses, 2) <= 1e-12 * std::sqrt(static_cast<double>(misses.size())) * p_norm(point, 2);
  }

 private:
  LinearConstraints equations_;
  Matrix basis_;
  Vector levels_;
  mutable Vector excess_;
};

std::unique_ptr<Set> make_named_affine(SetArguments arguments, Shape variable) {
  require_finite(arguments[1], "b");
  LinearConstraints equations = read_inequalities(arguments, variable);
  equations.rows.low = equations.rows.high;
  normalise_rows(equations);
  return make_affine(std::move(equations));
}

}  // namespace

std::unique_ptr<Set> make_affine(LinearConstraints equations) {
  require_workspace(static_cast<double>(equations.matrix.rows()) *
                    static_cast<double>(equations.matrix.cols()));
  auto affine = std::make_unique<AffineSet>(std::move(equations));
  if (!affine->is_consistent()) {
    throw Error(inconsistent_equations("Ax = b"));
  }
  if (affine->rank() == 0) return make_whole_space(affine->dimension());
  if (affine->rank() < affine->dimension()) return affine;
  const Vector point = affine->default_start();
  return make_box({point, point});
}

SetKind affine_kind() {
  return {.name = "affine",
          .arguments = {{"A", "[[1, 2]]"}, {"b", "1"}},
          .implied_shape = shape_of_columns,
          .make = make_named_affine};
}

}  // namespace minorant
