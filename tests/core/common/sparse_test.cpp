#include "common/sparse.hpp"

#include <catch2/catch.hpp>

#include "common/random.hpp"

namespace minorant {

TEST_CASE("sparse rows add up as dense ones do, short or long and in any order", "[sparse]") {
  Random random(1);
  constexpr Index kRows = 60;
  constexpr Index kCols = 100;
  Matrix expected = Matrix::Zero(kRows, kCols);
  const SparseMatrix others = Matrix(random.normal(kRows, kCols).array().round())
                                  .triangularView<Eigen::Lower>()
                                  .toDenseMatrix()
                                  .sparseView();
  SparseRows rows(kRows, kCols);
  for (Index row = 0; row < kRows; ++row) {
    for (Index summand = 0; summand < row / 2; ++summand) {
      const auto col = static_cast<Index>(random.below(row % 2 == 0 ? 8 : kCols));
      const double value = std::round(random.normal());
      rows.add(col, value);
      expected(row, col) += value;
    }
    const auto other = static_cast<Index>(random.below(kRows));
    rows.add({others, other}, 2);
    expected.row(row) += 2 * others.row(other);
    rows.end_row();
  }
  const SparseMatrix built = rows.finish();
  CHECK(Matrix(built) == expected);
  CHECK(built.nonZeros() == (expected.array() != 0).count());
}

}  // namespace minorant
