#include "sets/outline.hpp"

#include <algorithm>
#include <vector>

#include "common/norms.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

// How far a curved edge may be from its chords, as a part of what is seen.
constexpr double kSmoothness = 5e-5;

using Corner = Eigen::Vector2d;
// Convex, with its corners counterclockwise. A segment has two corners and a point one.
using Polygon = std::vector<Corner>;

double distance_to_segment(const Corner& point, const Corner& from, const Corner& to) {
  const double length = p_norm(to - from, 2);
  if (length == 0) return p_norm(point - from, 2);
  const Corner along = (to - from) / length;
  return p_norm(point - from - std::clamp(along.dot(point - from), 0.0, length) * along, 2);
}

Corner farthest_along(const Set& set, const Corner& direction) {
  Vector farthest(2);
  set.minimise_linear(-direction, farthest);
  return farthest;
}

// A polygon inside a bounded plane set, within `tolerance` of its edge wherever that is in the window.
// Splits each chord at the point of the set farthest beyond it. An arc turns by at most a right
// angle, so it stays within the chord's length of the chord.
Polygon inscribed_polygon(const Set& set, const Bounds& window, double tolerance) {
  constexpr std::size_t kMostCorners = 100'000;
  const Corner centre = window.low / 2 + window.high / 2;
  const double reach = p_norm(window.high - window.low, 2);
  Polygon polygon = {farthest_along(set, {1, 0})};
  Polygon ahead = {polygon[0], farthest_along(set, {0, -1}), farthest_along(set, {-1, 0}),
                   farthest_along(set, {0, 1})};
  while (!ahead.empty()) {
    const Corner from = polygon.back();
    const Corner to = ahead.back();
    const double length = p_norm(to - from, 2);
    if (length > tolerance && distance_to_segment(centre, from, to) <= reach + length &&
        polygon.size() + ahead.size() < kMostCorners) {
      const Corner outward = Corner(to.y() - from.y(), from.x() - to.x()) / length;
      const Corner beyond = farthest_along(set, outward);
      if (outward.dot(beyond - from) > std::max(tolerance, 16 * kEpsilon * (p_norm(from, 2) + length))) {
        ahead.push_back(beyond);
        continue;
      }
    }
    ahead.pop_back();
    if (!ahead.empty()) polygon.push_back(to);
  }
  return polygon;
}

// The part where ⟨normal, x⟩ ≤ offset. Corners within `tolerance` of the line count as on it.
Polygon clip(const Polygon& polygon, const Corner& normal, double offset, double tolerance) {
  const Corner unit = normal / p_norm(normal, 2);
  const double level = offset / p_norm(normal, 2);
  Polygon kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Corner& from = polygon[i];
    const Corner& to = polygon[(i + 1) % polygon.size()];
    const double before = unit.dot(from) - level;
    const double after = unit.dot(to) - level;
    if (before <= tolerance) kept.push_back(from);
    if (std::min(before, after) < -tolerance && std::max(before, after) > tolerance) {
      const Corner crossing = from + before / (before - after) * (to - from);
      kept.emplace_back(crossing - (unit.dot(crossing) - level) * unit);
    }
  }
  return kept;
}

// Drops each corner that lies within `tolerance` of the segment between its neighbours.
Polygon without_flat_corners(Polygon polygon, double tolerance) {
  for (std::size_t i = polygon.size(); i-- > 0 && polygon.size() > 1;) {
    const std::size_t size = polygon.size();
    if (distance_to_segment(polygon[i], polygon[(i + size - 1) % size], polygon[(i + 1) % size]) <=
        tolerance) {
      polygon.erase(polygon.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  return polygon;
}

Matrix interval_outline(const Set& set, const Bounds& window) {
  Vector low = window.low.head(1);
  Vector high = window.high.head(1);
  set.project(low);
  set.project(high);
  if (low[0] > window.high[0] || high[0] < window.low[0]) return Matrix::Zero(0, 1);
  Matrix ends = Matrix::Constant(low[0] < high[0] ? 2 : 1, 1, high[0]);
  ends(0, 0) = low[0];
  return ends;
}

Polygon window_corners(const Bounds& window) {
  return {{window.low[0], window.low[1]},
          {window.high[0], window.low[1]},
          {window.high[0], window.high[1]},
          {window.low[0], window.high[1]}};
}

Polygon clip_to_bounds(Polygon polygon, const Matrix& normals, const Bounds& bounds, double rounding) {
  for (Index i = 0; i < normals.rows(); ++i) {
    const Corner normal(normals(i, 0), normals(i, 1));
    if (normal.isZero(0)) continue;
    if (bounds.high[i] < kInfinity) polygon = clip(polygon, normal, bounds.high[i], rounding);
    if (bounds.low[i] > -kInfinity) polygon = clip(polygon, -normal, -bounds.low[i], rounding);
  }
  return polygon;
}

// With nothing but a projection: cuts off each corner that is outside, along the plane that
// separates it from the set.
Polygon cut_to_set(Polygon polygon, const Set& set, double tolerance, double rounding) {
  constexpr int kMostRounds = 40;
  for (int round = 0; round < kMostRounds; ++round) {
    bool cut = false;
    for (const Corner& corner : Polygon(polygon)) {
      Vector nearest = corner;
      set.project(nearest);
      const Corner outward = corner - nearest;
      if (p_norm(outward, 2) <= tolerance) continue;
      polygon = clip(polygon, outward, outward.dot(nearest), rounding);
      cut = true;
    }
    if (!cut) break;
  }
  return polygon;
}

Polygon visible_part(const Set& set, const Bounds& window, double rounding) {
  const Matrix axes = Matrix::Identity(2, 2);
  if (const auto constraints = set.linear_constraints()) {
    const Polygon boxed = clip_to_bounds(window_corners(window), axes, constraints->variables, rounding);
    return clip_to_bounds(boxed, constraints->matrix.toDense(), constraints->rows, rounding);
  }
  const double tolerance = kSmoothness * std::min((window.high - window.low).minCoeff(), set.diameter());
  if (!set.bounded()) return cut_to_set(window_corners(window), set, tolerance, rounding);
  return clip_to_bounds(inscribed_polygon(set, window, tolerance), axes, window, rounding);
}

}  // namespace

Matrix outline(const Set& set, const Bounds& window) {
  if (set.dimension() == 1) return interval_outline(set, window);
  const double rounding = 64 * kEpsilon * (p_norm(window.low, 2) + p_norm(window.high, 2));
  const Polygon polygon = without_flat_corners(visible_part(set, window, rounding), 4 * rounding);
  Matrix corners(static_cast<Index>(polygon.size()), 2);
  for (Index i = 0; i < corners.rows(); ++i) corners.row(i) = polygon[i].transpose();
  return corners;
}

}  // namespace minorant
