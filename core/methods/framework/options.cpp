#include "methods/framework/method.hpp"

namespace minorant {

std::optional<double> OptionValue::at(const Iterate& here, int k, Plan& plan) const {
  const double value = formula->at(k, &here);
  std::optional<Message> fault = option->fault(value);
  if (!fault) return value;
  plan.end(Status::kStalled, std::move(*fault).in(field));
  return std::nullopt;
}

const OptionValue& Options::operator[](std::string_view name) const {
  static const OptionValue unset;
  for (const OptionValue& value : values) {
    if (value.option->name == name) return value;
  }
  return unset;
}

}  // namespace minorant
