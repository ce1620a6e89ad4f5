#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

class Exp final : public Entrywise<Exp> {
 public:
  OperationKind kind() const override { return OperationKind::kExp; }
  double value(double u) const override { return std::exp(u); }
  double first(double u) const override { return value(u); }
  double second(double u) const override { return value(u); }
  ScalarOutline outline() const override { return {Interval::whole(), {}, kTranscendentalCost}; }
  void differentiate(const Vector& /*in*/, const Vector& out, Vector& partials) const override {
    partials = out;
  }
};

}  // namespace

OperationPtr exp_operation() { return std::make_shared<Exp>(); }

Function exp_function() { return entrywise_function("exp(e)", tex_by_name(), exp_operation()); }

}  // namespace minorant
