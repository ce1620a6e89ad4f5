#include "interior/cones.hpp"

namespace minorant::interior {

Cones::Cones(const Program& program) : unit_(Vector::Zero(program.rows())) {
  for (const auto& [kind, first, size, purpose] : program.cones) {
    if (kind == ConeKind::kZero || kind == ConeKind::kNonnegative || size == 1) {
      for (Index i = first; i < first + size; ++i) (kind == ConeKind::kZero ? equations : signs).push_back(i);
      continue;
    }
    blocks.push_back(kind == ConeKind::kSecondOrder ? make_second_order(first, size)
                                                    : make_semidefinite(first, size));
    unit_.segment(first, size) = blocks.back()->unit();
  }
  for (const Index i : signs) unit_[i] = 1;
  degree_ = unit_.sum();
}

Vector Cones::inverse(const Vector& s) const {
  Vector y = Vector::Zero(s.size());
  for (const Index i : signs) y[i] = 1 / s[i];
  for (const auto& block : blocks) y.segment(block->first, block->size) = block->inverse(part_of(s, *block));
  return y;
}

double Cones::barrier(const Vector& s) const {
  double sum = 0;
  for (const Index i : signs) sum -= std::log(s[i]);
  for (const auto& block : blocks) {
    const Vector values = block->eigenvalues(part_of(s, *block));
    const double weight = part_of(unit_, *block).sum() / static_cast<double>(values.size());
    for (const double value : values) sum -= weight * std::log(value);
  }
  return std::isnan(sum) ? kInfinity : sum;
}

double Cones::longest_step(const Vector& v, const Vector& change) const {
  double shortfall = 0;
  for (const Index i : signs) shortfall = std::max(shortfall, -change[i] / v[i]);
  for (const auto& block : blocks) {
    const double own = block->shortfall(part_of(v, *block), part_of(change, *block));
    if (std::isnan(own)) return 0;
    shortfall = std::max(shortfall, own);
  }
  return 1 / shortfall;
}

Vector Cones::sizes(const Vector& v) const {
  Vector all = v.cwiseAbs();
  for (const auto& block : blocks)
    all.segment(block->first, block->size).setConstant(part_of(all, *block).maxCoeff());
  return all;
}

}  // namespace minorant::interior
