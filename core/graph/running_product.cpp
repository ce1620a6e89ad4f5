#include "graph/running_product.hpp"

#include "common/lanes.hpp"
#include "common/products.hpp"

namespace minorant {
namespace {

// Updates of the size of u that may pile up before the product is computed afresh.
constexpr double kMostWear = 64;
// The share of the columns past which a full product is cheaper, with and without symmetry.
constexpr double kMostOfSymmetric = 0.55;
constexpr double kMostOfAny = 0.85;

struct Census {
  Index nonzero = 0;
  Index changed = 0;
  double magnitude = 0;  // ‖u‖∞, not counting NaN
};

Census take_census(const double* u, const double* last, Index size) {
  LaneBits nonzero = {};
  LaneBits changed = {};
  Lanes largest = {};
  const auto count = [&](Lanes now, Lanes before) {
    nonzero -= now != 0;
    changed -= now != before;
    largest = greater_lanes(largest, greater_lanes(now, -now));
  };
  Index i = 0;
  for (; i + 2 <= size; i += 2) count(load_lanes(u + i), load_lanes(last + i));
  if (i < size) count(Lanes{u[i], 0}, Lanes{last[i], 0});
  return {static_cast<Index>(nonzero[0] + nonzero[1]), static_cast<Index>(changed[0] + changed[1]),
          std::max(largest[0], largest[1])};
}

}  // namespace

RunningProduct::RunningProduct(const LinearMap& map, bool transposed)
    : matrix_(transposed ? map.dense_transposed() : *map.dense()),
      columns_(transposed ? *map.dense() : map.dense_transposed()),
      half_(map.symmetric_half()),
      last_(Vector::Zero(matrix_.cols())),
      product_(Vector::Zero(matrix_.rows())),
      changed_(static_cast<std::size_t>(last_.size()) + 1),
      changes_(changed_.size()) {}

const Vector& RunningProduct::operator()(const double* u) {
  const Index size = last_.size();
  const Census census = take_census(u, last_.data(), size);
  const bool afresh = census.changed >= census.nonzero || !(wear_ <= kMostWear * census.magnitude) ||
                      census.magnitude == kInfinity;
  const auto columns = static_cast<double>(afresh ? census.nonzero : census.changed);
  if (columns > (half_ != nullptr ? kMostOfSymmetric : kMostOfAny) * static_cast<double>(size)) {
    multiply_in_full(u);
  } else {
    if (afresh) {
      last_.setZero();
      product_.setZero();
      wear_ = 0;
    }
    add_changes(u);
  }
  wear_ += census.magnitude;
  last_ = Eigen::Map<const Vector>(u, size);
  // An overflow would stay in the product after u had come back.
  if (!std::isfinite(product_.sum())) wear_ = kNone;
  return product_;
}

void RunningProduct::multiply_in_full(const double* u) {
  product_.setZero();
  wear_ = 0;
  if (half_ != nullptr) {
    half_->add_product(1, u, product_.data());
  } else if (matrix_.cols() >= matrix_.rows()) {
    add_dense_product(matrix_, 1, u, product_.data());
  } else {
    add_dense_transposed_product(columns_, 1, u, product_.data());
  }
}

void RunningProduct::add_changes(const double* u) {
  const double* last = last_.data();
  Index* changed = changed_.data();
  double* changes = changes_.data();
  Index count = 0;
  for (Index i = 0, size = last_.size(); i < size; ++i) {
    const double change = u[i] - last[i];
    changed[count] = i;
    changes[count] = change;
    count += static_cast<Index>(change != 0);
  }
  add_rows(columns_, changed, changes, count, product_.data());
}

}  // namespace minorant
