#include "atoms/entrywise/corner.hpp"

namespace minorant {
namespace {

class Pos final : public Corner<Pos> {
 public:
  explicit Pos(double slope_at_zero) : slope_at_zero_(slope_at_zero) {}
  OperationKind kind() const override { return OperationKind::kPos; }
  double parameter() const override { return slope_at_zero_; }
  double value(double u) const override { return u < 0 ? 0 : u; }
  double first(double u) const override { return (u > 0 ? 1.0 : 0.0) + (u == 0 ? slope_at_zero_ : 0.0); }

 private:
  double slope_at_zero_;
};

}  // namespace

OperationPtr pos_operation(double slope_at_zero) { return std::make_shared<Pos>(slope_at_zero); }

Function pos_function() {
  return entrywise_function("pos(e)", {R"({\left[#1\right]_{+}})"}, pos_operation(0));
}
Function relu_function() { return entrywise_function("relu(e)", tex_by_name(), pos_operation(0)); }

}  // namespace minorant
