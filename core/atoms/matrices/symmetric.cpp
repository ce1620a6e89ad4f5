#include "atoms/matrices/symmetric.hpp"

#include "common/random.hpp"
#include "graph/evaluator.hpp"

namespace minorant {
namespace {

// A computed covariance or inverse is symmetric only to about its condition times ε.
constexpr double kAsymmetry = 1e-9;

void require_mirrored(const Vector& entries, Index order) {
  const Vector finite = entries.array().isFinite().select(entries, 0);
  const double allowed = kAsymmetry * finite.lpNorm<Eigen::Infinity>();
  for (Index i = 0; i < order; ++i) {
    for (Index j = i + 1; j < order; ++j) {
      if (!(std::abs(entries[i * order + j] - entries[j * order + i]) > allowed)) continue;
      throw Error(message(
          "not-symmetric",
          "This needs a symmetric matrix, but entries [{row}, {column}] and [{column}, {row}] differ. Write (M + M')/2 for the symmetric part of M.",
          {{"row", i + 1}, {"column", j + 1}}));
    }
  }
}

}  // namespace

// Two affine functions that agree at a random point are the same. The scales keep the constant part and the
// varying part from hiding each other, and the signs suit logarithms and roots.
void require_symmetric(const Builder& builder, const Value& value) {
  require_square(value);
  if (value.is_data()) return require_mirrored(flat(*value.data), value.shape.rows);
  const Graph graph = builder.finish(value);
  Evaluator at(graph, Products::kFresh);
  Random random(1);
  for (const double scale : {1.0, -1.0, 1e-9, 1e9}) {
    for (NodeId id = 0; id < graph.inputs; ++id) {
      for (double& entry : at.input(id)) entry = scale * random.uniform();
    }
    require_mirrored(at.forward(), value.shape.rows);
  }
}

void require_quick_to_decompose(const Value& value, Index order) {
  const Index limit = value.is_data() ? 1000 : 300;
  if (order > limit) {
    throw Error(message(
        "spectrum-too-large",
        "For size {shape} this takes {count} eigenvalues, which would be too slow; the limit is {limit}.",
        {{"shape", describe(value.shape)}, {"count", order}, {"limit", limit}}));
  }
  require_decomposable(value);
}

Value times_identity(Builder& builder, const Value& number, Index order) {
  SparseRows diagonal(order * order, 1);
  for (Index k = 0; k < order * order; ++k) {
    diagonal.add(0, k % (order + 1) == 0 ? 1 : 0);
    diagonal.end_row();
  }
  return builder.transform(LinearMap(diagonal.finish()), number, {order, order});
}

}  // namespace minorant
