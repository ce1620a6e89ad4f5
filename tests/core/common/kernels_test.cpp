#include <catch2/catch.hpp>

#include "common/exponential.hpp"
#include "common/products.hpp"
#include "common/random.hpp"

namespace minorant::testing {

TEST_CASE("the dense products agree with their definition at every remainder of size", "[kernels]") {
  Random random(5);
  for (Index rows = 1; rows <= 11; ++rows) {
    for (Index cols = 1; cols <= 11; ++cols) {
      CAPTURE(rows, cols);
      const Matrix matrix = random.normal(rows, cols);
      const Vector right = random.normal(cols);
      const Vector left = random.normal(rows);
      Vector out = left;
      add_dense_product(matrix, -3, right.data(), out.data());
      CHECK((out - (left - 3 * matrix.lazyProduct(right))).norm() <= 1e-13);
      out = right;
      add_dense_transposed_product(matrix, 2, left.data(), out.data());
      CHECK((out - (right + 2 * matrix.transpose().lazyProduct(left))).norm() <= 1e-13);
      if (rows != cols) continue;
      const Matrix symmetric = matrix + matrix.transpose();
      out = left;
      HalfMatrix(symmetric).add_product(0.5, right.data(), out.data());
      CHECK((out - (left + 0.5 * symmetric.lazyProduct(right))).norm() <= 1e-13);
    }
  }
}

TEST_CASE("the vector exponential is within two roundings, and flushes to zero", "[kernels]") {
  Random random(6);
  Vector in(20'001);
  for (Index i = 0; i < in.size(); ++i) in[i] = -random.uniform() * (i % 2 == 0 ? 649 : 2);
  Vector out;
  const double sum = exponentiate(in, 0, 1, out);
  const Vector exact = in.unaryExpr([](double u) { return std::exp(u); });
  CHECK((out - exact).cwiseQuotient(exact).cwiseAbs().maxCoeff() <= 2 * kEpsilon);
  CHECK(sum == Approx(exact.sum()).epsilon(1e-13));

  in.resize(5);
  in << 7, -720, -1e300, -kInfinity, -900;
  CHECK(exponentiate(in, 7, 1, out) == 1);
  CHECK(out == Vector::Unit(5, 0));
}

}  // namespace minorant::testing
