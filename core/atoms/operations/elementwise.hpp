// A function of one number gives its value, its two derivatives and a few remarkable points;
// evaluation and every rule about curvature follow from those.
#pragma once

#include <vector>

#include "graph/facts.hpp"
#include "graph/operation.hpp"

namespace minorant {

// Where the derivative is infinite at the edge of a domain, it is taken this far inside, which
// gives a subgradient to within rounding.
inline constexpr double kJustInside = 1e-200;

// An iterate meets a constraint such as x + y ≤ 1 only to rounding, and (1 − x − y)^1.5 must survive that.
inline double onto_domain(double u) { return u < 0 && u > -1e-12 ? 0 : u; }

class ScalarFunction : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kOtherElementwise; }
  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override;
  Facts deduce(std::span<const Facts> arguments) const override;
  double steepness(std::span<const Facts> arguments) const override;
  Interval bending(std::span<const Facts> arguments) const override;

  virtual double value(double u) const = 0;
  virtual double first(double u) const = 0;
  virtual double second(double u) const = 0;

 protected:
  struct Image {
    Interval value;
    Interval first;
    Interval second;
    bool smooth = true;
  };

  // The points of the range between which all three functions are monotone.
  virtual std::vector<double> turning_points(Interval /*range*/) const { return {0}; }
  virtual bool needs_nonnegative() const { return false; }
  virtual Image image(Interval range) const;
};

// The loops, with `Function`'s own members inlined.
template <typename Function>
class Elementwise : public ScalarFunction {
 public:
  void evaluate(const Vector& in, Vector& out) const override {
    const double* from = in.data();
    double* to = out.data();
    for (Index i = 0, size = in.size(); i < size; ++i) to[i] = self().Function::value(from[i]);
  }

  void differentiate(const Vector& in, const Vector& /*out*/, Vector& partials) const override {
    const double* from = in.data();
    double* to = partials.data();
    for (Index i = 0, size = in.size(); i < size; ++i) to[i] = self().Function::first(from[i]);
  }

 private:
  const Function& self() const { return static_cast<const Function&>(*this); }
};

}  // namespace minorant
