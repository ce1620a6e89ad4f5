#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

constexpr double kSteepestBend = 0.6584789484624084;  // artanh(1/√3)

class Tanh final : public Entrywise<Tanh> {
 public:
  double value(double u) const override { return std::tanh(u); }
  double first(double u) const override { return 1 / (std::cosh(u) * std::cosh(u)); }
  double second(double u) const override { return -2 * value(u) * first(u); }
  ScalarOutline outline() const override {
    return {Interval::whole(), {-kSteepestBend, 0, kSteepestBend}, kTranscendentalCost};
  }
};

}  // namespace

Function tanh_function() { return entrywise_function("tanh(e)", tex_by_name(), std::make_shared<Tanh>()); }

}  // namespace minorant
