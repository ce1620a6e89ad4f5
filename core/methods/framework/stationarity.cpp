#include "methods/framework/stationarity.hpp"

#include "common/norms.hpp"
#include "common/random.hpp"

namespace minorant {
namespace {

// ‖x − P(x − tg)‖/t for the t at which a gradient of size `scale` moves x by its own length.
double projected_gradient_norm(const Set& set, const Iterate& at, double scale) {
  const double length = p_norm(at.x, 2);
  const double step = (length > 0 ? length : 1) / scale;
  Vector moved = at.x - step * at.g;
  set.project(moved);
  return p_norm(moved - at.x, 2) / step;
}

// What rounding can leave of that norm. A projection adds up all the coordinates.
double rounding_of_norm(const Set& set, double scale) {
  return (16 + std::sqrt(static_cast<double>(set.dimension()))) * kEpsilon * scale;
}

}  // namespace

bool stays_put(const Set& set, const Iterate& at) {
  if (set.is_whole_space()) return false;
  const double scale = p_norm(at.g, 2);
  return projected_gradient_norm(set, at, scale) <= rounding_of_norm(set, scale);
}

bool is_stationary(const Setting& setting, const Iterate& at) {
  if (at.g.isZero(0)) return true;
  constexpr double kNudge = 1e-8;
  double sensitivity = 0;
  Random random(1);
  Iterate nudged = at;
  for (int probe = 0; probe < 3; ++probe) {
    for (Index i = 0; i < at.x.size(); ++i) nudged.x[i] = at.x[i] * (1 + kNudge * random.uniform(-2, 2));
    setting.set.project(nudged.x);
    setting.evaluate(nudged);
    const double change = p_norm(nudged.g - at.g, 2) / kNudge;
    if (std::isfinite(nudged.value + change)) sensitivity = std::max(sensitivity, change);
  }
  const double scale = sensitivity + p_norm(at.g, 2);
  return projected_gradient_norm(setting.set, at, scale) <=
         std::max(4 * setting.tolerance, rounding_of_norm(setting.set, scale));
}

void end_if_stationary(const Setting& setting, const Iterate& at, Plan& plan) {
  if (is_stationary(setting, at))
    plan.end(Status::kConverged, message("stationary-point", "The point is stationary."));
}

void measure_gradient_step(const Iterate& from, const Vector& target, Plan& plan) {
  plan.residual = p_norm(from.x - target, 2) / plan.step;
  plan.rounding = 4 * kEpsilon * (p_norm(from.x, 2) / plan.step + p_norm(from.g, 2));
}

}  // namespace minorant
