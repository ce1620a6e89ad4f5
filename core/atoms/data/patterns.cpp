// Arrays whose entries follow from their places.
#include "atoms/framework/arrays.hpp"

namespace minorant {

Function zeros_function() {
  return array_function("zeros(n), zeros(rows, columns)", {1, 2}, tex_by_name(), {0, 1},
                        [](const Arguments&, Matrix&) {});
}

Function ones_function() {
  return array_function("ones(n), ones(rows, columns)", {1, 2}, tex_by_name(), {0, 1},
                        [](const Arguments&, Matrix& array) { array.setOnes(); });
}

Function eye_function() {
  return array_function("eye(n)", {1}, {"{I_{#1}}"}, {0, 0},
                        [](const Arguments&, Matrix& array) { array.setIdentity(); });
}

Function hilbert_function() {
  return array_function("hilbert(n)", {1}, tex_by_name(), {0, 0}, [](const Arguments&, Matrix& array) {
    for (Index i = 0; i < array.rows(); ++i) {
      for (Index j = 0; j < array.cols(); ++j) array(i, j) = 1 / static_cast<double>(i + j + 1);
    }
  });
}

Function linspace_function() {
  return array_function("linspace(a, b, n)", {3}, tex_by_name(), {2},
                        [](const Arguments& arguments, Matrix& points) {
                          const double first = number_argument(arguments, 0);
                          const double last = number_argument(arguments, 1);
                          for (Index i = 0; i < points.size(); ++i)
                            points(i) = evenly_spaced(first, last, i, points.size());
                        });
}

}  // namespace minorant
