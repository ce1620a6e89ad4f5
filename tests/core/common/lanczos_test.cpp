#include "common/lanczos.hpp"

#include <catch2/catch.hpp>
#include <numbers>

namespace minorant {

// The second-difference matrix has the eigenvalues 2 − 2cos(πj/(n + 1)), and sines as eigenvectors.
TEST_CASE("the Lanczos process finds the ends of a known spectrum, and the top eigenvector", "[lanczos]") {
  const Index n = GENERATE(1, 2, 7, 60);
  const auto product = [n](const Vector& in, Vector& out) {
    out = 2 * in;
    out.head(n - 1) -= in.tail(n - 1);
    out.tail(n - 1) -= in.head(n - 1);
  };
  const double angle = std::numbers::pi / static_cast<double>(n + 1);
  Lanczos lanczos(n, true);
  while (lanczos.step(product)) {
  }
  CHECK(lanczos.extreme(-1) == Approx(2 - 2 * std::cos(angle)).epsilon(0).margin(1e-14));
  CHECK(lanczos.extreme(1) == Approx(2 + 2 * std::cos(angle)).epsilon(0).margin(1e-14));
  Vector expected(n);
  for (Index i = 0; i < n; ++i) expected[i] = std::sin(angle * static_cast<double>(n * (i + 1)));
  Vector found;
  lanczos.top_eigenvector(product, found);
  CHECK(std::abs(found.dot(expected.normalized())) == Approx(1).epsilon(1e-14));
}

}  // namespace minorant
