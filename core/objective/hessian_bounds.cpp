#include "objective/hessian_bounds.hpp"

#include <algorithm>
#include <optional>

#include "common/lanczos.hpp"
#include "common/limits.hpp"

namespace minorant {
namespace {

constexpr double kMostEntryWork = 2e8;
// Below this share of the greatest, an eigenvalue may come from the rounding of whatever made the data.
constexpr double kDoubtful = 1e-12;

// The least and the greatest eigenvalue, by the Lanczos process. An end that did not converge is
// infinite, and one that is within `rounding` of 0 is 0.
struct Spectrum {
  Interval ends = Interval::whole();
  double rounding = 0;
};

// With `only_greatest`, the low end may be left infinite. `cost` is the multiplications in one product.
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

bool is_sum_of_squares(const Hessian& hessian) {
  return std::all_of(hessian.blocks().begin(), hessian.blocks().end(), [](const Hessian::Block& block) {
    const Curvature& curvature = block.curvature;
    return curvature.crossed.size() == 0 && curvature.rank_ones.empty() && curvature.diagonal.minCoeff() >= 0;
  });
}

// Behind another node, a Jacobian may be full although no matrix of the formula is.
const std::vector<Outer>* affordable_terms(Hessian& hessian) {
  double rows = 0;
  for (const Hessian::Block& block : hessian.blocks())
    rows += static_cast<double>(block.curvature.diagonal.size());
  const auto n = static_cast<double>(hessian.size());
  const bool fits = rows * n <= limits::kNumbers && hessian.cost() * n <= kMostEntryWork;
  return fits || hessian.is_shallow() ? hessian.terms() : nullptr;
}

Vector diagonal_of(const std::vector<Outer>& terms, Index n) {
  Vector sums = Vector::Zero(n);
  for (const Outer& term : terms) term.left.add_products_to(sums, term.weight, term.right);
  return sums;
}

std::optional<double> largest_entry(Hessian& hessian) {
  const std::vector<Outer>* terms = affordable_terms(hessian);
  if (terms == nullptr) return std::nullopt;
  const Index n = hessian.size();
  if (is_sum_of_squares(hessian)) return diagonal_of(*terms, n).maxCoeff();
  double work = static_cast<double>(n) * static_cast<double>(n);
  for (const Outer& term : *terms)
    work += static_cast<double>(term.left.size()) * static_cast<double>(term.right.size());
  if (work > kMostEntryWork) return std::nullopt;
  SparseRows lefts(static_cast<Index>(terms->size()), n);
  for (const Outer& term : *terms) {
    lefts.add(term.left, term.weight);
    lefts.end_row();
  }
  const SparseMatrix by_variable = lefts.finish().transpose();
  double largest = 0;
  Vector row(n);
  for (Index j = 0; j < n; ++j) {
    row.setZero();
    for (SparseMatrix::InnerIterator entry(by_variable, j); entry; ++entry)
      (*terms)[entry.col()].right.add_to(row, entry.value());
    largest = std::max(largest, row.cwiseAbs().maxCoeff());
  }
  return largest;
}

// An eigenvalue within rounding of 0 is 0 if terms of one size cancel, as in a singular covariance. But
// beside 10¹⁶x² the eigenvalue of −y² is merely lost: scaling to a unit diagonal keeps the signs of the
// eigenvalues and brings it back. And beside 10¹⁶(x + y)², so is the whole term −(x − y)².
bool hides_negative_eigenvalue(Hessian& hessian) {
  const std::vector<Outer>* terms = affordable_terms(hessian);
  if (terms == nullptr) return false;
  const Vector sizes = diagonal_of(*terms, hessian.size()).cwiseAbs();
  const double least = (sizes.array() > 0).select(sizes, kInfinity).minCoeff();
  if (least == kInfinity) return false;
  const Vector scales = sizes.cwiseMax(least).cwiseSqrt().cwiseInverse();
  const auto length_of = [&](const SparseRow& row) {
    double sum = 0;
    for (Index k = 0; k < row.size(); ++k) sum += std::abs(row.values[k]) * scales[row.columns[k]];
    return sum;
  };
  for (const Outer& term : *terms) {
    const bool may_bend_down = term.weight < 0 || term.left.values != term.right.values;
    if (may_bend_down &&
        std::abs(term.weight) * length_of(term.left) * length_of(term.right) < 1e3 * kDoubtful)
      return true;
  }
  if (sizes.minCoeff() > 1e-2 * sizes.maxCoeff()) return false;
  const auto scaled = [&](const Vector& in, Vector& out) {
    hessian.apply(scales.cwiseProduct(in), out);
    out.array() *= scales.array();
  };
  const Interval ends = extreme_eigenvalues(scaled, scales.size(), hessian.cost(), false).ends;
  return ends.low < -kDoubtful * std::min(ends.high, static_cast<double>(scales.size()));
}

HessianBounds euclidean_bounds(Hessian& hessian, bool only_greatest) {
  const auto product = [&](const Vector& in, Vector& out) { hessian.apply(in, out); };
  const Spectrum spectrum = extreme_eigenvalues(product, hessian.size(), hessian.cost(), only_greatest);
  HessianBounds found{spectrum.ends, spectrum.ends.magnitude() < kInfinity};
  if (!found.exact || !is_sum_of_squares(hessian)) {
    // No eigenvalue exceeds the largest row sum of the absolute values, and one within its rounding is 0.
    Vector sums;
    hessian.apply(Vector::Ones(hessian.size()), sums, Signs::kDropped);
    const double most = sums.allFinite() ? sums.maxCoeff() : kInfinity;
    if (!found.exact) found.ends = tighter(found.ends, Interval::around_zero(most));
    for (double* end : {&found.ends.low, &found.ends.high}) {
      if (most < kInfinity && std::abs(*end) <= 2 * kEpsilon * most) *end = 0;
    }
  }
  if (found.exact && found.ends.low != 0 && std::abs(found.ends.low) < kDoubtful * found.ends.high)
    found = {{std::min(2 * found.ends.low, 0.0), found.ends.high}, false};
  if (is_sum_of_squares(hessian)) {
    found.ends.low = std::max(found.ends.low, 0.0);
  } else if (found.ends.low == 0 && hides_negative_eigenvalue(hessian)) {
    found = {{-std::max(spectrum.rounding, std::numeric_limits<double>::min()), found.ends.high}, false};
  }
  return found;
}

}  // namespace

HessianBounds bound_hessian(Hessian& hessian, double p, bool only_greatest) {
  if (hessian.blocks().empty()) return {{}, true};
  if (p == 2) return euclidean_bounds(hessian, only_greatest);
  const std::optional<double> entry = largest_entry(hessian);
  const double bound = entry ? *entry : euclidean_bounds(hessian, false).ends.magnitude();
  return {{is_sum_of_squares(hessian) ? 0 : -bound, bound}, entry.has_value()};
}

}  // namespace minorant
