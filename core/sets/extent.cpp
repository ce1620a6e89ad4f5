#include "sets/extent.hpp"

#include <algorithm>

#include "common/norms.hpp"
#include "sets/outline.hpp"

namespace minorant {

Bounds tightest_box(const Set& set) {
  Bounds box = no_bounds(set.dimension());
  Vector axis = Vector::Zero(set.dimension());
  Vector extreme(set.dimension());
  for (Index i = 0; i < set.dimension(); ++i) {
    axis[i] = 1;
    set.minimise_linear(axis, extreme);
    box.low[i] = extreme[i];
    axis[i] = -1;
    set.minimise_linear(axis, extreme);
    box.high[i] = std::max(extreme[i], box.low[i]);
    axis[i] = 0;
  }
  return box;
}

// With u = x − low and v = y − low between 0 and the widths w,
//   ‖x − y‖² ≤ ‖u‖² + ‖v‖² ≤ 2·max ⟨w, u⟩,
// which is exact for a simplex. The box's diagonal is the other bound.
void Polyhedron::measure_diameter() {
  const double diagonal = p_norm(box_.high - box_.low, 2);
  if (dimension() == 1 || diagonal == 0 || diagonal == kInfinity) {
    diameter_ = diagonal;
  } else if (dimension() == 2) {
    const Matrix corners = outline(*this, box_);
    diameter_ = 0;
    for (Index i = 0; i < corners.rows(); ++i) {
      for (Index j = 0; j < i; ++j)
        diameter_ = std::max(diameter_, p_norm(corners.row(i) - corners.row(j), 2));
    }
  } else {
    const Vector widths = (box_.high - box_.low) / diagonal;
    Vector farthest(dimension());
    minimise_linear(-widths, farthest);
    diameter_ = diagonal * std::sqrt(std::clamp(2 * widths.dot(farthest - box_.low) / diagonal, 0.0, 1.0));
  }
}

}  // namespace minorant
