// Global hypodifferential descent (Dolgopolik), for a convex piecewise-affine f. It needs no line search.
//   (v, a) = argmin ‖(v, a)‖ over df(x),   x⁺ = x + v/a
// Each step lowers f by at least ‖(v, a)‖²/|a|, and the method ends after finitely many.
// If a = 0 while v ≠ 0, f is unbounded below.
#include "methods/descent/descent.hpp"
#include "methods/descent/descent_needs.hpp"

namespace minorant {
namespace {

class GlobalDescent final : public Descent {
 public:
  explicit GlobalDescent(const Setting& setting) : Descent(setting, Extent::kWhole, /*may_rescale=*/true) {}

 private:
  // Dividing by a small a magnifies any error in v, so a step that raises f is refused.
  bool choose_step(const Iterate& here, int /*k*/, Plan& plan) override {
    return shortest().a() < 0 && descend(here, -1 / shortest().a(), here.value, plan);
  }
};

}  // namespace

MethodKind global_hypodifferential_kind() {
  return descent_kind<DescentNeed::kPiecewiseAffine>("global-hypodifferential", construct<GlobalDescent>);
}

}  // namespace minorant
