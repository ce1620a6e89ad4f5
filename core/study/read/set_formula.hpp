// The `over` of a problem: a named set, a sum of hulls, or typed linear constraints.
#pragma once

#include "language/compile/compiler.hpp"
#include "sets/registry.hpp"

namespace minorant {

class SetFormula {
 public:
  // Both must outlive this. Throws an Error if the formula is no set.
  SetFormula(const Formula& over, const Definitions& definitions);

  std::string_view name() const { return calls_.empty() ? "polytope" : calls_[0].kind->name; }
  bool is_constraints() const { return calls_.empty(); }
  bool needs_matrix() const { return !calls_.empty() && calls_[0].kind->needs_matrix; }

  std::optional<Shape> implied_shape() const;

  // For typed constraints: compiles them, to see whether a shape fits.
  void attempt(Compiler& compiler) const;

  std::unique_ptr<Set> make(Variable variable) const;

 private:
  struct Call {
    const SetKind* kind;
    const Syntax* syntax;
    double sign;
  };

  void add_calls(const Syntax& syntax, double sign);
  std::vector<Matrix> arguments(const Call& call, std::optional<Variable> variable) const;

  const Formula& over_;
  const Definitions& definitions_;
  std::vector<Call> calls_;
  mutable DataMemo memo_;
};

// typed_constraints.cpp
LinearConstraints compile_constraints(const Formula& over, Compiler& compiler, Index dimension);

}  // namespace minorant
