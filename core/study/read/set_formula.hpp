// The `over` of a problem: a named set, a sum of hulls, or typed linear constraints.
#pragma once

#include "language/compile/compiler.hpp"
#include "language/sizes/trials.hpp"
#include "sets/registry.hpp"
#include "study/read/problem.hpp"

namespace minorant {

// One constraint, and the field that has it.
struct Clause {
  const Syntax* syntax;
  std::string field;
};

// A shape for the variable, and the field that gave it.
struct Sizing {
  Shape shape;
  std::string field;
};

class SetFormula {
 public:
  // Both must outlive this. Throws an Error if a formula is no set.
  SetFormula(const std::vector<Formula>& over, const Definitions& definitions);

  bool is_constraints() const { return calls_.empty(); }
  bool needs_matrix() const { return !calls_.empty() && calls_[0].kind->needs_matrix; }

  // The size that a named set gives to this variable.
  std::optional<Sizing> implied_size(const std::string& name, bool is_alone) const;

  // For typed constraints: compiles them, to see whether a shape fits.
  void attempt(Compiler& compiler) const;

  // The set, and its name.
  std::pair<std::string, std::unique_ptr<Set>> make(const Variable& variable) const;

 private:
  struct Call {
    const SetKind* kind;
    const Syntax* syntax;
    double sign;
  };

  static void add_calls(const Syntax& syntax, double sign, std::vector<Call>& calls);
  static std::vector<Call> calls_in(const Syntax& set, const std::string& field);
  std::optional<Sizing> implied_by(const std::vector<Call>& calls, const std::string& field) const;
  std::vector<Matrix> arguments(const Call& call, const Variable* variable, const std::string& field) const;
  std::unique_ptr<Set> make_named(const std::vector<Call>& calls, const Variable& variable,
                                  const std::string& field) const;

  const Definitions& definitions_;
  std::vector<Clause> clauses_;
  // The set that is named for all the variables, if one is.
  Clause named_{nullptr, "over"};
  std::vector<Call> calls_;
  mutable DataMemo memo_;
};

// typed_constraints.cpp
// Through the definitions that it uses, too. Otherwise a clause is a remark on data.
bool mentions_variable(const Syntax& clause, const Definitions& definitions, const Variable& variable);
// Throws an Error if it is false.
void check_remark(const Clause& remark, Compiler& compiler);
// With no variable the constraints are only checked.
LinearConstraints compile_constraints(const std::vector<Clause>& clauses, Compiler& compiler,
                                      const Variable* variable);

}  // namespace minorant
