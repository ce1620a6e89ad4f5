// A function of one number gives its value, its two derivatives and its outline. Evaluation, its sign and
// every rule about curvature follow from those.
#pragma once

#include <vector>

#include "atoms/framework/call.hpp"
#include "graph/facts.hpp"

namespace minorant {

// Where the derivative is infinite at the edge of a domain, it is taken this far inside, which
// gives a subgradient to within rounding.
inline constexpr double kJustInside = 1e-200;

struct ScalarOutline {
  ScalarOutline(Interval defined_on, std::vector<double> turns_at, double entry_cost)
      : domain(defined_on), turning_points(std::move(turns_at)), cost(entry_cost) {}

  // With its edges, at which the three functions give their limits.
  Interval domain;
  // Between these all three are monotone.
  std::vector<double> turning_points;
  double cost;
};

class ScalarFunction : public Operation {
 public:
  OperationKind kind() const override { return OperationKind::kOther; }
  double cost(Index arguments) const override { return outline().cost * static_cast<double>(arguments); }
  std::optional<Edge> edge() const override;
  std::optional<Interior> interior() const override;
  bool is_at_kink(const Vector& /*in*/, const Vector& /*out*/, Index /*output*/) const override {
    return false;
  }
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override;
  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override;
  Facts deduce(std::span<const Facts> arguments) const override;
  double steepness(std::span<const Facts> arguments) const override;
  Interval bending(std::span<const Facts> arguments) const override;

  virtual double value(double u) const = 0;
  virtual double first(double u) const = 0;
  virtual double second(double u) const = 0;
  virtual ScalarOutline outline() const = 0;

 protected:
  struct Image {
    Interval value;
    Interval first;
    Interval second;
    bool smooth = true;
  };

  virtual Image image(Interval range) const;
  Image image_through(Interval range, std::span<const double> points) const;
};

// The loops, with `Self`'s own members inlined.
template <typename Self>
class Entrywise : public ScalarFunction {
 public:
  void evaluate(const Vector& in, Vector& out) const override {
    const double* from = in.data();
    double* to = out.data();
    for (Index i = 0, size = in.size(); i < size; ++i) to[i] = self().Self::value(from[i]);
  }

  void differentiate(const Vector& in, const Vector& /*out*/, Vector& partials) const override {
    const double* from = in.data();
    double* to = partials.data();
    for (Index i = 0, size = in.size(); i < size; ++i) to[i] = self().Self::first(from[i]);
  }

 private:
  const Self& self() const { return static_cast<const Self&>(*this); }
};

// name(e): the operation, on every entry.
Function entrywise_function(std::string_view usage, TexPatterns tex, OperationPtr operation);

}  // namespace minorant
