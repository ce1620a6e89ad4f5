// Semidefinite matrices, with U∘V = (UV + VU)/2. The scaling is an R with R⁻¹SR⁻ᵀ = RᵀYR = Λ, which is
// diagonal, and W⁻² takes X to GXG with G = R⁻ᵀR⁻¹.
#include <map>

#include "interior/block.hpp"

namespace minorant::interior {
namespace {

class Semidefinite final : public Block {
 public:
  Semidefinite(Index first_row, Index rows) : Block(first_row, rows), order_(order_of(rows)) {}

  Vector unit() const override { return entries_of(Square::Identity(order_, order_)); }
  Vector eigenvalues(const Vector& v) const override { return eigenvalues_of(matrix(v)); }

  Vector inverse(const Vector& v) const override {
    const Square half = inverse_root(v);
    return entries_of(minorant::times(half.transpose(), half));
  }

  Vector mapped(const Vector& v, const std::function<double(double)>& map) const override {
    Eigenpairs pairs = eigenpairs_of(matrix(v));
    for (double& value : pairs.values) value = map(value);
    return entries_of(pairs.with_values(pairs.values));
  }

  double shortfall(const Vector& v, const Vector& change) const override {
    return -eigenvalues_of(congruence(inverse_root(v), matrix(change)))[0];
  }

  // S·u, for the eigenvectors u of Y whose eigenvalues are more than rounding.
  SparseMatrix product_by(const Vector& y) const override {
    const Eigenpairs pairs = eigenpairs_of(matrix(y));
    const Index rank = (pairs.values.array() > 1e-9 * pairs.values[order_ - 1]).count();
    SparseRows rows(rank * order_, size);
    for (Index k = 0; k < rank * order_; ++k) {
      for (Index j = 0; j < order_; ++j)
        rows.add(k % order_ * order_ + j, pairs.vectors(j, order_ - 1 - k / order_));
      rows.end_row();
    }
    return rows.finish();
  }

  // With S = LLᵀ and LᵀYL = VΛ²Vᵀ, R = LVΛ^−½.
  bool scale(const Vector& s, const Vector& y) override {
    const std::optional<Square> root = cholesky_root(matrix(s));
    if (!root) return false;
    const Eigenpairs pairs = eigenpairs_of(congruence(root->transpose(), matrix(y)));
    if (!(pairs.values[0] > 0)) return false;
    scaled_ = pairs.values.cwiseSqrt();
    to_dual_ = minorant::times(*root, pairs.vectors).transpose();
    to_primal_ = minorant::times(pairs.vectors.transpose(), inverse_of_root(*root));
    for (Index i = 0; i < order_; ++i) {
      to_dual_.row(i) /= std::sqrt(scaled_[i]);
      to_primal_.row(i) *= std::sqrt(scaled_[i]);
    }
    return true;
  }

  Vector second_order_term(const Vector& ds, const Vector& dy) const override {
    Square product = matrix(
        entries_of(minorant::times(congruence(to_primal_, matrix(ds)), congruence(to_dual_, matrix(dy)))));
    for (Index k = 0; k < size; ++k) product(k) *= 2 / (scaled_[k / order_] + scaled_[k % order_]);
    return entries_of(congruence(to_primal_.transpose(), product));
  }

  // ⟨Aᵢ, G·Aⱼ·G⟩ for the matrices A in the columns of J. One with few entries is not multiplied in full.
  void add_to(Saddle& system, const SparseMatrix& jacobian, Index variable) override {
    system.add(variable, variable, 1);
    if (columns_.empty()) read_columns(jacobian);
    const Square g = minorant::times(to_primal_.transpose(), to_primal_);
    Square image(order_, order_);
    for (auto column = columns_.begin(); column != columns_.end(); ++column) {
      const bool is_sparse = static_cast<Index>(column->second.size()) <= order_;
      image.setZero();
      for (const auto& [k, value] : column->second) {
        if (!is_sparse) image(k) = value;
        for (Index j = 0; is_sparse && j < order_; ++j)
          image.col(j) += value * g(j, k / order_) * g.col(k % order_);
      }
      if (!is_sparse) image = congruence(g, image);
      for (auto other = column; other != columns_.end(); ++other) {
        double sum = 0;
        for (const auto& [k, value] : other->second) sum += value * image(k);
        system.add(other->first, column->first, sum);
      }
    }
  }

  void load(const Vector& b, Vector& right) const override {
    const Vector image = weighted(b);
    for (const auto& [column, entries] : columns_) {
      for (const auto& [k, value] : entries) right[column] += value * image[k];
    }
  }

  Vector unload(const Vector& b, const Vector& solution) const override {
    Vector change = -b;
    for (const auto& [column, entries] : columns_) {
      for (const auto& [k, value] : entries) change[k] += value * solution[column];
    }
    return weighted(change);
  }

 private:
  Square matrix(const Vector& v) const { return symmetric_part(v, order_); }

  Square inverse_root(const Vector& v) const {
    const std::optional<Square> root = cholesky_root(matrix(v));
    return root ? inverse_of_root(*root) : Square::Constant(order_, order_, kNone);
  }

  Vector weighted(const Vector& v) const {
    return entries_of(congruence(to_primal_.transpose(), congruence(to_primal_, matrix(v))));
  }

  void read_columns(const SparseMatrix& jacobian) {
    for (Index k = 0; k < size; ++k) {
      for (SparseMatrix::InnerIterator entry(jacobian, first + k); entry; ++entry)
        columns_[entry.col()].emplace_back(k, entry.value());
    }
  }

  Index order_;
  std::map<Index, std::vector<std::pair<Index, double>>> columns_;
  // Λ, R⁻¹ and Rᵀ.
  Vector scaled_;
  Square to_primal_;
  Square to_dual_;
};

}  // namespace

std::unique_ptr<Block> make_semidefinite(Index first, Index size) {
  return std::make_unique<Semidefinite>(first, size);
}

}  // namespace minorant::interior
