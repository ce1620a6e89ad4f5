#include "graph/curvature.hpp"

#include "graph/chain_rule.hpp"

namespace minorant {

Vector SpectralCurvature::times(const Vector& v) const {
  const Matrix change = Eigen::Map<const Matrix>(v.data(), left.rows(), right.rows());
  const Matrix left_transposed = left.transpose();
  const Matrix right_transposed = right.transpose();
  const Matrix turned = Matrix(left_transposed * change) * right;
  const Matrix bent = weights.cwiseProduct(turned + turned.transpose()) / 2;
  const Matrix image = Matrix(left * bent) * right_transposed;
  return flat(image);
}

Vector SpectralCurvature::direction(Index i, Index j) const {
  Matrix sum(left.rows(), right.rows());
  for (Index row = 0; row < sum.rows(); ++row)
    sum.row(row) = (left(row, i) * right.col(j) + left(row, j) * right.col(i)).transpose() / 2;
  return flat(sum);
}

Curvature Curvature::weighted(const Vector& weights) const {
  Curvature result = *this;
  spread_over_arguments(weights, diagonal, result.diagonal);
  spread_over_arguments(weights, crossed, result.crossed);
  for (RankOne& part : result.rank_ones) spread_over_arguments(weights, part.weight, part.weight);
  if (spectral) result.spectral->weights *= weights[0];
  return result;
}

Curvature Curvature::absolute() const {
  Curvature result{diagonal.cwiseAbs(), {}, crossed.cwiseAbs()};
  for (const RankOne& part : rank_ones)
    result.rank_ones.push_back({part.direction.cwiseAbs(), part.weight.cwiseAbs()});
  if (spectral) result.spectral = spectral->absolute();
  return result;
}

void Curvature::drop_infinities() {
  const auto finite_or_zero = [](double number) { return std::isfinite(number) ? number : 0; };
  diagonal = diagonal.unaryExpr(finite_or_zero);
  for (RankOne& part : rank_ones) part.weight = part.weight.unaryExpr(finite_or_zero);
  if (spectral) spectral->weights = spectral->weights.unaryExpr(finite_or_zero);
}

Vector Curvature::times(const Vector& v) const {
  Vector image = diagonal.cwiseProduct(v);
  image.head(crossed.size()) += crossed.cwiseProduct(v.tail(crossed.size()));
  image.tail(crossed.size()) += crossed.cwiseProduct(v.head(crossed.size()));
  for (const RankOne& part : rank_ones) {
    Vector along;
    spread_over_arguments(
        part.weight.cwiseProduct(gather_into_outputs(part.direction, v, part.weight.size())), part.direction,
        along);
    image += along;
  }
  if (spectral) image += spectral->times(v);
  return image;
}

}  // namespace minorant
