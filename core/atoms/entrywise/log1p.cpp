// ln(1 + u), which keeps the digits of a small u.
#include "atoms/framework/entrywise.hpp"
#include "atoms/framework/rewrites.hpp"

namespace minorant {
namespace {

class Log1p final : public Entrywise<Log1p> {
 public:
  double value(double u) const override { return std::log1p(u); }
  double first(double u) const override { return 1 / (1 + u); }
  double second(double u) const override { return -first(u) * first(u); }
  ScalarOutline outline() const override { return {{-1, kInfinity}, {}, kTranscendentalCost}; }
};

// log1p(exp(u)) is softplus(u), which is known to be convex.
Value build_log1p(Builder& builder, Arguments& arguments) {
  if (auto stable = log_of_exponentials(builder, add(builder, {arguments[0], Value::of(1)})))
    return std::move(*stable);
  return apply_to_entries(builder, std::make_shared<Log1p>(), std::move(arguments[0]));
}

}  // namespace

Function log1p_function() { return entrywise({"log1p(e)", {1}, tex_by_name(), build_log1p}); }

}  // namespace minorant
