// abs, pos and Huber's function, which is also how the other two are smoothed.
#include "atoms/operations/elementwise.hpp"
#include "atoms/operations/operations.hpp"

namespace minorant {
namespace {

// Two straight pieces that meet at the origin.
template <typename Function>
class Kink : public Elementwise<Function> {
 public:
  double second(double /*u*/) const override { return 0; }

  // The Moreau envelope: the slope is u/smoothing, kept between those of the two pieces.
  void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const override {
    const double left = this->first(-1);
    for (Index i = 0; i < in.size(); ++i) {
      partials[i] = std::clamp(in[i] / smoothing, left, 1.0);
      out[i] = partials[i] * (in[i] - smoothing * partials[i] / 2);
    }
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

class Abs final : public Kink<Abs> {
 public:
  OperationKind kind() const override { return OperationKind::kAbs; }
  double value(double u) const override { return std::abs(u); }
  double first(double u) const override { return (u > 0 ? 1.0 : 0.0) - (u < 0 ? 1.0 : 0.0); }
};

class Pos final : public Kink<Pos> {
 public:
  explicit Pos(double slope_at_zero) : slope_at_zero_(slope_at_zero) {}
  OperationKind kind() const override { return OperationKind::kPos; }
  double parameter() const override { return slope_at_zero_; }
  double value(double u) const override { return u < 0 ? 0 : u; }
  double first(double u) const override { return (u > 0 ? 1.0 : 0.0) + (u == 0 ? slope_at_zero_ : 0.0); }

 private:
  double slope_at_zero_;
};

class Huber final : public Elementwise<Huber> {
 public:
  explicit Huber(double threshold) : threshold_(threshold) {}
  double value(double u) const override { return first(u) * (u - first(u) / 2); }
  double first(double u) const override { return std::clamp(u, -threshold_, threshold_); }
  double second(double u) const override { return std::abs(u) <= threshold_ ? 1 : 0; }

 private:
  double threshold_;
};

}  // namespace

OperationPtr abs_operation() { return std::make_shared<Abs>(); }
OperationPtr pos_operation(double slope_at_zero) { return std::make_shared<Pos>(slope_at_zero); }
OperationPtr huber_operation(double threshold) { return std::make_shared<Huber>(threshold); }

}  // namespace minorant
