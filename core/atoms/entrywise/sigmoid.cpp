#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

constexpr double kSigmoidSteepestBend = 1.3169578969248166;  // ln(2 + √3)

// 1/(1 + e⁻ᵘ). Its complement is its value at −u, so nothing is subtracted from 1.
class Sigmoid final : public Entrywise<Sigmoid> {
 public:
  OperationKind kind() const override { return OperationKind::kSigmoid; }
  double value(double u) const override { return 1 / (1 + std::exp(-u)); }
  double first(double u) const override { return value(u) * value(-u); }
  double second(double u) const override { return -first(u) * std::tanh(u / 2); }
  ScalarOutline outline() const override {
    return {Interval::whole(), {-kSigmoidSteepestBend, 0, kSigmoidSteepestBend}, kTranscendentalCost};
  }
};

}  // namespace

Function sigmoid_function() {
  return entrywise_function("sigmoid(e)", tex_by_name(), std::make_shared<Sigmoid>());
}

}  // namespace minorant
