// The functions of the language. Each is one entry in a file of functions/.
#pragma once

#include <string_view>
#include <vector>

namespace minorant {

class Builder;
struct Value;

using Arguments = std::vector<Value>;

struct Function {
  static constexpr int kAnyNumber = 1 << 30;

  std::string_view name;
  std::string_view usage;
  int fewest = 1;
  int most = 1;
  Value (*build)(Builder&, Arguments&) = nullptr;
  // TeX for `fewest` arguments, then for one more, with #1 and #2 for them. By default, name(…).
  std::vector<std::string_view> tex = {};
  // It may be given a table whose cells are not all numbers.
  bool reads_only_shape = false;
  bool starts_with_comparison = false;
};

const std::vector<Function>& functions();
const Function* find_function(std::string_view name);

}  // namespace minorant
