// Sets for separate groups of coordinates. Each oracle works on each group by itself.
#include "common/norms.hpp"
#include "sets/registry.hpp"

namespace minorant {
namespace {

class ProductSet final : public Set {
 public:
  ProductSet(Index dimension, std::vector<Factor> factors) : Set(dimension), factors_(std::move(factors)) {
    for (const Factor& factor : factors_) diameter_ = std::hypot(diameter_, factor.set->diameter());
  }

  void project(Vector& x) const override {
    for (const Factor& factor : factors_) factor.project(x);
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    s.resize(dimension());
    for (const Factor& factor : factors_) {
      Vector part(factor.shift.size());
      factor.set->minimise_linear(g(factor.coordinates), part);
      s(factor.coordinates) = Vector(part + factor.shift);
    }
  }

  double diameter() const override { return diameter_; }
  bool diameter_is_exact() const override { return holds_for_all(&Set::diameter_is_exact); }
  bool has_room() const override { return holds_for_all(&Set::has_room); }
  bool has_interior() const override { return holds_for_all(&Set::has_interior); }

  Bounds bounding_box() const override {
    Bounds box = no_bounds(dimension());
    for (const Factor& factor : factors_) factor.narrow(box);
    return box;
  }

 private:
  bool holds_for_all(bool (Set::*property)() const) const {
    return std::all_of(factors_.begin(), factors_.end(),
                       [&](const Factor& factor) { return (*factor.set.*property)(); });
  }

  std::vector<Factor> factors_;
  double diameter_ = 0;
};

}  // namespace

void Factor::project(Vector& x) const {
  const Vector given = Vector(x(coordinates)) - shift;
  Vector nearest = given;
  set->project(nearest);
  if (nearest != given) x(coordinates) = Vector(nearest + shift);
}

void Factor::narrow(Bounds& box) const {
  const Bounds own = set->bounding_box();
  for (Index k = 0; k < shift.size(); ++k) {
    box.low[coordinates[k]] = std::max(box.low[coordinates[k]], own.low[k] + shift[k]);
    box.high[coordinates[k]] = std::min(box.high[coordinates[k]], own.high[k] + shift[k]);
  }
}

std::unique_ptr<Set> make_product(std::vector<Factor> factors) {
  Index dimension = 0;
  for (const Factor& factor : factors) dimension += factor.shift.size();
  return std::make_unique<ProductSet>(dimension, std::move(factors));
}

}  // namespace minorant
