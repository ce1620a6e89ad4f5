// d = t·Σ xᵢ ln xᵢ on the simplex of total t, 1-strongly convex in ℓ₁ by Pinsker's inequality.
// The dual point is t·(1 + ln x), so the step is xᵢ·exp(−αgᵢ/t), normalised.
#include "common/exponential.hpp"
#include "methods/framework/geometry.hpp"

namespace minorant {
namespace {

class Entropy final : public Geometry {
 public:
  explicit Entropy(double total) : total_(total) {}
  double p() const override { return 1; }

  std::optional<Message> misfit() const override {
    if (total_ > 0) return std::nullopt;
    return message("entropy-needs-simplex", "The entropy geometry needs a simplex as the set.");
  }

  std::optional<Message> remark_on_start(const Vector& x) const override {
    if (x.minCoeff() > 0) return std::nullopt;
    return message(
        "entropy-start-on-face",
        "The start has a zero coordinate, so entropic mirror descent stays on that face of the simplex.");
  }

  double divergence(const Vector& u, const Vector& x) const override {
    double sum = 0;
    for (Index i = 0; i < u.size(); ++i)
      sum += (u[i] > 0 ? u[i] * (std::log(u[i]) - std::log(x[i])) : 0) + (x[i] - u[i]);
    return total_ * std::max(sum, 0.0);
  }

  Vector to_dual(const Vector& x) const override {
    return x.unaryExpr([&](double entry) { return total_ * (1 + std::log(entry)); });
  }

  void to_primal(Vector& dual, Vector& x) const override {
    const double top = dual.maxCoeff();
    const double scale = total_ / exponentiate(dual, top, 1 / total_, x);
    x *= scale;
    dual = (dual.array() - top) + total_ * (1 + std::log(scale));
  }

 private:
  double total_;
};

}  // namespace

std::unique_ptr<Geometry> make_entropy_geometry(const Set& set, double /*unused*/) {
  return std::make_unique<Entropy>(set.simplex_total().value_or(0));
}

}  // namespace minorant
