// Formulas in the iteration and the constants: the options of methods, and reference curves.
#pragma once

#include "graph/evaluator.hpp"
#include "study/read/model.hpp"

namespace minorant {

struct RunConstants {
  Constants constants;
  std::optional<double> fstar;
  int iterations = 0;
  double dual_exponent = 2;
};

class RunFormula final : public Schedule {
 public:
  // With `at_iterate` the formula may also use x, f and g. Throws an Error for a bad formula.
  RunFormula(const Formula& formula, const Definitions& definitions, const Variable& variable,
             const RunConstants& known, bool at_iterate);

  // The first constant that the formula uses and that is not known, if any. It cannot be evaluated then.
  const std::string& missing() const { return missing_; }
  // Its value, if it depends on nothing.
  std::optional<double> fixed_value() const { return fixed_; }
  // Whether it can change during a run.
  bool varies() const { return varies_; }

  double at(int k, const Iterate* here = nullptr) override;

 private:
  std::string missing_;
  std::unique_ptr<Graph> graph_;
  std::unique_ptr<Evaluator> evaluator_;
  std::optional<double> fixed_;
  bool uses_vectors_ = false;
  bool varies_ = false;
};

}  // namespace minorant
