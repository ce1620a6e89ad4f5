#include "atoms/reductions/monomial.hpp"

#include <algorithm>
#include <numeric>

namespace minorant {

double Exponents::degree() const {
  const double sum = outer * std::accumulate(inner.begin(), inner.end(), 0.0);
  return std::abs(sum - 1) <= static_cast<double>(inner.size()) * kEpsilon ? 1 : sum;
}

bool Exponents::is_of_mean() const {
  return outer > 0 && *std::min_element(inner.begin(), inner.end()) > 0 && degree() <= 1;
}

OnFactors::Strided OnFactors::factors_for(const Vector& in, Index output) const {
  const auto count = static_cast<Index>(exponents_.inner.size());
  return {&in[output], count, Eigen::InnerStride<>(in.size() / count)};
}

double OnFactors::sign_of(const Strided& factors) const {
  double sign = 1;
  for (Index k = 0; k < factors.size(); ++k) {
    if (!(factors[k] > 0)) sign *= factors[k] < 0 ? std::pow(-1, exponents_.inner[k]) : factors[k];
  }
  return sign;
}

}  // namespace minorant
