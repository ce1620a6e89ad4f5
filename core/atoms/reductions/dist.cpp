// The distance to a point. The compiler reads a set in its place, and sets/distance.cpp has that function.
#include "atoms/framework/call.hpp"

namespace minorant {

Function dist_function() {
  Function function{
      "dist(x, set)", {2}, tex_by_name(), [](Builder& builder, Arguments& arguments) {
        Arguments difference{subtract(builder, std::move(arguments[0]), std::move(arguments[1]))};
        return find_function("norm")->build(builder, difference);
      }};
  function.ends_with_set = true;
  return function;
}

}  // namespace minorant
