#include <numbers>

#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

class XLogX final : public Entrywise<XLogX> {
 public:
  OperationKind kind() const override { return OperationKind::kXLogX; }
  double value(double u) const override { return u == 0 ? 0 : u * std::log(u); }
  double first(double u) const override { return 1 + std::log(std::max(u, kJustInside)); }
  double second(double u) const override { return 1 / u; }
  ScalarOutline outline() const override {
    return {{0, kInfinity}, {1 / std::numbers::e}, kTranscendentalCost};
  }

 protected:
  Image image(Interval range) const override {
    Image found = ScalarFunction::image(range);
    if (range.low <= 0) {
      found.first.low = -kInfinity;
      found.smooth = false;
    }
    return found;
  }
};

}  // namespace

OperationPtr xlogx_operation() { return std::make_shared<XLogX>(); }

Function xlogx_function() { return entrywise_function("xlogx(e)", tex_by_name(), xlogx_operation()); }

}  // namespace minorant
