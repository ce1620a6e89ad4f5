// The functions of the language. Each describes itself in its own file, which registry.cpp names.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

namespace minorant {

class Builder;
struct Value;
using Arguments = std::vector<Value>;

struct Arity {
  static constexpr int kAnyNumber = 1 << 30;
  int fewest;
  int most = fewest;
};

// TeX for the fewest arguments, then for one more, with #1 and #2 for them.
using TexPatterns = std::vector<std::string_view>;
// name(…), upright.
inline TexPatterns tex_by_name() { return {}; }

// Checks the arguments' shapes, and adds the function to a graph.
using Build = std::function<Value(Builder&, Arguments&)>;

struct Function {
  // The usage begins with the name.
  Function(std::string_view how_used, Arity takes, TexPatterns printed, Build builds)
      : name(how_used.substr(0, how_used.find('('))),
        usage(how_used),
        arity(takes),
        tex(std::move(printed)),
        build(std::move(builds)) {}

  std::string_view name;
  std::string_view usage;
  Arity arity;
  TexPatterns tex;
  Build build;

  // For one that makes an array from sizes: the arguments that give its rows and its columns, so that the
  // array can be counted before it is made. One that is left out is 1.
  std::vector<std::size_t> sides;
  // It may be given a table whose cells are not all numbers.
  bool reads_only_shape = false;
  bool starts_with_comparison = false;
  bool ends_with_set = false;
  // Before a bracket its name is always the function. Otherwise a name in `let` hides it.
  bool is_reserved = false;
  // The result has the arguments' broadcast shape, and entry i depends only on their entries i. For max, min
  // and logsumexp this describes the form with several arguments. A parameter, as in huber, is one number.
  bool is_entrywise = false;
};

inline Function entrywise(Function function) {
  function.is_entrywise = true;
  return function;
}

const std::vector<Function>& functions();
const Function* find_function(std::string_view name);

}  // namespace minorant
