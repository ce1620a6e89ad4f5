// ‖v₁‖ ≤ v₀. The eigenvalues of v are v₀ ± ‖v₁‖, and u∘v = (⟨u, v⟩, u₀v₁ + v₀u₁).
// W has the eigenvalues η·κ and η/κ along (1, ±w), and η across them. Kept apart, they never cancel.
#include "common/norms.hpp"
#include "interior/block.hpp"

namespace minorant::interior {
namespace {

class SecondOrder final : public Block {
 public:
  using Block::Block;

  Vector unit() const override { return Vector::Unit(size, 0); }

  Vector eigenvalues(const Vector& v) const override {
    const double length = p_norm(v.tail(size - 1), 2);
    Vector both(2);
    both << v[0] - length, v[0] + length;
    return both;
  }

  Vector inverse(const Vector& v) const override { return reflected(v) / root(v) / root(v); }

  Vector mapped(const Vector& v, const std::function<double(double)>& map) const override {
    const double length = p_norm(v.tail(size - 1), 2);
    const double low = map(v[0] - length);
    const double high = map(v[0] + length);
    Vector image = (length > 0 ? (high - low) / (2 * length) : 0) * v;
    image[0] = (low + high) / 2;
    return image;
  }

  // By the hyperbolic rotation that takes v to the unit.
  double shortfall(const Vector& v, const Vector& change) const override {
    const double length = root(v);
    const Vector u = v / length;
    const double along = reflected(u).dot(change);
    const Vector across = change - (along + change[0]) / (u[0] + 1) * u;
    return (p_norm(across.tail(size - 1), 2) - along) / length;
  }

  SparseMatrix product_by(const Vector& y) const override {
    SparseRows rows(size, size);
    for (Index i = 0; i < size; ++i) {
      for (Index j = 0; i == 0 && j < size; ++j) rows.add(j, y[j]);
      if (i > 0) rows.add(0, y[i]);
      if (i > 0) rows.add(i, y[0]);
      rows.end_row();
    }
    return rows.finish();
  }

  bool scale(const Vector& s, const Vector& y) override {
    if (!(root(s) > 0 && root(y) > 0 && s[0] > 0 && y[0] > 0)) return false;
    const Vector unit_s = s / root(s);
    const Vector unit_y = y / root(y);
    axis_ = (unit_s + reflected(unit_y)) / std::sqrt(2 + 2 * unit_s.dot(unit_y));
    axis_[0] = 0;
    const double length = axis_.norm();
    axis_ = length > 0 ? Vector(axis_ / length) : Vector::Unit(size, 1);
    kappa_ = length + std::hypot(1, length);
    eta_ = std::sqrt(root(s) / root(y));
    scaled_ = times_scaling(y, eta_, kappa_);
    return true;
  }

  // W⁻¹·u, where (Wy)∘u = (W⁻¹ds)∘(W·dy).
  Vector second_order_term(const Vector& ds, const Vector& dy) const override {
    const Vector a = times_scaling(ds, 1 / eta_, 1 / kappa_);
    const Vector b = times_scaling(dy, eta_, kappa_);
    Vector product = a[0] * b + b[0] * a;
    product[0] = a.dot(b);
    const double head = inverse(scaled_).dot(product);
    Vector u = (product - head * scaled_) / scaled_[0];
    u[0] = head;
    return times_scaling(u, 1 / eta_, 1 / kappa_);
  }

  // The part of v₁ across w is the least ‖v₁ − τw‖, so its rows stay as sparse as those of J.
  void add_to(Saddle& system, const SparseMatrix& jacobian, Index variable) override {
    SparseRows along(2, jacobian.cols());
    for (const double side : {1.0, -1.0}) {
      for (Index i = 0; i < size; ++i) along.add({jacobian, first + i}, i == 0 ? 1 : side * axis_[i]);
      along.end_row();
    }
    SparseMatrix edges;
    edges = along.finish();
    place_ = system.add_row({edges, 0}, 2 * std::pow(eta_ * kappa_, 2));
    system.add_row({edges, 1}, 2 * std::pow(eta_ / kappa_, 2));
    for (Index i = 1; i < size; ++i)
      system.add(system.add_row({jacobian, first + i}, eta_ * eta_), variable, axis_[i]);
  }

  void load(const Vector& b, Vector& right) const override {
    right.segment(place_ + 1, size) = b;
    right[place_] = b[0] + axis_.dot(b);
    right[place_ + 1] = b[0] - axis_.dot(b);
  }

  Vector unload(const Vector& /*b*/, const Vector& solution) const override {
    Vector xi = solution.segment(place_ + 1, size) + (solution[place_] - solution[place_ + 1]) * axis_;
    xi[0] += solution[place_];
    return xi;
  }

 private:
  static Vector reflected(const Vector& v) {
    Vector image = -v;
    image[0] = v[0];
    return image;
  }

  // Of the determinant.
  double root(const Vector& v) const {
    const double length = p_norm(v.tail(size - 1), 2);
    return std::sqrt(v[0] - length) * std::sqrt(v[0] + length);
  }

  Vector times_scaling(const Vector& v, double eta, double kappa) const {
    const double along = axis_.dot(v);
    const double outer = kappa * (v[0] + along) / 2;
    const double inner = (v[0] - along) / kappa / 2;
    Vector image = eta * (v - along * axis_ + (outer - inner) * axis_);
    image[0] = eta * (outer + inner);
    return image;
  }

  Vector axis_;  // (0, w)
  double eta_ = 1;
  double kappa_ = 1;
  Vector scaled_;
  Index place_ = 0;
};

}  // namespace

std::unique_ptr<Block> make_second_order(Index first, Index size) {
  return std::make_unique<SecondOrder>(first, size);
}

}  // namespace minorant::interior
