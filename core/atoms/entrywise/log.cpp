#include "atoms/framework/entrywise.hpp"
#include "atoms/framework/rewrites.hpp"

namespace minorant {
namespace {

class Log final : public Entrywise<Log> {
 public:
  OperationKind kind() const override { return OperationKind::kLog; }
  double value(double u) const override { return std::log(u); }
  double first(double u) const override { return 1 / u; }
  double second(double u) const override { return -1 / (u * u); }
  ScalarOutline outline() const override { return {{0, kInfinity}, {}, kTranscendentalCost}; }
};

Value build_log(Builder& builder, Arguments& arguments) {
  if (auto stable = log_of_exponentials(builder, arguments[0])) return std::move(*stable);
  return apply_to_entries(builder, log_operation(), std::move(arguments[0]));
}

}  // namespace

OperationPtr log_operation() { return std::make_shared<Log>(); }

Function log_function() { return entrywise({"log(e)", {1}, {R"(\ln\left(#1\right))"}, build_log}); }
Function ln_function() { return entrywise({"ln(e)", {1}, tex_by_name(), build_log}); }

}  // namespace minorant
