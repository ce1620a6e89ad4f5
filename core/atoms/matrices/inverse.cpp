// inv, solve and det of data, from one LU factorisation.
#include <Eigen/LU>

#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

// Rows and then columns are scaled by powers of two, so that units do not decide what is singular.
class Factorisation {
 public:
  explicit Factorisation(const Value& value) {
    require_square(value);
    require_fixed_matrix(value);
    const auto scale_for = [this](double largest) {
      const int exponent = largest == 0 ? 0 : std::max(std::ilogb(largest), -1022);
      exponent_ += exponent;
      return std::ldexp(1.0, -exponent);
    };
    Eigen::MatrixXd scaled = *value.data;
    rows_ = cols_ = Vector(scaled.rows());
    for (Index i = 0; i < scaled.rows(); ++i)
      scaled.row(i) *= rows_[i] = scale_for(scaled.row(i).cwiseAbs().maxCoeff());
    for (Index j = 0; j < scaled.cols(); ++j)
      scaled.col(j) *= cols_[j] = scale_for(scaled.col(j).cwiseAbs().maxCoeff());
    lu_.compute(scaled);
  }

  // A⁻¹·right. With a condition beyond 1/(nε), the rounding of the data alone could make A singular.
  Matrix solve(const Matrix& right) const {
    if ((lu_.matrixLU().diagonal().array() == 0).any() ||
        !(lu_.rcond() > static_cast<double>(rows_.size()) * kEpsilon))
      throw Error(message("singular-matrix", "This matrix is singular, or too near it to be inverted."));
    const Eigen::MatrixXd scaled = rows_.asDiagonal() * right;
    return cols_.asDiagonal() * Eigen::MatrixXd(lu_.solve(scaled));
  }

  Matrix inverse() const { return solve(Matrix::Identity(rows_.size(), rows_.size())); }

  // The exponent is kept apart, so that only the result can overflow.
  double determinant() const {
    auto mantissa = static_cast<double>(lu_.permutationP().determinant());
    int total = exponent_;
    for (Index i = 0; i < rows_.size(); ++i) {
      int exponent = 0;
      mantissa = std::frexp(mantissa * lu_.matrixLU()(i, i), &exponent);
      total += exponent;
    }
    return std::ldexp(mantissa, total) + 0.0;
  }

 private:
  Vector rows_;
  Vector cols_;
  int exponent_ = 0;
  Eigen::PartialPivLU<Eigen::MatrixXd> lu_;
};

Value build_inv(Builder& /*builder*/, Arguments& arguments) {
  return Value::of(Factorisation(arguments[0]).inverse());
}

Value build_solve(Builder& builder, Arguments& arguments) {
  const Factorisation matrix(arguments[0]);
  Value& right = arguments[1];
  const Index n = arguments[0].shape.rows;
  if (right.either_way && right.size() == n) right = reshape(std::move(right), {n, 1});
  if (right.shape.rows != n) {
    throw Error(
        message("solve-shapes",
                "A matrix of size {left} needs a right-hand side with as many rows, not size {right}.",
                {{"left", describe(arguments[0].shape)}, {"right", describe(right.shape)}}));
  }
  if (right.is_data()) return Value::of(matrix.solve(*right.data));
  return matrix_product(builder, Value::of(matrix.inverse()), std::move(right));
}

Value build_det(Builder& /*builder*/, Arguments& arguments) {
  if (!arguments[0].is_data()) {
    throw Error(
        message("determinant-varies",
                "det takes only data. For a symmetric matrix that depends on the variable, write logdet."));
  }
  return Value::of(Factorisation(arguments[0]).determinant());
}

}  // namespace

Function inv_function() { return {"inv(A)", {1}, tex_by_name(), build_inv}; }
Function solve_function() { return {"solve(A, b)", {2}, tex_by_name(), build_solve}; }
Function det_function() { return {"det(A)", {1}, tex_by_name(), build_det}; }

}  // namespace minorant
