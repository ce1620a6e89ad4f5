#include <numbers>

#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

// The hyperbolic sine, or cosine.
class Hyperbolic final : public Entrywise<Hyperbolic> {
 public:
  explicit Hyperbolic(bool cosine) : cosine_(cosine) {}
  OperationKind kind() const override { return cosine_ ? OperationKind::kCosh : OperationKind::kOther; }
  double value(double u) const override { return cosine_ ? std::cosh(u) : std::sinh(u); }
  double first(double u) const override { return cosine_ ? std::sinh(u) : std::cosh(u); }
  double second(double u) const override { return value(u); }
  ScalarOutline outline() const override { return {Interval::whole(), {0}, kTranscendentalCost}; }

 private:
  bool cosine_;
};

class LogCosh final : public Entrywise<LogCosh> {
 public:
  // cosh u = 1 + 2·sinh²(u/2) keeps the digits of a small u. Far out, e⁻ᵘ is lost beside eᵘ.
  double value(double u) const override {
    if (std::abs(u) > 20) return std::abs(u) - std::numbers::ln2;
    const double half = std::sinh(u / 2);
    return std::log1p(2 * half * half);
  }
  double first(double u) const override { return std::tanh(u); }
  double second(double u) const override { return 1 / (std::cosh(u) * std::cosh(u)); }
  ScalarOutline outline() const override { return {Interval::whole(), {0}, kTranscendentalCost}; }
};

}  // namespace

OperationPtr log_cosh_operation() { return std::make_shared<LogCosh>(); }

Function sinh_function() {
  return entrywise_function("sinh(e)", tex_by_name(), std::make_shared<Hyperbolic>(false));
}
Function cosh_function() {
  return entrywise_function("cosh(e)", tex_by_name(), std::make_shared<Hyperbolic>(true));
}

}  // namespace minorant
