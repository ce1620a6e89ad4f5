// The triangular matrix of running sums has n²/2 entries. So the sums run within short groups, and each group
// starts from the running sum of the groups' totals: about 5n entries in all.
#include <numeric>

#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

constexpr Index kGroupLength = 4;
constexpr Index kLongestTriangle = 16;

// Row i adds up the entries from the first of ends_of(i) to before the second.
template <typename Ends>
Value sum_stretches(Builder& builder, const Value& value, Index rows, const Ends& ends_of) {
  SparseRows ones(rows, value.size());
  for (Index i = 0; i < rows; ++i) {
    for (auto [j, end] = ends_of(i); j < end; ++j) ones.add(j, 1);
    ones.end_row();
  }
  return builder.transform(LinearMap(ones.finish()), value, {rows, 1});
}

Value running_sums(Builder& builder, const Value& value) {
  using Ends = std::pair<Index, Index>;
  const Index n = value.size();
  if (n <= kLongestTriangle) return sum_stretches(builder, value, n, [](Index i) { return Ends(0, i + 1); });
  builder.charge(4 * static_cast<double>(n));
  const Value held = builder.hold(value);
  const Value totals = sum_stretches(builder, held, (n - 1) / kGroupLength, [](Index group) {
    return Ends(group * kGroupLength, (group + 1) * kGroupLength);
  });
  Value before = sum_stretches(builder, builder.hold(running_sums(builder, totals)), n, [](Index i) {
    return Ends(std::max<Index>(i / kGroupLength - 1, 0), i / kGroupLength);
  });
  Value within = sum_stretches(builder, held, n, [](Index i) { return Ends(i - i % kGroupLength, i + 1); });
  return add(builder, pair_of(std::move(before), std::move(within)));
}

Value build_cumsum(Builder& builder, Arguments& arguments) {
  const Value& value = arguments[0];
  require_vector(value);
  if (!value.is_data()) return reshape(running_sums(builder, value), value.shape);
  Matrix sums = *value.data;
  std::partial_sum(sums.data(), sums.data() + sums.size(), sums.data());
  return Value::of(std::move(sums));
}

}  // namespace

Function cumsum_function() { return {"cumsum(v)", {1}, tex_by_name(), build_cumsum}; }

}  // namespace minorant
