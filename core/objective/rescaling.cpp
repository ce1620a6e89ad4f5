#include "objective/rescaling.hpp"

#include <cmath>
#include <memory>

#include "common/orthonormal_basis.hpp"

namespace minorant {

void Rescaling::orthonormalise(bool forced) {
  constexpr double kWideSpread = 100;
  constexpr double kDependent = 1e-13;
  const LinearMap& original = model_.jacobian();
  const Vector importance = model_.form().importance();
  Eigen::MatrixXd weighted = Eigen::MatrixXd::Zero(original.rows(), original.cols());
  for (Index leaf = 0; leaf < original.rows(); ++leaf) {
    original.for_each_in_row(
        leaf, [&](Index col, double value) { weighted(leaf, col) = importance[leaf] * value; });
  }
  OrthonormalBasis found = orthonormal_basis(std::move(weighted), kDependent);
  if (found.basis.size() == 0 || (!forced && std::max(found.condition, found.spread) <= kWideSpread)) return;
  basis_ = std::move(found.basis);
  dual_basis_ = std::move(found.dual);
  auto product = std::make_shared<Matrix>(Matrix::Zero(original.rows(), basis_.cols()));
  for (Index leaf = 0; leaf < original.rows(); ++leaf) {
    original.for_each_in_row(leaf,
                             [&](Index col, double value) { product->row(leaf) += value * basis_.row(col); });
  }
  jacobian_ = LinearMap(std::move(product));
  unit_ = 1;
  condition_ = found.condition;
}

Vector Rescaling::step_in_x(const ConstVectorRef& z) const {
  if (basis_.size() == 0) return unit_ * z;
  return unit_ * (basis_ * z);
}

Vector Rescaling::gradient_in_x(const ConstVectorRef& gradient) const {
  if (basis_.size() == 0) return gradient / unit_;
  return (dual_basis_ * gradient) / unit_;
}

}  // namespace minorant
