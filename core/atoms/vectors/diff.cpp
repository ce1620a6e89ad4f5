#include "atoms/framework/call.hpp"

namespace minorant {
namespace {

Value build_diff(Builder& builder, Arguments& arguments) {
  const Value& value = arguments[0];
  require_vector(value);
  const Index count = value.size() - 1;
  if (count == 0)
    throw Error(message("diff-of-a-number", "Differences need a vector of at least two entries."));
  SparseRows differences(count, value.size());
  for (Index i = 0; i < count; ++i) {
    differences.add(i, -1);
    differences.add(i + 1, 1);
    differences.end_row();
  }
  return builder.transform(LinearMap(differences.finish()), value,
                           value.shape.cols == 1 ? Shape{count, 1} : Shape{1, count});
}

}  // namespace

Function diff_function() { return {"diff(v)", {1}, tex_by_name(), build_diff}; }

}  // namespace minorant
