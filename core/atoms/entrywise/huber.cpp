#include "atoms/framework/entrywise.hpp"

namespace minorant {
namespace {

class Huber final : public Entrywise<Huber> {
 public:
  explicit Huber(double threshold) : threshold_(threshold) {}
  double value(double u) const override { return first(u) * (u - first(u) / 2); }
  double first(double u) const override { return std::clamp(u, -threshold_, threshold_); }
  double second(double u) const override { return std::abs(u) <= threshold_ ? 1 : 0; }
  ScalarOutline outline() const override { return {Interval::whole(), {0}, kArithmeticCost}; }

 private:
  double threshold_;
};

Value build_huber(Builder& builder, Arguments& arguments) {
  const double threshold = number_argument(arguments, 1);
  if (threshold <= 0) {
    throw Error(message("huber-threshold", "The threshold of huber must be positive, not {value}.",
                        {{"value", threshold}}));
  }
  return apply_to_entries(builder, std::make_shared<Huber>(threshold), std::move(arguments[0]));
}

}  // namespace

Function huber_function() {
  return entrywise({"huber(e, δ)", {2}, {R"(\operatorname{huber}_{#2}\left(#1\right))"}, build_huber});
}

}  // namespace minorant
