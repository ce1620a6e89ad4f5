// d(u) = ‖u − P(u)‖. Outside the set its gradient is the unit normal n, and its Hessian is (I − P′ − nnᵀ)/d.
#include "sets/distance.hpp"

#include "atoms/framework/arithmetic.hpp"
#include "atoms/framework/conditions.hpp"
#include "common/norms.hpp"
#include "common/square.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

// Past this many arguments P′ is left out, which only makes the Hessian greater.
constexpr Index kMostDifferenced = 60;

class Distance final : public Operation {
 public:
  explicit Distance(std::shared_ptr<const Set> set) : set_(std::move(set)) {}
  OperationKind kind() const override { return OperationKind::kOther; }
  double cost(Index arguments) const override { return 200 + 100 * static_cast<double>(arguments); }

  void evaluate(const Vector& in, Vector& out) const override { out[0] = p_norm(excess(in), 2); }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    partials = is_at_kink(in, out, 0) ? Vector::Zero(in.size()) : Vector(excess(in) / out[0]);
  }

  // Within rounding of the set, u − P(u) has no direction. No oracle tells the inside from the edge.
  bool is_at_kink(const Vector& in, const Vector& out, Index /*output*/) const override {
    return out[0] <= 4 * kEpsilon * p_norm(in, 2);
  }

  Vector uncertainty(const Vector& in, const Vector& /*out*/, const Vector& errors) const override {
    return Vector::Constant(1, p_norm(errors, 2) + 4 * kEpsilon * p_norm(in, 2));
  }

  // A set has no oracle for P′, so that comes from central differences.
  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override {
    const Index n = in.size();
    Curvature result{.diagonal = Vector::Zero(n), .is_singular = true};
    if (is_at_kink(in, out, 0)) return result;
    result.diagonal.setConstant(1 / out[0]);
    result.rank_ones = {{partials, Vector::Constant(1, -1 / out[0])}};
    if (n > kMostDifferenced) return result;
    const double h = std::cbrt(kEpsilon * out[0] * out[0] * std::max(out[0], p_norm(in, 2)));
    Square moved = Square::Identity(n, n);
    for (Index j = 0; j < n; ++j)
      moved.col(j) -= (excess(in + h * Vector::Unit(n, j)) - excess(in - h * Vector::Unit(n, j))) / (2 * h);
    const Eigenpairs pairs = eigenpairs_of(symmetric_part(entries_of(moved), n));
    for (Index k = 0; k < n; ++k)
      result.rank_ones.push_back(
          {pairs.vectors.col(k), Vector::Constant(1, -std::clamp(pairs.values[k], 0.0, 1.0) / out[0])});
    return result;
  }

  // The Moreau envelope, which is Huber's function of the distance.
  void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const override {
    partials = excess(in);
    const double distance = p_norm(partials, 2);
    const double slope = std::min(distance / smoothing, 1.0);
    partials /= std::max(distance, smoothing);
    out[0] = slope * (distance - smoothing * slope / 2);
  }

  // ‖u − w‖ ≤ t for some w in the set.
  bool has_epigraph() const override { return true; }
  void bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const override {
    const Vector start = conditions.at_start(argument);
    const Value nearest = conditions.unknown(start - excess(start));
    set_->describe(conditions, nearest);
    conditions.norms_at_most(subtract(conditions.builder(), argument, nearest), bounds);
  }

  Facts deduce(std::span<const Facts> arguments) const override {
    Facts result = Facts::unknown({0, kInfinity});
    double slope = 0;
    for (const Facts& u : arguments) slope = std::hypot(slope, u.slope.magnitude());
    result.slope = Interval::around_zero(slope);
    if (std::all_of(arguments.begin(), arguments.end(),
                    [](const Facts& u) { return u.curvature.is_zero(); })) {
      result.curvature = bending(arguments);
      result.kinks_only_at_zero = true;
    }
    return result;
  }

  double steepness(std::span<const Facts> /*arguments*/) const override { return 1; }
  Interval bending(std::span<const Facts> /*arguments*/) const override { return {0, kInfinity}; }

 private:
  Vector excess(const Vector& u) const {
    Vector nearest = u;
    set_->project(nearest);
    return u - nearest;
  }

  std::shared_ptr<const Set> set_;
};

}  // namespace

OperationPtr distance_operation(std::shared_ptr<const Set> set) {
  return std::make_shared<Distance>(std::move(set));
}

}  // namespace minorant
