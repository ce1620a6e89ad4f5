#include "atoms/functions/families.hpp"

namespace minorant {

const std::vector<Function>& functions() {
  static const std::vector<Function> all = [] {
    std::vector<Function> list;
    for (const auto& family : {elementwise_functions(), reductions(), data_functions()}) {
      list.insert(list.end(), family.begin(), family.end());
    }
    return list;
  }();
  return all;
}

const Function* find_function(std::string_view name) {
  for (const Function& function : functions()) {
    if (function.name == name) return &function;
  }
  return nullptr;
}

double number_argument(const Arguments& arguments, std::size_t i, bool may_be_infinite) {
  const Value& value = arguments[i];
  if (!value.is_data() || !value.shape.is_scalar() || (std::isinf((*value.data)(0)) && !may_be_infinite)) {
    throw Error(message("argument-not-a-number",
                        "Argument {position} must be one finite number that does not depend on the variable.",
                        {{"position", i + 1}}));
  }
  return (*value.data)(0);
}

}  // namespace minorant
