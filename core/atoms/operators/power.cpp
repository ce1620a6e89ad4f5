#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

double raise(double base, double exponent) {
  if (exponent == 1) return base;
  if (exponent == 2) return base * base;
  if (exponent == 0.5) return std::sqrt(base);
  if (exponent == -1) return 1 / base;
  return std::pow(base, exponent);
}

double cost_of_raising(double exponent) { return exponent == 2 ? kArithmeticCost : kTranscendentalCost; }

class Power : public Entrywise<Power> {
 public:
  explicit Power(double exponent) : exponent_(exponent), fractional_(exponent != std::floor(exponent)) {}
  OperationKind kind() const override { return OperationKind::kPower; }
  double parameter() const override { return exponent_; }

  double value(double u) const override { return raise(u, exponent_); }
  double first(double u) const override {
    return exponent_ * raise(is_root() && u >= 0 ? std::max(u, kJustInside) : u, exponent_ - 1);
  }
  double second(double u) const override { return exponent_ * (exponent_ - 1) * raise(u, exponent_ - 2); }
  ScalarOutline outline() const override {
    return {{fractional_ ? 0 : -kInfinity, kInfinity}, {0}, cost_of_raising(exponent_)};
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    Facts result = ScalarFunction::deduce(arguments);
    const Facts& u = arguments[0];
    if (!u.is_squared_norm || exponent_ < 0.5 || exponent_ >= 1) return result;
    // u = ‖Ax + b‖² has u″ = 2‖Ah‖², and a power of at least 1 of that norm is convex.
    const Interval norm = {std::sqrt(u.range.low), std::sqrt(u.range.high)};
    const double gain = u.curvature.high / 2;
    const double power = 2 * exponent_;
    result.slope =
        Interval::around_zero(bound_product(power * std::pow(norm.high, power - 1), std::sqrt(gain)));
    result.curvature = {0, bound_product(power * std::pow(norm.low, power - 2), gain)};
    result.smooth = norm.low > 0 || power > 1;
    result.kinks_only_at_zero = true;
    return result;
  }

 protected:
  Image image(Interval range) const override {
    if (exponent_ < 0 && !fractional_) {
      // A pole inside the range breaks every rule; one at an end is approached from inside.
      if (range.low < 0 && range.high > 0) {
        return {{std::fmod(exponent_, 2) == 0 ? 0 : -kInfinity, kInfinity},
                Interval::whole(),
                Interval::whole(),
                true};
      }
      if (range.low == 0) range.low = 0.0;
      if (range.high == 0) range.high = -0.0;
    }
    Image found = ScalarFunction::image(range);
    if (is_root() && range.low <= 0) {
      found.first.high = kInfinity;
      found.smooth = false;
    }
    return found;
  }

 private:
  bool is_root() const { return exponent_ > 0 && exponent_ < 1; }

  double exponent_;
  bool fractional_;
};

class Squaring final : public Power {
 public:
  Squaring() : Power(2) {}
  void evaluate(const Vector& in, Vector& out) const override { out = in.cwiseAbs2(); }
  void differentiate(const Vector& in, const Vector& /*out*/, Vector& partials) const override {
    partials = 2 * in;
  }
};

// |u|^p or max(0, u)^p, for p > 1.
class FoldedPower final : public Entrywise<FoldedPower> {
 public:
  FoldedPower(double exponent, PowerBase base) : exponent_(exponent), one_sided_(base == PowerBase::kPos) {}
  OperationKind kind() const override {
    return one_sided_ ? OperationKind::kOther : OperationKind::kAbsPower;
  }
  double parameter() const override { return exponent_; }

  double value(double u) const override { return is_cut(u) ? 0 : raise(std::abs(u), exponent_); }
  double first(double u) const override {
    return is_cut(u) ? 0 : std::copysign(exponent_ * raise(std::abs(u), exponent_ - 1), u);
  }
  double second(double u) const override {
    return is_cut(u) ? 0 : exponent_ * (exponent_ - 1) * raise(std::abs(u), exponent_ - 2);
  }
  ScalarOutline outline() const override { return {Interval::whole(), {0}, cost_of_raising(exponent_)}; }

 private:
  bool is_cut(double u) const { return one_sided_ && u < 0; }

  double exponent_;
  bool one_sided_;
};

}  // namespace

OperationPtr power_operation(double exponent, PowerBase base) {
  if (base != PowerBase::kPlain) return std::make_shared<FoldedPower>(exponent, base);
  if (exponent == 2) return std::make_shared<Squaring>();
  return std::make_shared<Power>(exponent);
}

Function sqrt_function() {
  return entrywise({"sqrt(e)", {1}, {R"(\sqrt{#1})"}, [](Builder& builder, Arguments& arguments) {
                      return raise_entries(builder, std::move(arguments[0]), Value::of(0.5));
                    }});
}

Function square_function() {
  return entrywise({"square(e)", {1}, tex_by_name(), [](Builder& builder, Arguments& arguments) {
                      return raise_entries(builder, std::move(arguments[0]), Value::of(2));
                    }});
}

}  // namespace minorant
