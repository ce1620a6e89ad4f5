#include "interior/saddle.hpp"

#include <Eigen/LU>
#include <catch2/catch.hpp>

#include "common/random.hpp"

namespace minorant::interior {

TEST_CASE("a saddle system is solved as a dense LU solves it, sparse or dense, in any units", "[interior]") {
  const auto [n, m, density] =
      GENERATE(table<Index, Index, double>({{3, 6, 1}, {60, 200, 1}, {150, 260, 0.02}, {120, 30, 0.3}}));
  Random random(static_cast<std::uint64_t>(n));
  const Vector units = (8 * random.normal(n + m)).array().exp();
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(n + m, n + m);
  Saddle system;
  system.clear(n);
  for (Index j = 0; j < n; ++j) {
    // A variable with nothing on the diagonal is held by its rows.
    dense(j, j) = m > n && j % 2 == 0 ? 0 : random.uniform(0.1, 1);
    system.add(j, j, dense(j, j) * units[j] * units[j]);
  }
  for (Index i = n; i < n + m; ++i) {
    SparseRows row(1, n);
    for (Index j = 0; j < n; ++j) {
      if (j == i % n || random.uniform() < density) dense(i, j) = dense(j, i) = random.normal();
      row.add(j, dense(i, j) * units[i] * units[j]);
    }
    row.end_row();
    dense(i, i) = i < n + std::min(n, m) / 3 ? 0 : -random.uniform(0.1, 1);
    system.add_row({row.finish(), 0}, -dense(i, i) * units[i] * units[i]);
  }
  REQUIRE(system.factor(kInfinity));
  const Vector right = random.normal(n + m);
  const Vector expected = dense.partialPivLu().solve(right);
  CHECK((system.solve(right.cwiseProduct(units)).cwiseProduct(units) - expected).norm() <=
        1e-10 * expected.norm());
}

TEST_CASE("a long row does not fill in a sparse system, and a dear one is refused", "[interior]") {
  constexpr Index kSize = 5000;
  Saddle system;
  system.clear(kSize);
  SparseRows ones(1, kSize);
  for (Index j = 0; j < kSize; ++j) {
    system.add(j, j, 3);
    if (j > 0) system.add(j, j - 1, -1);
    ones.add(j, 1);
  }
  ones.end_row();
  system.add_row({ones.finish(), 0}, 0);
  CHECK_FALSE(system.factor(kSize));
  REQUIRE(system.factor(100 * kSize));
  CHECK(system.solve(Vector::Unit(kSize + 1, kSize)).head(kSize).sum() == Approx(1).epsilon(1e-12));
}

}  // namespace minorant::interior
