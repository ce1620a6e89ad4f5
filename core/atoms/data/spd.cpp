#include <numbers>
#include <numeric>

#include "atoms/framework/arrays.hpp"

namespace minorant {
namespace {

// M ← QM for a random orthogonal Q: rounds of plane rotations of rows paired at random. After about
// 2·log₂ n rounds every row has met every other, at a cost of n²·log n where QR would take n³.
void mix_rows(Matrix& matrix, Random random) {
  const Index n = matrix.rows();
  std::vector<Index> order(n);
  std::iota(order.begin(), order.end(), 0);
  Index rounds = 4;
  for (Index reach = 1; reach < n; reach *= 2) rounds += 2;
  for (Index round = 0; round < rounds; ++round) {
    for (Index i = n - 1; i > 0; --i) std::swap(order[i], order[random.below(i + 1)]);
    for (Index i = 0; i + 1 < n; i += 2) {
      const double angle = 2 * std::numbers::pi * random.uniform();
      const double cosine = std::cos(angle);
      const double sine = std::sin(angle);
      double* upper = &matrix(order[i], 0);
      double* lower = &matrix(order[i + 1], 0);
      for (Index j = 0; j < n; ++j) {
        const double a = upper[j];
        const double b = lower[j];
        upper[j] = cosine * a + sine * b;
        lower[j] = cosine * b - sine * a;
      }
    }
  }
}

// QDQᵀ = Q(QD)ᵀ
void fill_spd(const Arguments& arguments, Matrix& matrix) {
  const double low = number_argument(arguments, 1);
  const double high = number_argument(arguments, 2);
  const Random random = seeded(arguments, 3);
  for (Index i = 0; i < matrix.rows(); ++i) matrix(i, i) = evenly_spaced(low, high, i, matrix.rows());
  mix_rows(matrix, random);
  matrix.transposeInPlace();
  mix_rows(matrix, random);
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (Index j = 0; j < i; ++j) matrix(i, j) = matrix(j, i);
  }
}

}  // namespace

Function spd_function() {
  return array_function("spd(n, low, high, seed)", {4}, tex_by_name(), {0, 0}, fill_spd);
}

}  // namespace minorant
