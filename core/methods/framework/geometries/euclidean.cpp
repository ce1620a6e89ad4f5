// d = ½‖x‖₂², for which the mirror step is the projected subgradient step.
#include "methods/framework/geometry.hpp"

namespace minorant {
namespace {

class Euclidean final : public Geometry {
 public:
  explicit Euclidean(const Set& set) : set_(set) {}
  double p() const override { return 2; }
  double divergence(const Vector& u, const Vector& x) const override { return (u - x).squaredNorm() / 2; }
  Vector to_dual(const Vector& x) const override { return x; }

  void to_primal(Vector& dual, Vector& x) const override {
    set_.project(dual);
    x = dual;
  }

 private:
  const Set& set_;
};

}  // namespace

std::unique_ptr<Geometry> make_euclidean_geometry(const Set& set, double /*unused*/) {
  return std::make_unique<Euclidean>(set);
}

}  // namespace minorant
