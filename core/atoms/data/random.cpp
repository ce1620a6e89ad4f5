#include "atoms/framework/arrays.hpp"

namespace minorant {

Function rand_function() {
  return array_function("rand(rows, columns, seed)", {3}, tex_by_name(), {0, 1},
                        [](const Arguments& arguments, Matrix& array) {
                          Random random = seeded(arguments, 2);
                          for (Index i = 0; i < array.size(); ++i) array(i) = random.uniform();
                        });
}

Function randn_function() {
  return array_function("randn(rows, columns, seed)", {3}, tex_by_name(), {0, 1},
                        [](const Arguments& arguments, Matrix& array) {
                          Random random = seeded(arguments, 2);
                          for (Index i = 0; i < array.size(); ++i) array(i) = random.normal();
                        });
}

}  // namespace minorant
