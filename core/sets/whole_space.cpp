// `all`: no constraint.
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

class WholeSpace final : public Set {
 public:
  using Set::Set;

  void project(Vector& /*x*/) const override {}
  bool has_interior() const override { return true; }
  bool is_whole_space() const override { return true; }

  std::unique_ptr<LinearConstraints> linear_constraints() const override {
    return dense_constraints(Matrix(0, dimension()), {}, no_bounds(dimension()));
  }
};

}  // namespace

std::unique_ptr<Set> make_whole_space(Index dimension) { return std::make_unique<WholeSpace>(dimension); }

SetKind whole_space_kind() {
  return {.name = "all", .arguments = {}, .make = [](SetArguments, Shape variable) {
            return make_whole_space(variable.size());
          }};
}

}  // namespace minorant
