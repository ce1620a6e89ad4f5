#pragma once

#include "graph/evaluator.hpp"
#include "objective/objective.hpp"

namespace minorant {

// The general path: any formula, by reverse-mode differentiation.
class GraphOracle : public Oracle {
 public:
  explicit GraphOracle(const Graph& graph) : evaluator_(graph) {}

  double value(const Vector& x) override {
    evaluator_.input() = x;
    return evaluator_.forward()[0];
  }

  double evaluate(const Vector& x, Vector& g) override {
    const double f = value(x);
    evaluator_.differentiate();
    evaluator_.backward(g);
    return f;
  }

  double smoothed(const Vector& x, double smoothing, Vector& g) override {
    evaluator_.input() = x;
    return evaluator_.smoothed(smoothing, g);
  }

 protected:
  Evaluator evaluator_;
};

}  // namespace minorant
