// u²/v, which is convex where v > 0 and concave where v < 0. With t = u/v its gradient is (2t, −t²), and its
// Hessian's form is 2(u′ − t·v′)²/v.
#include "atoms/operations.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

class SquareOver final : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kOther; }
  double cost(Index arguments) const override { return kArithmeticCost * static_cast<double>(arguments); }
  std::optional<Interior> interior() const override { return Interior{.first_block = 1}; }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0, m = out.size(); i < m; ++i) out[i] = in[i] * (in[i] / in[m + i]);
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    for (Index i = 0, m = out.size(); i < m; ++i) {
      const double t = in[i] / in[m + i];
      partials[i] = 2 * t;
      partials[m + i] = -t * t;
    }
  }

  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }

  // By the steepest slopes within the errors.
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    Vector moved(out.size());
    for (Index i = 0, m = out.size(); i < m; ++i) {
      const double t = (std::abs(in[i]) + errors[i]) / std::max(std::abs(in[m + i]) - errors[m + i], 0.0);
      moved[i] = t * (2 * errors[i] + t * errors[m + i]);
    }
    return moved;
  }

  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override {
    const Index m = out.size();
    Curvature result{.diagonal = Vector(2 * m), .crossed = Vector(m), .is_singular = true};
    for (Index i = 0; i < m; ++i) {
      result.diagonal[i] = 2 / in[m + i];
      result.diagonal[m + i] = -2 * partials[m + i] / in[m + i];
      result.crossed[i] = -partials[i] / in[m + i];
    }
    return result;
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    const Facts& u = arguments[0];
    const Facts& v = arguments[1];
    const Interval inverse = inverse_of(v);
    const Interval t = u.range * inverse;
    Facts result;
    result.range = squared(u.range) * inverse;
    result.slope = 2 * t * u.slope + -1 * squared(t) * v.slope;
    result.curvature = 2 * t * u.curvature + -1 * squared(t) * v.curvature +
                       2 * inverse * squared(u.slope + -1 * t * v.slope);
    result.smooth = (u.smooth || u.kinks_only_at_zero) && v.smooth;
    return result;
  }

  double steepness(std::span<const Facts> arguments) const override {
    const double t = (arguments[0].range * inverse_of(arguments[1])).magnitude();
    return t * std::hypot(2, t);
  }

  // The eigenvalues are 0 and 2(1 + t²)/v.
  Interval bending(std::span<const Facts> arguments) const override {
    const Interval inverse = inverse_of(arguments[1]);
    return hull({}, 2 * inverse * (Interval::point(1) + squared(arguments[0].range * inverse)));
  }

 private:
  static Interval inverse_of(const Facts& v) {
    if (v.range.low >= 0) return reciprocals(nonnegative_part(v.range));
    return v.range.high <= 0 ? -1 * reciprocals(nonnegative_part(-1 * v.range)) : Interval::whole();
  }
};

}  // namespace

OperationPtr square_over_operation() { return std::make_shared<SquareOver>(); }

}  // namespace minorant
