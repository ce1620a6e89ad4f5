#include <numbers>

#include "atoms/operations/elementwise.hpp"
#include "atoms/operations/operations.hpp"

namespace minorant {
namespace {

class Exp final : public Elementwise<Exp> {
 public:
  OperationKind kind() const override { return OperationKind::kExp; }
  double value(double u) const override { return std::exp(u); }
  double first(double u) const override { return value(u); }
  double second(double u) const override { return value(u); }
  void differentiate(const Vector& /*in*/, const Vector& out, Vector& partials) const override {
    partials = out;
  }
};

class Log final : public Elementwise<Log> {
 public:
  OperationKind kind() const override { return OperationKind::kLog; }
  double value(double u) const override { return std::log(u); }
  double first(double u) const override { return 1 / u; }
  double second(double u) const override { return -1 / (u * u); }

 protected:
  bool needs_nonnegative() const override { return true; }
};

class XLogX final : public Elementwise<XLogX> {
 public:
  double value(double u) const override { return onto_domain(u) == 0 ? 0 : u * std::log(u); }
  double first(double u) const override { return 1 + std::log(std::max(u, kJustInside)); }
  double second(double u) const override { return 1 / u; }

 protected:
  std::vector<double> turning_points(Interval /*range*/) const override { return {1 / std::numbers::e}; }
  bool needs_nonnegative() const override { return true; }

  Image image(Interval range) const override {
    Image found = ScalarFunction::image(range);
    if (range.low <= 0) {
      found.first.low = -kInfinity;
      found.smooth = false;
    }
    return found;
  }
};

// ln(1 + eᵘ), without forming a large eᵘ.
class Softplus final : public Elementwise<Softplus> {
 public:
  double value(double u) const override { return (u < 0 ? 0 : u) + std::log1p(std::exp(-std::abs(u))); }
  double first(double u) const override { return 1 / (1 + std::exp(-u)); }
  double second(double u) const override { return first(u) * first(-u); }
};

class Tanh final : public Elementwise<Tanh> {
 public:
  double value(double u) const override { return std::tanh(u); }
  double first(double u) const override { return 1 / (std::cosh(u) * std::cosh(u)); }
  double second(double u) const override { return -2 * value(u) * first(u); }

 protected:
  std::vector<double> turning_points(Interval /*range*/) const override {
    const double steepest_bend = std::atanh(std::numbers::inv_sqrt3);
    return {-steepest_bend, 0, steepest_bend};
  }
};

// Sine, or cosine.
class Wave final : public Elementwise<Wave> {
 public:
  explicit Wave(bool cosine) : cosine_(cosine) {}
  double value(double u) const override { return cosine_ ? std::cos(u) : std::sin(u); }
  double first(double u) const override { return cosine_ ? -std::sin(u) : std::cos(u); }
  double second(double u) const override { return -value(u); }

 protected:
  std::vector<double> turning_points(Interval range) const override {
    constexpr double kQuarter = std::numbers::pi / 2;
    std::vector<double> points(5);
    for (int i = 0; i < 5; ++i) points[i] = (std::ceil(range.low / kQuarter) + i) * kQuarter;
    return points;
  }

  Image image(Interval range) const override {
    if (range.high - range.low < 2 * std::numbers::pi) return ScalarFunction::image(range);
    return {{-1, 1}, {-1, 1}, {-1, 1}, true};
  }

 private:
  bool cosine_;
};

}  // namespace

OperationPtr exp_operation() { return std::make_shared<Exp>(); }
OperationPtr log_operation() { return std::make_shared<Log>(); }
OperationPtr xlogx_operation() { return std::make_shared<XLogX>(); }
OperationPtr softplus_operation() { return std::make_shared<Softplus>(); }
OperationPtr tanh_operation() { return std::make_shared<Tanh>(); }
OperationPtr sin_operation() { return std::make_shared<Wave>(false); }
OperationPtr cos_operation() { return std::make_shared<Wave>(true); }

}  // namespace minorant
