#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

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
  Matrix matrix = builder.blank(static_cast<double>(n), static_cast<double>(n));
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

}  // namespace

Function diag_function() { return {"diag(v)", {1}, tex_by_name(), build_diag}; }

}  // namespace minorant
