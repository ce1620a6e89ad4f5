#include "common/products.hpp"

#include <array>

#include "common/lanes.hpp"

namespace minorant {
namespace {

constexpr Index kBand = 4;

// Rows are passed as pointers, and there are kBand of them or one.
template <std::size_t count>
void add_band(std::array<const double*, count> rows, std::array<double, count> weights, Index width,
              double* out) {
  Index j = 0;
  for (; j + 2 <= width; j += 2) {
    Lanes sum = weights[0] * load_lanes(rows[0] + j);
    for (std::size_t r = 1; r < count; ++r) sum += weights[r] * load_lanes(rows[r] + j);
    store_lanes(out + j, load_lanes(out + j) + sum);
  }
  for (std::size_t r = 0; r < count && j < width; ++r) out[j] += weights[r] * rows[r][j];
}

template <typename RowAt, typename WeightAt>
void add_weighted_rows(const Matrix& matrix, Index count, RowAt row_at, WeightAt weight_at, double* out) {
  const Index width = matrix.cols();
  const auto row = [&](Index i) { return matrix.data() + row_at(i) * width; };
  Index i = 0;
  for (; i + kBand <= count; i += kBand) {
    add_band<kBand>({row(i), row(i + 1), row(i + 2), row(i + 3)},
                    {weight_at(i), weight_at(i + 1), weight_at(i + 2), weight_at(i + 3)}, width, out);
  }
  for (; i < count; ++i) add_band<1>({row(i)}, {weight_at(i)}, width, out);
}

// Two sums for each row, so that one addition need not wait for the last. On short rows a call would cost
// as much as the arithmetic.
template <std::size_t count>
[[gnu::always_inline]] inline void add_dots(std::array<const double*, count> rows, Index width, double scale,
                                            const double* in, double* out) {
  std::array<Lanes, count> even = {};
  std::array<Lanes, count> odd = {};
  Index j = 0;
  for (; j + 4 <= width; j += 4) {
    const Lanes left = load_lanes(in + j);
    const Lanes right = load_lanes(in + j + 2);
    for (std::size_t r = 0; r < count; ++r) {
      even[r] += left * load_lanes(rows[r] + j);
      odd[r] += right * load_lanes(rows[r] + j + 2);
    }
  }
  for (std::size_t r = 0; r < count; ++r) {
    double sum = sum_of_lanes(even[r] + odd[r]);
    for (Index rest = j; rest < width; ++rest) sum += in[rest] * rows[r][rest];
    out[r] += scale * sum;
  }
}

template <typename RowAt>
void add_dots_of_rows(const Matrix& matrix, Index count, RowAt row_at, double scale, const double* in,
                      double* out) {
  const Index width = matrix.cols();
  const auto row = [&](Index i) { return matrix.data() + row_at(i) * width; };
  Index i = 0;
  for (; i + kBand <= count; i += kBand)
    add_dots<kBand>({row(i), row(i + 1), row(i + 2), row(i + 3)}, width, scale, in, out + i);
  for (; i < count; ++i) add_dots<1>({row(i)}, width, scale, in, out + i);
}

}  // namespace

void add_dense_product(const Matrix& matrix, double scale, const double* in, double* out) {
  add_dots_of_rows(
      matrix, matrix.rows(), [](Index i) { return i; }, scale, in, out);
}

void add_row_products(const Matrix& matrix, const Index* rows, Index count, double scale, const double* in,
                      double* out) {
  add_dots_of_rows(
      matrix, count, [=](Index i) { return rows[i]; }, scale, in, out);
}

void add_dense_transposed_product(const Matrix& matrix, double scale, const double* in, double* out) {
  add_weighted_rows(
      matrix, matrix.rows(), [](Index i) { return i; }, [=](Index i) { return scale * in[i]; }, out);
}

void add_rows(const Matrix& matrix, const Index* rows, const double* weights, Index count, double* out) {
  add_weighted_rows(
      matrix, count, [=](Index i) { return rows[i]; }, [=](Index i) { return weights[i]; }, out);
}

// Each band of four rows is kept up to the end of its diagonal block, as pairs of columns. The
// rows that are left over follow one by one, up to the diagonal.
HalfMatrix::HalfMatrix(const Matrix& symmetric)
    : size_(symmetric.rows()), entries_(size_ * (size_ + kBand) / 2) {
  double* entry = entries_.data();
  Index i = 0;
  for (; i + kBand <= size_; i += kBand) {
    for (Index j = 0; j < i + kBand; j += 2) {
      for (Index r = 0; r < kBand; ++r, entry += 2) store_lanes(entry, load_lanes(&symmetric(i + r, j)));
    }
  }
  for (; i < size_; ++i) {
    for (Index j = 0; j <= i; ++j) *entry++ = symmetric(i, j);
  }
}

void HalfMatrix::add_product(double scale, const double* in, double* out) const {
  const double* entry = entries_.data();
  Index i = 0;
  for (; i + kBand <= size_; i += kBand) {
    std::array<Lanes, kBand> dots = {};
    std::array<Lanes, kBand> weights = {};
    for (Index r = 0; r < kBand; ++r) weights[r] = both_lanes(scale * in[i + r]);
    for (Index j = 0; j < i; j += 2, entry += 2 * kBand) {
      const Lanes factor = load_lanes(in + j);
      Lanes sum = load_lanes(out + j);
      for (Index r = 0; r < kBand; ++r) {
        const Lanes pair = load_lanes(entry + 2 * r);
        dots[r] += pair * factor;
        sum += pair * weights[r];
      }
      store_lanes(out + j, sum);
    }
    for (Index r = 0; r < kBand; ++r) {
      dots[r] += load_lanes(entry + 2 * r) * load_lanes(in + i) +
                 load_lanes(entry + 2 * (kBand + r)) * load_lanes(in + i + 2);
      out[i + r] += scale * sum_of_lanes(dots[r]);
    }
    entry += kBand * kBand;
  }
  for (; i < size_; entry += ++i) {
    add_dots<1>({entry}, i + 1, scale, in, out + i);
    add_band<1>({entry}, {scale * in[i]}, i, out);
  }
}

}  // namespace minorant
