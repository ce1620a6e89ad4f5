#include "objective/hypodifferential_outline.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "objective/hypodifferential.hpp"

namespace minorant {
namespace {

constexpr std::size_t kMostDrawnVertices = 400;

class DrawnHypodifferential {
 public:
  DrawnHypodifferential(const Objective& objective, const Vector& x, Extent extent, double came_from = 0)
      : model_(objective), set_(model_.form(), extent) {
    // A step that aims at a kink misses it by the rounding of where it came from.
    constexpr double kRoundings = 64;
    Vector leaves;
    Vector rounding;
    model_.linearise(x, leaves);
    const double size = x.cwiseAbs().maxCoeff();
    const double reach = std::clamp(came_from, size, kRoundings * std::max(size, 1.0));
    rounding_of_leaves(model_.jacobian(), leaves, Vector::Constant(x.size(), reach), rounding);
    set_.place(model_.jacobian(), leaves, kRoundings * rounding);
  }

  // The vertices on the outline of the shadow in the plane of two orthonormal directions, anticlockwise.
  // Between two known ones there is another exactly when something lies beyond their chord.
  std::vector<Vector> outline(const Vector& right, const Vector& up, std::size_t most) {
    const Vector aslant = std::cos(1.0) * right + std::sin(1.0) * up;
    std::vector<Vector> ring = {farthest(aslant), farthest(-aslant)};
    for (bool grew = true; grew;) {
      grew = false;
      for (std::size_t i = 0; i < ring.size() && ring.size() < most; ++i) {
        const Vector chord = ring[(i + 1) % ring.size()] - ring[i];
        const Vector outward = chord.dot(up) * right - chord.dot(right) * up;
        Vector beyond = farthest(outward);
        if (!((beyond - ring[i]).dot(outward) > 1e-12 * outward.norm() * (beyond.norm() + ring[i].norm())))
          continue;
        ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(++i), std::move(beyond));
        grew = true;
      }
    }
    if (ring[0] == ring[1]) ring.erase(ring.begin());
    return ring;
  }

 private:
  // From the multipliers, so that a vertex found twice is the same to the last bit.
  Vector farthest(const Vector& direction) {
    Vector vertex;
    set_.minimise_linear(-direction, multipliers_, vertex);
    set_.vertex_of(multipliers_, vertex);
    return vertex;
  }

  Piecewise model_;
  Hypodifferential set_;
  Vector multipliers_;
};

// The limits of the gradient along rays into x.
std::vector<Vector> limits_of_gradient(const Objective& objective, const Vector& x) {
  const Index n = x.size();
  const int rays = n == 1 ? 2 : 96;
  const double reach = 1e-10 * (1 + x.norm());
  const std::unique_ptr<Oracle> oracle = objective.oracle();
  std::vector<Vector> limits;
  Vector direction(n);
  Vector g(n);
  double largest = 0;
  for (int ray = 0; ray < rays; ++ray) {
    // Turned a little, so that no ray runs along an axis or a diagonal, where kinks like to lie.
    const double angle = 2 * std::numbers::pi * ray / rays + 0.01;
    for (Index i = 0; i < n; ++i) direction[i] = i == 0 ? std::cos(angle) : std::sin(angle);
    if (!std::isfinite(oracle->evaluate(x + reach * direction, g)) || !g.allFinite()) continue;
    largest = std::max(largest, g.norm());
    limits.push_back(g);
  }
  std::vector<Vector> corners;
  const auto differ = [&](const Vector& a, const Vector& b) { return (a - b).norm() > 1e-6 * (1 + largest); };
  for (const Vector& limit : limits) {
    if (corners.empty() || (differ(limit, corners.back()) && differ(limit, corners.front())))
      corners.push_back(limit);
  }
  return corners;
}

Matrix finite_rows(const std::vector<Vector>& points, Index columns) {
  Matrix rows(static_cast<Index>(points.size()), columns);
  for (Index i = 0; i < rows.rows(); ++i) rows.row(i) = points[i].head(columns).transpose();
  return rows.allFinite() ? rows : Matrix(0, columns);
}

}  // namespace

Matrix subdifferential(const Objective& objective, const Vector& x, const Vector& g, double came_from) {
  if (objective.is_smooth()) return g.transpose();
  const Index n = x.size();
  if (Piecewise::obstacle(objective)) {
    const std::vector<Vector> corners = limits_of_gradient(objective, x);
    return corners.size() < 2 ? Matrix(g.transpose()) : finite_rows(corners, n);
  }
  DrawnHypodifferential slice(objective, x, Extent::kSubdifferential, came_from);
  return finite_rows(slice.outline(Vector::Unit(n + 1, 0), Vector::Unit(n + 1, 1), kMostDrawnVertices), n);
}

Matrix hypodifferential_vertices(const Objective& objective, const Vector& x, const Vector& g) {
  const Index n = x.size();
  if (objective.is_smooth()) return (Matrix(1, n + 1) << g.transpose(), 0).finished();
  DrawnHypodifferential whole(objective, x, Extent::kWhole);
  std::vector<Vector> vertices =
      whole.outline(Vector::Unit(n + 1, 0), Vector::Unit(n + 1, 1), kMostDrawnVertices / n);
  // Each side may fill a quarter of the room that is left.
  constexpr int kSides = 48;
  for (int side = 0; n == 2 && side < kSides; ++side) {
    const double angle = std::numbers::pi * (side + 0.5) / kSides;
    const std::size_t most = 2 + (kMostDrawnVertices - std::min(vertices.size(), kMostDrawnVertices)) / 4;
    for (Vector& vertex :
         whole.outline(Vector{{std::cos(angle), std::sin(angle), 0}}, Vector::Unit(3, 2), most)) {
      if (std::find(vertices.begin(), vertices.end(), vertex) == vertices.end())
        vertices.push_back(std::move(vertex));
    }
  }
  return finite_rows(vertices, n + 1);
}

}  // namespace minorant
