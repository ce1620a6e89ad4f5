// Any iteration of a run, with how its step is built. Runs are deterministic, so nothing is
// stored: the run is taken again up to that iteration.
#pragma once

#include "graph/evaluator.hpp"
#include "study/run/solution.hpp"

namespace minorant {

struct Frame {
  int k = 0;
  Iterate here;
  std::optional<Vector> next;
  double step = kNone;
  double residual = kNone;
  double violation = kNone;
  Explanation explanation;
  Weights weights;
  std::vector<Vector> watch;
};

class Replay {
 public:
  // The solution must outlive the replay, and the run must have begun.
  Replay(const Solution& solution, std::size_t run);

  // Null if the deadline came first; ask again. A k past the end gives the last iterate.
  const Frame* frame(int k, const Deadline& deadline);

 private:
  struct Watch {
    explicit Watch(Graph compiled) : graph(std::move(compiled)), evaluator(graph) {}

    Graph graph;
    Evaluator evaluator;
  };

  void capture();

  const Solution& solution_;
  const RunSetup& setup_;
  std::vector<Message> notices_;
  std::unique_ptr<Stepper> stepper_;
  std::vector<std::unique_ptr<Watch>> watches_;
  std::optional<Frame> frame_;
};

}  // namespace minorant
