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
  return logarithm_of(builder, std::move(arguments[0]));
}

// Data goes through `exact`, so that log10(1000) is 3.
Build log_to_base(double base, double (*exact)(double)) {
  return [base, exact](Builder& builder, Arguments& arguments) {
    if (arguments[0].is_data()) return Value::of(arguments[0].data->unaryExpr(exact));
    return builder.scale(build_log(builder, arguments), 1 / std::log(base));
  };
}

}  // namespace

OperationPtr log_operation() { return std::make_shared<Log>(); }

Function log_function() { return entrywise({"log(e)", {1}, {R"(\ln\left(#1\right))"}, build_log}); }
Function ln_function() { return entrywise({"ln(e)", {1}, tex_by_name(), build_log}); }

Function log2_function() {
  return entrywise({"log2(e)", {1}, {R"(\log_{2}\left(#1\right))"}, log_to_base(2, [](double u) {
                      return std::log2(u);
                    })});
}

Function log10_function() {
  return entrywise({"log10(e)", {1}, {R"(\log_{10}\left(#1\right))"}, log_to_base(10, [](double u) {
                      return std::log10(u);
                    })});
}

}  // namespace minorant
