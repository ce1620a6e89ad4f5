#include "graph/curvature.hpp"

#include "graph/chain_rule.hpp"

namespace minorant {

Curvature Curvature::weighted(const Vector& weights) const {
  Curvature result = *this;
  spread_over_arguments(weights, diagonal, result.diagonal);
  spread_over_arguments(weights, crossed, result.crossed);
  for (RankOne& part : result.rank_ones) spread_over_arguments(weights, part.weight, part.weight);
  return result;
}

Curvature Curvature::absolute() const {
  Curvature result{diagonal.cwiseAbs(), {}, crossed.cwiseAbs()};
  for (const RankOne& part : rank_ones)
    result.rank_ones.push_back({part.direction.cwiseAbs(), part.weight.cwiseAbs()});
  return result;
}

void Curvature::drop_infinities() {
  const auto finite_or_zero = [](double number) { return std::isfinite(number) ? number : 0; };
  diagonal = diagonal.unaryExpr(finite_or_zero);
  for (RankOne& part : rank_ones) part.weight = part.weight.unaryExpr(finite_or_zero);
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
  return image;
}

}  // namespace minorant
