#include "atoms/entrywise/corner.hpp"

namespace minorant {
namespace {

class Abs final : public Corner<Abs> {
 public:
  OperationKind kind() const override { return OperationKind::kAbs; }
  double value(double u) const override { return std::abs(u); }
  double first(double u) const override { return (u > 0 ? 1.0 : 0.0) - (u < 0 ? 1.0 : 0.0); }
};

}  // namespace

OperationPtr abs_operation() { return std::make_shared<Abs>(); }

Function abs_function() { return entrywise_function("abs(e)", {R"(\left|#1\right|)"}, abs_operation()); }

}  // namespace minorant
