#include <numeric>

#include "atoms/functions/families.hpp"
#include "common/random.hpp"

namespace minorant {
namespace {

double count_argument(const Arguments& arguments, std::size_t i) {
  const double count = number_argument(arguments, i);
  if (count < 1 || std::abs(count - std::round(count)) > 1e-9) {
    throw Error(message("argument-not-a-count",
                        "Argument {position} must be a whole number from 1 up, not {value}.",
                        {{"position", i + 1}, {"value", count}}));
  }
  return std::round(count);
}

Random seeded(const Arguments& arguments, std::size_t i) {
  const double seed = number_argument(arguments, i);
  if (seed != std::floor(seed) || std::abs(seed) > 0x1p53) {
    throw Error(message("bad-seed", "A seed must be a whole number of at most 15 digits, not {value}.",
                        {{"value", seed}}));
  }
  return Random(static_cast<std::uint64_t>(static_cast<std::int64_t>(seed)));
}

// The compiler counts a result once it is made; this refuses beforehand.
Matrix blank(const Builder& builder, double rows, double cols) {
  return Builder(builder.numbers()).allocate(rows, cols);
}

Matrix sized(const Builder& builder, const Arguments& arguments) {
  const double rows = count_argument(arguments, 0);
  return blank(builder, rows, arguments.size() > 1 ? count_argument(arguments, 1) : 1);
}

Matrix square(const Builder& builder, const Arguments& arguments) {
  return blank(builder, count_argument(arguments, 0), count_argument(arguments, 0));
}

template <typename Entry>
Value filled(Matrix matrix, const Entry& entry) {
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (Index j = 0; j < matrix.cols(); ++j) matrix(i, j) = entry(i, j);
  }
  return Value::of(std::move(matrix));
}

double evenly(double first, double last, Index i, Index count) {
  if (count == 1) return first;
  return i + 1 == count ? last
                        : first + (last - first) * static_cast<double>(i) / static_cast<double>(count - 1);
}

Value build_zeros(Builder& builder, Arguments& arguments) { return Value::of(sized(builder, arguments)); }

Value build_ones(Builder& builder, Arguments& arguments) {
  return filled(sized(builder, arguments), [](Index, Index) { return 1.0; });
}

Value build_eye(Builder& builder, Arguments& arguments) {
  return filled(square(builder, arguments), [](Index i, Index j) { return i == j ? 1.0 : 0.0; });
}

Value build_hilbert(Builder& builder, Arguments& arguments) {
  return filled(square(builder, arguments),
                [](Index i, Index j) { return 1 / static_cast<double>(i + j + 1); });
}

Value build_linspace(Builder& builder, Arguments& arguments) {
  const double first = number_argument(arguments, 0);
  const double last = number_argument(arguments, 1);
  Matrix points = blank(builder, count_argument(arguments, 2), 1);
  const Index count = points.rows();
  return filled(std::move(points), [&](Index i, Index) { return evenly(first, last, i, count); });
}

Value build_rand(Builder& builder, Arguments& arguments) {
  Random random = seeded(arguments, 2);
  return filled(sized(builder, arguments), [&](Index, Index) { return random.uniform(); });
}

Value build_randn(Builder& builder, Arguments& arguments) {
  Random random = seeded(arguments, 2);
  return filled(sized(builder, arguments), [&](Index, Index) { return random.normal(); });
}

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
Value build_spd(Builder& builder, Arguments& arguments) {
  const double low = number_argument(arguments, 1);
  const double high = number_argument(arguments, 2);
  const Random random = seeded(arguments, 3);
  Matrix matrix = square(builder, arguments);
  for (Index i = 0; i < matrix.rows(); ++i) matrix(i, i) = evenly(low, high, i, matrix.rows());
  mix_rows(matrix, random);
  matrix.transposeInPlace();
  mix_rows(matrix, random);
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (Index j = 0; j < i; ++j) matrix(i, j) = matrix(j, i);
  }
  return Value::of(std::move(matrix));
}

// The diagonal matrix of a vector, or the diagonal of a matrix.
Value build_diag(Builder& builder, Arguments& arguments) {
  const Value& value = arguments[0];
  if (value.shape.is_matrix()) {
    std::vector<Index> entries(std::min(value.shape.rows, value.shape.cols));
    for (std::size_t i = 0; i < entries.size(); ++i)
      entries[i] = static_cast<Index>(i) * (value.shape.cols + 1);
    return builder.gather(value, entries, {static_cast<Index>(entries.size()), 1});
  }
  const Index n = value.size();
  Matrix matrix = blank(builder, static_cast<double>(n), static_cast<double>(n));
  if (value.is_data()) {
    matrix.diagonal() = flat(*value.data);
    return Value::of(std::move(matrix));
  }
  SparseRows placement(n * n, n);
  for (Index i = 0; i < n * n; ++i) {
    if (i % (n + 1) == 0) placement.add(i / (n + 1), 1);
    placement.end_row();
  }
  return builder.transform(LinearMap(placement.finish()), value, {n, n});
}

Value stack_rows(Builder& builder, Arguments& arguments, Index Shape::*shared, bool side_by_side) {
  const Index width = arguments[0].shape.*shared;
  double size = 0;
  for (const Value& argument : arguments) {
    if (argument.shape.*shared != width) {
      throw Error(message("join-shapes", "Sizes {left} and {right} cannot be joined this way.",
                          {{"left", describe(arguments[0].shape)}, {"right", describe(argument.shape)}}));
    }
    size += static_cast<double>(argument.size());
  }
  Builder(builder.numbers()).charge(size);
  for (Value& argument : arguments) {
    if (side_by_side) argument = transpose(builder, std::move(argument));
  }
  return builder.stack(std::move(arguments), {static_cast<Index>(size) / width, width});
}

Value build_vcat(Builder& builder, Arguments& arguments) {
  return stack_rows(builder, arguments, &Shape::cols, false);
}

Value build_hcat(Builder& builder, Arguments& arguments) {
  return transpose(builder, stack_rows(builder, arguments, &Shape::rows, true));
}

template <Index Shape::*side>
Value build_side(Builder& /*builder*/, Arguments& arguments) {
  return Value::of(static_cast<double>(arguments[0].shape.*side));
}

Value build_vec(Builder& /*builder*/, Arguments& arguments) {
  const Shape column{arguments[0].size(), 1};
  return reshape(std::move(arguments[0]), column);
}

}  // namespace

std::vector<Function> data_functions() {
  return {
      {"zeros", "zeros(n), zeros(rows, columns)", 1, 2, build_zeros},
      {"ones", "ones(n), ones(rows, columns)", 1, 2, build_ones},
      {"eye", "eye(n)", 1, 1, build_eye, {"{I_{#1}}"}},
      {"diag", "diag(v)", 1, 1, build_diag},
      {"linspace", "linspace(a, b, n)", 3, 3, build_linspace},
      {"hilbert", "hilbert(n)", 1, 1, build_hilbert},
      {"hcat", "hcat(A, B, …)", 1, Function::kAnyNumber, build_hcat},
      {"vcat", "vcat(A, B, …)", 1, Function::kAnyNumber, build_vcat},
      {"rows", "rows(A)", 1, 1, build_side<&Shape::rows>, {}, true},
      {"cols", "cols(A)", 1, 1, build_side<&Shape::cols>, {}, true},
      {"vec", "vec(A)", 1, 1, build_vec},
      {"rand", "rand(rows, columns, seed)", 3, 3, build_rand},
      {"randn", "randn(rows, columns, seed)", 3, 3, build_randn},
      {"spd", "spd(n, low, high, seed)", 4, 4, build_spd},
  };
}

}  // namespace minorant
