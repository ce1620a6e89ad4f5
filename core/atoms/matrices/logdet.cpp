// ln det S of a positive definite S = LLᵀ. Its gradient is S⁻¹, and its Hessian's form is −‖L⁻¹HL⁻ᵀ‖².
#include "atoms/matrices/symmetric.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

class LogDeterminant final : public Operation {
 public:
  explicit LogDeterminant(Index order) : order_(order) {}
  OperationKind kind() const override { return OperationKind::kOther; }
  double cost(Index arguments) const override {
    return 2 * static_cast<double>(arguments) * static_cast<double>(order_ + 8);
  }
  std::optional<Interior> interior() const override { return Interior{.of_eigenvalues = true}; }

  void evaluate(const Vector& in, Vector& out) const override {
    const std::optional<Eigen::MatrixXd> root = root_of(in);
    out[0] = root ? 0 : kNone;
    for (Index i = 0; root && i < order_; ++i) out[0] += 2 * std::log((*root)(i, i));
  }

  void differentiate(const Vector& in, const Vector& /*out*/, Vector& partials) const override {
    const Matrix inverse = inverse_root(in);
    const Matrix transposed = inverse.transpose();
    const Matrix product = transposed * inverse;
    partials = flat(product);
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

  // The factor is exact for entries that are off by about ε·√(SᵢᵢSⱼⱼ). To first order the value moves by
  // ⟨|S⁻¹|, errors⟩, and the rest is of the order of the square of that.
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    Vector partials;
    differentiate(in, out, partials);
    double moved = 0;
    for (Index j = 0; j < in.size(); ++j) {
      const double size = std::sqrt(in[j / order_ * (order_ + 1)]) * std::sqrt(in[j % order_ * (order_ + 1)]);
      moved += std::abs(partials[j]) * (errors[j] + 2 * kEpsilon * size);
    }
    double logarithms = 0;
    for (Index i = 0; i < order_; ++i) logarithms += std::abs(std::log(in[i * (order_ + 1)]));
    return Vector::Constant(1, moved < 1 ? moved / (1 - moved) + kEpsilon * logarithms : kInfinity);
  }

  Curvature curvature(const Vector& in, const Vector& /*out*/, const Vector& /*partials*/) const override {
    const Matrix basis = inverse_root(in).transpose();
    return {.diagonal = Vector::Zero(in.size()),
            .is_singular = true,
            .spectral = SpectralCurvature{basis, basis, Matrix::Constant(order_, order_, -1)}};
  }

  // By Hadamard's inequality the determinant is at most the product of the diagonal.
  Facts deduce(std::span<const Facts> arguments) const override {
    Facts result = Facts::unknown({-kInfinity, 0});
    for (Index i = 0; i < order_; ++i) result.range.high += std::log(arguments[i * (order_ + 1)].range.high);
    result.smooth = std::all_of(arguments.begin(), arguments.end(), [](const Facts& u) { return u.smooth; });
    if (std::all_of(arguments.begin(), arguments.end(), [](const Facts& u) { return u.curvature.is_zero(); }))
      result.curvature = bending(arguments);
    return result;
  }

  double steepness(std::span<const Facts> /*arguments*/) const override { return kInfinity; }
  Interval bending(std::span<const Facts> /*arguments*/) const override { return {-kInfinity, 0}; }

 private:
  std::optional<Square> root_of(const Vector& in) const { return cholesky_root(symmetric_part(in, order_)); }

  Matrix inverse_root(const Vector& in) const {
    const std::optional<Square> root = root_of(in);
    return root ? inverse_of_root(*root) : Square::Constant(order_, order_, kNone);
  }

  Index order_;
};

Value build_logdet(Builder& builder, Arguments& arguments) {
  Value& matrix = arguments[0];
  if (matrix.shape.is_scalar()) return find_function("log")->build(builder, arguments);
  const Index order = matrix.shape.rows;
  require_symmetric(builder, matrix);
  require_quick_to_decompose(matrix, order);
  Value result = builder.apply(std::make_shared<LogDeterminant>(order), std::move(matrix), {});
  if (result.is_data() && result.data->hasNaN())
    throw Error(message("not-definite", "logdet needs a positive definite matrix, and this one is not."));
  return result;
}

}  // namespace

Function logdet_function() { return {"logdet(M)", {1}, {R"(\ln\det\left(#1\right))"}, build_logdet}; }

}  // namespace minorant
