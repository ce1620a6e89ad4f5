// Two straight pieces that meet at the origin.
#pragma once

#include "atoms/framework/conditions.hpp"
#include "atoms/framework/entrywise.hpp"

namespace minorant {

template <typename Self>
class Corner : public Entrywise<Self> {
 public:
  double second(double /*u*/) const override { return 0; }
  ScalarOutline outline() const override { return {Interval::whole(), {0}, kArithmeticCost}; }

  bool is_at_kink(const Vector& in, const Vector& /*out*/, Index output) const override {
    return in[output] == 0;
  }

  // The Moreau envelope: the slope is u/smoothing, kept between those of the two pieces.
  void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const override {
    const double left = this->first(-1);
    for (Index i = 0; i < in.size(); ++i) {
      partials[i] = std::clamp(in[i] / smoothing, left, 1.0);
      out[i] = partials[i] * (in[i] - smoothing * partials[i] / 2);
    }
  }

  bool has_epigraph() const override { return true; }
  void bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const override {
    conditions.at_most(argument, bounds);
    conditions.at_most(conditions.builder().scale(argument, this->first(-1)), bounds);
  }

 protected:
  ScalarFunction::Image image(Interval range) const override {
    ScalarFunction::Image found = ScalarFunction::image(range);
    // Where the range only touches the kink, it is still one unless the slope chosen there fits.
    if (found.first.low < found.first.high) {
      found.second.high = kInfinity;
      found.smooth = false;
    }
    return found;
  }
};

}  // namespace minorant
