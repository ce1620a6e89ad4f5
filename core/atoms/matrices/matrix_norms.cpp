// The spectral norm and the nuclear norm. Each is the support function of the other's unit ball.
#include "atoms/matrices/matrix_norms.hpp"

#include "atoms/matrices/spectral.hpp"
#include "atoms/matrices/symmetric.hpp"

namespace minorant {
namespace {

class SpectralNorm final : public SpectralFunction {
 public:
  explicit SpectralNorm(Shape shape) : SpectralFunction(shape, true) {}
  double parameter() const override { return kInfinity; }
  double steepness(std::span<const Facts> /*arguments*/) const override { return 1; }

 private:
  double value_of(const Vector& eigenvalues) const override { return eigenvalues[eigenvalues.size() - 1]; }

  Vector slopes_of(const Vector& eigenvalues, double /*rounding*/) const override {
    Vector slopes = Vector::Zero(eigenvalues.size());
    if (value_of(eigenvalues) > 0) slopes[slopes.size() - 1] = 1;
    return slopes - slopes.reverse();
  }

  bool has_tie(const Vector& eigenvalues, double rounding) const override {
    return value_of(eigenvalues) - eigenvalues[eigenvalues.size() - 2] <= rounding;
  }

  // The singular values add up to at most 1.
  Projected project_eigenvalues(const Vector& eigenvalues) const override {
    const Index n = eigenvalues.size();
    if (eigenvalues.tail(rank()).sum() <= 1) return {eigenvalues, Vector::Ones(n), Vector::Zero(n)};
    const Projected top = project_on_weights(eigenvalues.tail(rank()));
    const auto mirrored = [&](const Vector& upper, double sign) {
      Vector all = Vector::Zero(n);
      all.tail(rank()) = upper;
      all.head(rank()) = sign * upper.reverse();
      return all;
    };
    return {mirrored(top.values, -1), mirrored(top.free, 1), mirrored(top.tied, -1) / std::sqrt(2.0)};
  }
};

// A symmetric matrix of two diagonal blocks, of which the first has this order.
Value symmetric_unknown(Conditions& conditions, const Square& start, Index first_order) {
  const Index n = start.rows();
  std::vector<Index> entries(n * n, 0);
  std::vector<double> numbers;
  for (Index i = 0; i < n; ++i) {
    for (Index j = i < first_order ? 0 : first_order; j <= i; ++j) {
      numbers.push_back(start(i, j));
      entries[i * n + j] = entries[j * n + i] = static_cast<Index>(numbers.size());
    }
  }
  Builder& builder = conditions.builder();
  const auto count = static_cast<Index>(numbers.size());
  Value unknowns = conditions.unknown(Eigen::Map<const Vector>(numbers.data(), count));
  return builder.gather(builder.stack(pair_of(Value::of(0), std::move(unknowns)), {count + 1, 1}), entries,
                        {n, n});
}

class NuclearNorm final : public SpectralFunction {
 public:
  explicit NuclearNorm(Shape shape) : SpectralFunction(shape, true), rows_(shape.rows) {}
  double parameter() const override { return 1; }
  double steepness(std::span<const Facts> /*arguments*/) const override {
    return std::sqrt(static_cast<double>(rank()));
  }

  // ‖M‖_* is the least half trace of a semidefinite [U, M; Mᵀ, V]. U and V start as √(MMᵀ) and √(MᵀM), and
  // take half of the room that the bound leaves.
  void bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const override {
    Builder& builder = conditions.builder();
    const Index n = order();
    const Value dilation = symmetric_of(builder, argument);
    const Eigenpairs pairs = eigenpairs_of(symmetric_part(conditions.at_start(dilation), n));
    const double room = std::max(conditions.at_start(bounds)[0] - pairs.values.lpNorm<1>() / 2, 0.0);
    const Square start = pairs.with_values(pairs.values.array().abs() + room / static_cast<double>(n));
    const Value corners = symmetric_unknown(conditions, start, rows_);
    conditions.require(ConeKind::kSemidefinite, add(builder, pair_of(corners, dilation)));
    Arguments traced{corners};
    conditions.at_most(builder.scale(find_function("trace")->build(builder, traced), 0.5), bounds);
  }

 private:
  double value_of(const Vector& eigenvalues) const override {
    return eigenvalues.tail(rank()).cwiseAbs().sum();
  }

  Vector slopes_of(const Vector& eigenvalues, double rounding) const override {
    Vector slopes = Vector::Zero(eigenvalues.size());
    slopes.tail(rank()) = (eigenvalues.tail(rank()).array() > rounding).cast<double>();
    return slopes - slopes.reverse();
  }

  bool has_tie(const Vector& eigenvalues, double rounding) const override {
    return eigenvalues[eigenvalues.size() - rank()] <= rounding;
  }

  // No singular value is above 1.
  Projected project_eigenvalues(const Vector& eigenvalues) const override {
    return {eigenvalues.cwiseMax(-1).cwiseMin(1), (eigenvalues.array().abs() < 1).cast<double>(),
            Vector::Zero(eigenvalues.size())};
  }

  Index rows_;
};

// √λmax(AᵀA), along the shorter side, so that a table may have any number of rows.
double spectral_norm_of_data(Builder& builder, const Value& matrix) {
  require_decomposable(matrix);
  const double size = flat(*matrix.data).lpNorm<Eigen::Infinity>();
  if (size == 0) return 0;
  const Matrix scaled = *matrix.data / size;
  const Matrix turned = scaled.transpose();
  Value gram = Value::of(scaled.rows() < scaled.cols() ? Matrix(scaled * turned) : Matrix(turned * scaled));
  const OperationPtr largest = largest_eigenvalue_operation(gram.shape.rows);
  return size * std::sqrt((*reduce(builder, largest, std::move(gram)).data)(0));
}

Value build_nuclear(Builder& builder, Arguments& arguments) {
  const Shape shape = arguments[0].shape;
  if (!shape.is_matrix()) return find_function("norm")->build(builder, arguments);
  require_quick_to_decompose(arguments[0], shape.rows + shape.cols);
  return reduce(builder, nuclear_norm_operation(shape), std::move(arguments[0]));
}

}  // namespace

OperationPtr spectral_norm_operation(Shape shape) { return std::make_shared<SpectralNorm>(shape); }
OperationPtr nuclear_norm_operation(Shape shape) { return std::make_shared<NuclearNorm>(shape); }

Value spectral_norm(Builder& builder, Value matrix) {
  if (matrix.is_data()) return Value::of(spectral_norm_of_data(builder, matrix));
  const Shape shape = matrix.shape;
  require_quick_to_decompose(matrix, shape.rows + shape.cols);
  return reduce(builder, spectral_norm_operation(shape), std::move(matrix));
}

Function nuclear_function() { return {"nuclear(M)", {1}, {R"({\left\|#1\right\|_{*}})"}, build_nuclear}; }

}  // namespace minorant
