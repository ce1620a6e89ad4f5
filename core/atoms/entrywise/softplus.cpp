#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

// ln(1 + eᵘ), without forming a large eᵘ.
class Softplus final : public Entrywise<Softplus> {
 public:
  OperationKind kind() const override { return OperationKind::kSoftplus; }
  double value(double u) const override { return (u < 0 ? 0 : u) + std::log1p(std::exp(-std::abs(u))); }
  double first(double u) const override { return 1 / (1 + std::exp(-u)); }
  double second(double u) const override { return first(u) * first(-u); }
  ScalarOutline outline() const override { return {Interval::whole(), {0}, kTranscendentalCost}; }
};

}  // namespace

OperationPtr softplus_operation() { return std::make_shared<Softplus>(); }

Function softplus_function() {
  return entrywise_function("softplus(e)", tex_by_name(), softplus_operation());
}

}  // namespace minorant
