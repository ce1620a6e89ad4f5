// A set by its name, as in ball(1), or a sum of hulls.
#pragma once

#include "language/compile/compiler.hpp"
#include "sets/registry.hpp"

namespace minorant {

class NamedSet {
 public:
  // The syntax must outlive this. Throws an Error if it names no set.
  explicit NamedSet(const Syntax& syntax);

  std::string_view name() const { return calls_[0].kind->name; }
  bool needs_matrix() const { return calls_[0].kind->needs_matrix; }

  // The shape of its points, if its arguments fix that without the variable.
  std::optional<Shape> implied_shape(const Definitions& definitions, DataMemo* memo,
                                     const std::string& field) const;
  std::unique_ptr<Set> make(Compiler& compiler, const std::string& field, Shape shape) const;

 private:
  struct Call {
    const SetKind* kind;
    const Syntax* syntax;
    double sign;
  };

  void add_calls(const Syntax& syntax, double sign);

  std::vector<Call> calls_;
};

// These names, with those of the sets.
Vocabulary with_sets(const Vocabulary& names);

// Whether it is a call such as dist(x, ball(1)).
bool has_set_argument(const Syntax& call, const Vocabulary& names);

}  // namespace minorant
