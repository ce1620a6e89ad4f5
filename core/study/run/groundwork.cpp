#include "study/run/groundwork.hpp"

namespace minorant {

Groundwork::Groundwork(const Problem& problem, const Fingerprint& fingerprint)
    : fingerprint_(fingerprint),
      model_(build_model(problem)),
      reference_(*model_.objective, *model_.set, model_.start, model_.typed.constraints.get()) {}

Fingerprint Groundwork::fingerprint_of(const Problem& problem) {
  const Definitions& definitions = problem.definitions;
  Fingerprint print;
  print.add(problem.sign());
  for (const Formula* formula : problem.formulas()) {
    print.add(formula->field);
    print.add(definitions.fingerprint_of(formula->syntax));
  }
  for (const std::string& name : problem.variables) print.add(name);
  for (const Start& start : problem.start) {
    print.add(start.name);
    print.add(definitions.fingerprint_of(start.formula.syntax));
    print.add(start.numbers.value_or(Matrix()));
  }
  // Building the model also checks the definitions that need the variable, used or not.
  for (const Definitions::Entry& entry : definitions.entries()) {
    print.add(entry.name);
    if (!entry.value) print.add(entry.fingerprint);
  }
  const Shape shape = problem.dimension.value_or(Shape{0, 0});
  print.add(static_cast<double>(shape.rows));
  print.add(static_cast<double>(shape.cols));
  const Assumptions& assumed = problem.assumed;
  print.add(assumed.convex ? static_cast<double>(*assumed.convex) : kNone);
  for (const auto& constant : {assumed.L, assumed.mu, assumed.G, assumed.fstar})
    print.add(constant.value_or(kNone));
  return print;
}

}  // namespace minorant
