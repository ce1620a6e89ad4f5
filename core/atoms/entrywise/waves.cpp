#include <numbers>

#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

// Sine, or cosine.
class Wave final : public Entrywise<Wave> {
 public:
  explicit Wave(bool cosine) : cosine_(cosine) {}
  double value(double u) const override { return cosine_ ? std::cos(u) : std::sin(u); }
  double first(double u) const override { return cosine_ ? -std::sin(u) : std::cos(u); }
  double second(double u) const override { return -value(u); }
  ScalarOutline outline() const override { return {Interval::whole(), {}, kTranscendentalCost}; }

 protected:
  // It turns at every multiple of π/2.
  Image image(Interval range) const override {
    if (!(range.high - range.low < 2 * std::numbers::pi)) return {{-1, 1}, {-1, 1}, {-1, 1}, true};
    constexpr double kQuarter = std::numbers::pi / 2;
    std::vector<double> points(5);
    for (int i = 0; i < 5; ++i) points[i] = (std::ceil(range.low / kQuarter) + i) * kQuarter;
    return image_through(range, points);
  }

 private:
  bool cosine_;
};

}  // namespace

Function sin_function() { return entrywise_function("sin(e)", tex_by_name(), std::make_shared<Wave>(false)); }
Function cos_function() { return entrywise_function("cos(e)", tex_by_name(), std::make_shared<Wave>(true)); }

}  // namespace minorant
