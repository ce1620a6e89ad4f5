#include "objective/spectrum.hpp"

#include <algorithm>
#include <cmath>

namespace minorant {

Spectrum extreme_eigenvalues(const SymmetricProduct& product, Index size, double cost, bool only_greatest) {
  // The basis is kept when it is small, or no larger than the data already is.
  const auto n = static_cast<double>(size);
  const bool keeps_basis = size <= 300 || cost >= n * n / 2;
  const double most_steps = keeps_basis ? n : std::clamp(3e8 / (cost + 8 * n), 300.0, 50'000.0);
  Lanczos lanczos(size, keeps_basis);
  Spectrum found;
  Interval last = Interval::whole();
  for (int steps = 1, next_check = 8; steps <= most_steps; ++steps) {
    const bool exhausted = !lanczos.step(product);
    if (!exhausted && steps < next_check) continue;
    if (lanczos.radius() == kInfinity) return {};
    next_check = steps + std::max(6, steps / 8);
    const Interval now{lanczos.extreme(-1), lanczos.extreme(1)};
    found.rounding = (32 + 4 * std::sqrt(n) + (keeps_basis ? 0 : steps)) * kEpsilon * now.magnitude();
    const auto settle = [&](double value, double before, double& end) {
      if (exhausted || std::abs(value - before) <= found.rounding)
        end = std::abs(value) <= found.rounding ? 0 : value;
    };
    settle(now.low, last.low, found.ends.low);
    settle(now.high, last.high, found.ends.high);
    last = now;
    if (exhausted || (found.ends.high < kInfinity && (only_greatest || found.ends.low > -kInfinity))) break;
  }
  return found;
}

}  // namespace minorant
