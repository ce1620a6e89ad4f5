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
  using Descent::Descent;

 private:
  // Dividing by a small a magnifies any error in v, so a step that raises f is refused.
  bool choose_step(const Iterate& here, int /*k*/, Plan& plan) override {
    return shortest().a() < 0 && descend(here, -1 / shortest().a(), here.value, plan);
  }
};

}  // namespace

std::unique_ptr<Descent> make_global_descent(const Objective& objective, Oracle& oracle,
                                             std::string_view scheme, double tolerance) {
  const ShortestVectorOptions options{.extent = Extent::kWhole, .scheme = scheme, .may_rescale = true};
  return std::make_unique<GlobalDescent>(objective, oracle, options, tolerance);
}

MethodKind global_hypodifferential_kind() {
  MethodKind kind = descent_kind<DescentNeed::kPiecewiseAffine>("global-hypodifferential");
  kind.make = [](const Setting& setting) -> std::unique_ptr<Method> {
    return make_global_descent(setting.objective, setting.oracle, setting.options.scheme, setting.tolerance);
  };
  return kind;
}

}  // namespace minorant
