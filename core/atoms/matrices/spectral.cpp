#include "atoms/matrices/spectral.hpp"

#include "atoms/matrices/symmetric.hpp"
#include "common/norms.hpp"

namespace minorant {

// M = left·diag(values)·rightᵀ. All are NaN unless M is finite.
struct SpectralFunction::Spectrum {
  Vector values;
  double rounding = 0;
  Matrix left;
  Matrix right;
};

SpectralFunction::Spectrum SpectralFunction::decompose(const Vector& in, bool with_vectors) const {
  Spectrum spectrum;
  const Index n = order();
  Eigen::MatrixXd symmetric = is_dilated_ ? Eigen::MatrixXd::Zero(n, n) : symmetric_part(in, n);
  // The solver reads the lower triangle.
  if (is_dilated_)
    symmetric.bottomLeftCorner(shape_.cols, shape_.rows) =
        Eigen::Map<const Eigen::MatrixXd>(in.data(), shape_.cols, shape_.rows);
  Eigenpairs pairs = with_vectors ? eigenpairs_of(symmetric) : Eigenpairs{eigenvalues_of(symmetric), {}};
  spectrum.values = std::move(pairs.values);
  spectrum.rounding =
      4 * std::sqrt(static_cast<double>(n)) * kEpsilon * spectrum.values.lpNorm<Eigen::Infinity>();
  if (!with_vectors) return spectrum;
  spectrum.left = pairs.vectors.topRows(shape_.rows);
  spectrum.right = pairs.vectors.bottomRows(shape_.cols);
  return spectrum;
}

Value SpectralFunction::symmetric_of(Builder& builder, const Value& argument) const {
  const Index n = order();
  const Index first_column = n - shape_.cols;
  SparseRows placed(n * n, shape_.size());
  for (Index k = 0; k < n * n; ++k) {
    for (const auto& [row, column] : {std::pair(k / n, k % n), std::pair(k % n, k / n)}) {
      if (row < shape_.rows && column >= first_column)
        placed.add(row * shape_.cols + column - first_column, is_dilated_ ? 1 : 0.5);
    }
    placed.end_row();
  }
  return builder.transform(LinearMap(placed.finish()), argument, {n, n});
}

void SpectralFunction::bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const {
  Builder& builder = conditions.builder();
  conditions.require(ConeKind::kSemidefinite, subtract(builder, times_identity(builder, bounds, order()),
                                                       symmetric_of(builder, argument)));
}

Vector SpectralFunction::assemble(const Spectrum& spectrum, const Vector& g) const {
  const Matrix scaled = g.asDiagonal() * spectrum.right.transpose();
  const Matrix product = spectrum.left * scaled;
  return flat(product);
}

// A change of M stands twice in the dilation.
Curvature SpectralFunction::derivative(const Spectrum& spectrum, const Vector& g,
                                       const Vector& at_ties) const {
  Matrix weights(order(), order());
  for (Index i = 0; i < order(); ++i) {
    for (Index j = 0; j < order(); ++j) {
      const double gap = spectrum.values[i] - spectrum.values[j];
      weights(i, j) =
          std::abs(gap) > spectrum.rounding ? (g[i] - g[j]) / gap : std::min(at_ties[i], at_ties[j]);
    }
  }
  return {.diagonal = Vector::Zero(shape_.size()),
          .spectral = SpectralCurvature{spectrum.left, spectrum.right, (is_dilated_ ? 2 : 1) * weights}};
}

double SpectralFunction::cost(Index /*arguments*/) const {
  const auto n = static_cast<double>(order());
  return 8 * n * n * (n + 30);
}

void SpectralFunction::evaluate(const Vector& in, Vector& out) const {
  out[0] = value_of(decompose(in, false).values);
}

void SpectralFunction::differentiate(const Vector& in, const Vector& /*out*/, Vector& partials) const {
  const Spectrum spectrum = decompose(in, true);
  partials = assemble(spectrum, slopes_of(spectrum.values, spectrum.rounding));
}

bool SpectralFunction::is_at_kink(const Vector& in, const Vector& /*out*/, Index /*output*/) const {
  const Spectrum spectrum = decompose(in, false);
  return has_tie(spectrum.values, spectrum.rounding);
}

// The computed eigenvalues are those of a matrix that is off by a few ε of its size.
Vector SpectralFunction::uncertainty(const Vector& in, const Vector& /*out*/, const Vector& errors) const {
  const double own = 2 * std::sqrt(static_cast<double>(order())) * kEpsilon * p_norm(in, 2);
  return Vector::Constant(1, steepness({}) * (p_norm(errors, 2) + own));
}

Curvature SpectralFunction::curvature(const Vector& in, const Vector& /*out*/,
                                      const Vector& /*partials*/) const {
  const Spectrum spectrum = decompose(in, true);
  Curvature result =
      derivative(spectrum, slopes_of(spectrum.values, spectrum.rounding), Vector::Zero(order()));
  result.is_singular = true;
  return result;
}

Facts SpectralFunction::deduce(std::span<const Facts> arguments) const {
  Vector sizes(arguments.size());
  Vector slopes(arguments.size());
  bool is_affine = true;
  for (Index j = 0; j < sizes.size(); ++j) {
    sizes[j] = arguments[j].range.magnitude();
    slopes[j] = arguments[j].slope.magnitude();
    is_affine = is_affine && arguments[j].curvature.is_zero();
  }
  const double gain = steepness(arguments);
  Facts result = Facts::unknown({least_value(arguments), gain * p_norm(sizes, 2)});
  result.slope = Interval::around_zero(gain * p_norm(slopes, 2));
  if (is_affine) result.curvature = bending(arguments);
  return result;
}

double SpectralFunction::least_value(std::span<const Facts> arguments) const {
  double least = 0;
  for (const Facts& u : arguments) least = std::max(least, u.range.mignitude());
  return least;
}

Vector SpectralFunction::project(const Vector& y) const {
  const Spectrum spectrum = decompose(y, true);
  return assemble(spectrum, project_eigenvalues(spectrum.values).values);
}

Curvature SpectralFunction::derivative_of_projection(const Vector& y) const {
  const Spectrum spectrum = decompose(y, true);
  const Projected projected = project_eigenvalues(spectrum.values);
  Curvature result = derivative(spectrum, projected.values, projected.free);
  if (!projected.tied.isZero(0))
    result.rank_ones = {{assemble(spectrum, projected.tied), Vector::Constant(1, is_dilated_ ? -2 : -1)}};
  return result;
}

// The greatest few, less one threshold. They are measured from the top, so that a large one does not swallow
// the 1.
SpectralFunction::Projected SpectralFunction::project_on_weights(const Vector& ascending) {
  const Index n = ascending.size();
  const Vector below = ascending.array() - ascending[n - 1];
  Index count = 1;
  double excess = -1;
  for (; count < n && below[n - 1 - count] * static_cast<double>(count) > excess; ++count)
    excess += below[n - 1 - count];
  Projected result{Vector::Zero(n), Vector::Zero(n), {}};
  result.values.tail(count) = below.tail(count).array() - excess / static_cast<double>(count);
  result.free.tail(count).setOnes();
  result.tied = result.free / std::sqrt(static_cast<double>(count));
  return result;
}

}  // namespace minorant
