#include "atoms/framework/entrywise.hpp"

namespace minorant {

ScalarFunction::Image ScalarFunction::image(Interval range) const {
  const ScalarOutline shape = outline();
  const Interval domain = shape.domain;
  const auto onto = [&](double end) { return end <= domain.low ? domain.low : std::min(end, domain.high); };
  return image_through({onto(range.low), onto(range.high)}, shape.turning_points);
}

ScalarFunction::Image ScalarFunction::image_through(Interval range, std::span<const double> points) const {
  const auto holding = [](double at) { return std::isnan(at) ? Interval::whole() : Interval::point(at); };
  Image found{holding(value(range.low)), holding(first(range.low)), holding(second(range.low))};
  const auto take = [&](double u) {
    found = {hull(found.value, holding(value(u))), hull(found.first, holding(first(u))),
             hull(found.second, holding(second(u)))};
  };
  for (const double point : points) {
    if (range.low < point && point < range.high) take(point);
  }
  take(range.high);
  return found;
}

std::optional<Edge> ScalarFunction::edge() const {
  const double low = outline().domain.low;
  return std::isfinite(low) && std::isfinite(value(low)) ? std::optional(Edge{low}) : std::nullopt;
}

std::optional<Interior> ScalarFunction::interior() const {
  const double low = outline().domain.low;
  if (std::isfinite(low)) return Interior{low};
  return std::isfinite(value(0)) ? std::nullopt : std::optional(Interior{});
}

// An error too small to change the argument still counts, by the slope.
Vector ScalarFunction::uncertainty(const Vector& in, const Vector& out, const Vector& errors) const {
  const Interval domain = outline().domain;
  Vector moved = farthest_from(out, (in - errors).cwiseMax(domain.low), (in + errors).cwiseMin(domain.high));
  for (Index i = 0; i < in.size(); ++i) {
    if (errors[i] < 4 * kEpsilon * std::abs(in[i]))
      moved[i] = std::max(moved[i], std::abs(first(in[i])) * errors[i]);
  }
  return moved;
}

Curvature ScalarFunction::curvature(const Vector& in, const Vector& /*out*/,
                                    const Vector& /*partials*/) const {
  const Interval domain = outline().domain;
  const auto blows_up = [this](double u) { return std::isfinite(u) && !std::isfinite(second(u)); };
  return {.diagonal = in.unaryExpr([this](double u) { return second(u); }),
          .is_singular = blows_up(0) || blows_up(domain.low) || blows_up(domain.high)};
}

Facts ScalarFunction::deduce(std::span<const Facts> arguments) const {
  const Facts& u = arguments[0];
  const Image phi = image(u.range);
  Facts result;
  result.range = phi.value;
  result.slope = phi.first * u.slope;
  result.curvature = phi.first * u.curvature + bending(arguments) * squared(u.slope);
  // A domain {u ≥ a} is known to be convex only if u is concave, and {u ≤ b} only if u is convex.
  const Interval domain = outline().domain;
  if ((u.range.low < domain.low && !u.concave()) || (u.range.high > domain.high && !u.convex()))
    result.curvature = Interval::whole();
  const bool flattens_kink = u.kinks_only_at_zero && first(0) == 0;
  result.smooth = (phi.smooth && (u.smooth || flattens_kink)) || u.slope.is_zero();
  result.kinks_only_at_zero = u.smooth && value(0) == 0 && phi.first.magnitude() < kInfinity;
  return result;
}

double ScalarFunction::steepness(std::span<const Facts> arguments) const {
  return image(arguments[0].range).first.magnitude();
}

Interval ScalarFunction::bending(std::span<const Facts> arguments) const {
  Interval bend = image(arguments[0].range).second;
  // The edge of the domain is a wall: no finite L holds across it.
  const Interval domain = outline().domain;
  const Interval range = arguments[0].range;
  if ((range.low < domain.low || range.high > domain.high) && bend.low >= 0) bend.high = kInfinity;
  return bend;
}

Function entrywise_function(std::string_view usage, TexPatterns tex, OperationPtr operation) {
  return entrywise({usage,
                    {1},
                    std::move(tex),
                    [operation = std::move(operation)](Builder& builder, Arguments& arguments) {
                      return apply_to_entries(builder, operation, std::move(arguments[0]));
                    }});
}

}  // namespace minorant
