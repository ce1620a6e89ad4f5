// lambda_max and lambda_min.
#include "atoms/matrices/spectral.hpp"
#include "atoms/matrices/symmetric.hpp"

namespace minorant {
namespace {

// The greatest ⟨Y, M⟩ over Y ≽ 0 of trace 1.
class LargestEigenvalue final : public SpectralFunction {
 public:
  explicit LargestEigenvalue(Index order) : SpectralFunction({order, order}, false) {}
  double steepness(std::span<const Facts> /*arguments*/) const override { return 1; }

 private:
  double value_of(const Vector& eigenvalues) const override { return eigenvalues[rank() - 1]; }
  Vector slopes_of(const Vector& /*eigenvalues*/, double /*rounding*/) const override {
    return Vector::Unit(rank(), rank() - 1);
  }
  bool has_tie(const Vector& eigenvalues, double rounding) const override {
    return eigenvalues[rank() - 1] - eigenvalues[rank() - 2] <= rounding;
  }
  Projected project_eigenvalues(const Vector& eigenvalues) const override {
    return project_on_weights(eigenvalues);
  }

  // It is at least every entry of the diagonal.
  double least_value(std::span<const Facts> arguments) const override {
    double least = -kInfinity;
    for (Index i = 0; i < rank(); ++i) least = std::max(least, arguments[i * (rank() + 1)].range.low);
    return least;
  }
};

Value build_lambda_max(Builder& builder, Arguments& arguments) {
  Value& matrix = arguments[0];
  const Index order = matrix.shape.rows;
  require_symmetric(builder, matrix);
  require_quick_to_decompose(matrix, order);
  return reduce(builder, largest_eigenvalue_operation(order), std::move(matrix));
}

Value build_lambda_min(Builder& builder, Arguments& arguments) {
  arguments[0] = builder.scale(std::move(arguments[0]), -1);
  return builder.scale(build_lambda_max(builder, arguments), -1);
}

}  // namespace

OperationPtr largest_eigenvalue_operation(Index order) { return std::make_shared<LargestEigenvalue>(order); }

Function lambda_max_function() {
  return {"lambda_max(M)", {1}, {R"(\lambda_{\max}\left(#1\right))"}, build_lambda_max};
}
Function lambda_min_function() {
  return {"lambda_min(M)", {1}, {R"(\lambda_{\min}\left(#1\right))"}, build_lambda_min};
}

}  // namespace minorant
