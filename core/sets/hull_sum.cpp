#include "sets/hull_sum.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "atoms/framework/arithmetic.hpp"
#include "atoms/framework/conditions.hpp"
#include "minnorm/wolfe.hpp"
#include "sets/arguments.hpp"
#include "sets/kernels.hpp"

namespace minorant {
namespace {

// Every pair of points where that is cheap; otherwise twice the radius about their mean.
double width_of_hull(const PointsView& points, bool every_pair) {
  if (!every_pair) {
    const Eigen::RowVectorXd mean = points.colwise().mean();
    return 2 * (points.rowwise() - mean).rowwise().norm().maxCoeff();
  }
  double squared = 0;
  for (Index i = 0; i < points.rows(); ++i) {
    for (Index j = 0; j < i; ++j) squared = std::max(squared, (points.row(i) - points.row(j)).squaredNorm());
  }
  return std::sqrt(squared);
}

class HullSum final : public Set {
 public:
  // The diameters of the hulls add up to a bound, which is reached if only one of them is not 0.
  explicit HullSum(SignedHulls summands)
      : Set(summands.hulls.dimension()),
        summands_(std::move(summands)),
        box_(uniform_bounds(dimension(), 0, 0)),
        wolfe_(dimension()) {
    constexpr double kMostWork = 2e7;
    const Hulls& hulls = summands_.hulls;
    for (Index hull = 0; hull < hulls.count(); ++hull) {
      box_.low += hulls.points(hull).colwise().minCoeff().transpose();
      box_.high += hulls.points(hull).colwise().maxCoeff().transpose();
      const double work = static_cast<double>(hulls.size(hull)) * static_cast<double>(hulls.points().size());
      const bool every_pair = hulls.size(hull) <= 3 || work <= kMostWork;
      const double width = width_of_hull(hulls.points(hull), every_pair);
      exact_ = exact_ && every_pair && (diameter_ == 0 || width == 0);
      diameter_ += width;
    }
    if (!exact_) diameter_ = std::min(diameter_, (box_.high - box_.low).norm());
  }

  const SignedHulls& summands() const { return summands_; }

  void project(Vector& x) const override {
    if (!x.allFinite()) return;
    // Beyond this only the direction of x matters, and its square would overflow.
    constexpr double kFar = 1e150;
    const double largest = x.cwiseAbs().maxCoeff();
    if (largest > kFar) x *= kFar / largest;

    direction_ = (box_.low + box_.high) / 2 - x;
    minimise_linear(direction_, corner_);
    wolfe_.start(x, corner_);
    approach();
    // The weights gather rounding from corners that have since left; a fresh factorisation removes it.
    wolfe_.resume([](Wolfe::Member& /*unmoved*/) {});
    if (!approach()) wolfe_.combine(x);
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    scaled_ = unit_scale(g.cwiseAbs().maxCoeff()) * g;
    summands_.hulls.minimise_linear(scaled_, s);
  }

  // The point is a sum of convex combinations.
  void describe(Conditions& conditions, const Value& point) const override {
    Builder& builder = conditions.builder();
    const Hulls& hulls = summands_.hulls;
    Vector even(hulls.point_count());
    SparseRows totals(hulls.count(), hulls.point_count());
    for (Index hull = 0; hull < hulls.count(); ++hull) {
      for (Index k = hulls.begin(hull); k < hulls.end(hull); ++k) {
        even[k] = 1 / static_cast<double>(hulls.size(hull));
        totals.add(k, 1);
      }
      totals.end_row();
    }
    const Value weights = conditions.unknown(std::move(even));
    conditions.at_most(Value::of(0), weights);
    const Value sums = builder.transform(LinearMap(totals.finish()), weights, {hulls.count(), 1});
    conditions.require(ConeKind::kZero, subtract(builder, sums, Value::of(1)));
    const LinearMap corners(std::make_shared<const Matrix>(hulls.points().transpose()));
    conditions.require(ConeKind::kZero,
                       subtract(builder, point, builder.transform(corners, weights, point.shape)));
  }

  double diameter() const override { return diameter_; }
  bool diameter_is_exact() const override { return exact_; }
  Bounds bounding_box() const override { return box_; }
  Vector default_start() const override { return summands_.hulls.first_corner(); }

  // The edges of the hulls span the space. That is not looked into where it would be slow.
  bool has_interior() const override {
    constexpr double kMostWork = 1e8;
    constexpr double kFlat = 1e-9;
    const Hulls& hulls = summands_.hulls;
    if (static_cast<double>(hulls.points().size()) * static_cast<double>(dimension()) > kMostWork)
      return false;
    EdgeBasis edges(dimension());
    for (Index hull = 0; hull < hulls.count() && edges.size() < dimension(); ++hull) {
      for (Index point = hulls.begin(hull) + 1; point < hulls.end(hull); ++point) {
        edges.append(hulls.point(point) - hulls.point(hulls.begin(hull)), kFlat);
      }
    }
    return edges.size() == dimension();
  }

 private:
  // Runs Wolfe's algorithm to its end. True if the target is in the set, to rounding.
  bool approach() const {
    // The algorithm is finite; the limit only guards against a cycle made by rounding.
    const Index most_steps = 1000 + 200 * std::min(dimension(), summands_.hulls.point_count());
    for (Index step = 0; step < most_steps; ++step) {
      wolfe_.magnitude(direction_);
      if ((wolfe_.offset().array().abs() <= 2 * kEpsilon * direction_.array()).all()) return true;
      minimise_linear(wolfe_.offset(), corner_);
      if (!wolfe_.improve(corner_)) break;
    }
    return false;
  }

  SignedHulls summands_;
  Bounds box_;
  double diameter_ = 0;
  bool exact_ = true;
  mutable Wolfe wolfe_;
  mutable Vector direction_;
  mutable Vector scaled_;
  mutable Vector corner_;
};

std::optional<Shape> shape_of_a_row(SetArguments arguments) { return Shape{arguments[0].cols(), 1}; }

std::unique_ptr<Set> make_single_term(SetArguments arguments, Shape variable) {
  return make_hull_sum({hull_term(arguments)}, variable);
}

}  // namespace

HullTerm hull_term(SetArguments arguments, double sign) {
  HullTerm term{.points = arguments[0], .sign = sign};
  if (arguments.size() == 1) return term;
  const double group = scalar_argument(arguments[1], "d");
  if (group < 1 || group != std::floor(group) ||
      std::fmod(static_cast<double>(term.points.rows()), group) != 0) {
    throw Error(message("hulls-group",
                        "d must be a whole number that divides the {rows} rows of P, not {group}.",
                        {{"rows", term.points.rows()}, {"group", group}}));
  }
  term.group = static_cast<Index>(group);
  return term;
}

std::unique_ptr<Set> make_hull_sum(const std::vector<HullTerm>& terms, Shape variable) {
  SignedHulls summands{.hulls = Hulls(variable.size()), .signs = {}, .origins = {}};
  double numbers = 0;
  for (const HullTerm& term : terms) {
    require_points(term.points, variable.size());
    numbers += static_cast<double>(term.points.size());
    require_workspace(numbers);
    // Adding 0 turns −0 into 0.
    const Matrix points = (term.sign * term.points).array() + 0.0;
    const Index group = term.group > 0 ? term.group : points.rows();
    for (Index row = 0; row < points.rows(); row += group) {
      summands.hulls.add_hull(points.middleRows(row, std::min(group, points.rows() - row)));
      summands.signs.push_back(term.sign);
      summands.origins.push_back({&term - terms.data(), row});
    }
  }
  return std::make_unique<HullSum>(std::move(summands));
}

const SignedHulls* hulls_of(const Set& set) {
  const auto* sum = dynamic_cast<const HullSum*>(&set);
  return sum != nullptr ? &sum->summands() : nullptr;
}

SetKind hull_kind() {
  return {.name = "hull",
          .arguments = {{"P", "[0, 2; 3, 0; -2, 1]"}},
          .implied_shape = shape_of_a_row,
          .make = make_single_term};
}

SetKind hulls_kind() {
  return {.name = "hulls",
          .arguments = {{"P", "[1, 0; 2, 1; 0, 1; -1, 2]"}, {"d", "2"}},
          .implied_shape = shape_of_a_row,
          .make = make_single_term};
}

}  // namespace minorant
