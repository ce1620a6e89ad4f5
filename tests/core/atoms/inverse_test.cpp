#include "atoms/checks.hpp"

namespace minorant::testing {

TEST_CASE("inv, solve and det match closed forms, in any units", "[atoms]") {
  // The entries of the inverse of Hilbert's matrix add up to n², and its condition is 3e4.
  CHECK(value_of("sum(inv(hilbert(4))) + x") == near(16, 3e4));
  CHECK(value_of("det(hilbert(3)) + x") == near(1.0 / 2160, 1e3));
  CHECK(value_of("det([0, 2; 3, 1]) + x") == -6);
  CHECK(value_of("det([1, 2; 2, 4]) + x") == 0);
  CHECK(value_of("det(diag([1e200, 1e200, 1e-300])) + x") == near(1e100));
  CHECK(value_of("inv(4) + x") == 0.25);
  CHECK(value_of("solve([2e-30, 1e-60; 1e30, 3], [4e-30, 7e30])[2] + x") == near(2e30));
  CHECK(value_of("[1, 10]'*solve([2, 1; 0, 4], x)", {4, 8}) == 21);
  check_solved({{"minimize", "x'*solve(diag([1, 2, 5]), x)"}, {"over", "sum(x) = 1"}}, 0.125);
}

TEST_CASE("sqrtm is the symmetric matrix whose square is the given one", "[atoms]") {
  CHECK(value_of("norm(sqrtm([5, 4; 4, 5]) - [2, 1; 1, 2]) + x") < 1e-14);
  CHECK(error_of("norm(sqrtm([1, 2; 2, 1])) + x") == "no-matrix-root");
}

TEST_CASE("inv, solve and det refuse what has no answer", "[atoms]") {
  for (const std::string matrix : {"zeros(2, 2)", "[1, 2; 2, 4]", "1e-30*[1, 2, 3; 4, 5, 6; 7, 8, 9]",
                                   "hilbert(20)", "1e30*randn(6, 5, 1)*randn(5, 6, 2)"}) {
    CHECK(error_of("sum(inv(" + matrix + ")) + sum(x)") == "singular-matrix");
  }
  CHECK(error_of("sum(solve(ones(3, 3), x))") == "singular-matrix");
  CHECK(error_of("sum(solve(eye(2), x))") == "solve-shapes");
  CHECK(error_of("sum(inv(ones(2, 3))) + sum(x)") == "not-square");
  CHECK(error_of("sum(inv(diag(x)))") == "matrix-varies");
  CHECK(error_of("det([1, inf; 0, 1]) + sum(x)") == "matrix-not-finite");
  CHECK(error_of("det(eye(1001)) + sum(x)") == "matrix-too-large");
}

}  // namespace minorant::testing
