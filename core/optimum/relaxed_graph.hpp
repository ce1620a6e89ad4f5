// The graph of f with its kinks marked for smoothing and, if asked, the set's constraints added as penalties.
#pragma once

#include "graph/evaluator.hpp"
#include "objective/objective.hpp"
#include "optimum/barrier.hpp"

namespace minorant::reference {

// A kink or a constraint.
struct Kink final : StandIn {
  Kink(NodeId node, Envelope smoothing) : id(node), envelope(std::move(smoothing)) {}

  void evaluate(const Vector& in, Vector& out, Vector& partials) override {
    barrier ? barrier->evaluate(in, out, partials) : envelope.evaluate(in, out, partials);
  }
  Curvature curvature(const Vector& in, const Vector& partials) override {
    return barrier ? barrier->curvature() : envelope.curvature(in, partials);
  }

  NodeId id;
  Envelope envelope;
  // Takes the envelope's place on the central path.
  std::optional<Barrier> barrier;
};

// The nodes of f keep their numbers. Those of the set follow them, and have no operation where they are
// kinks.
struct RelaxedGraph {
  Graph graph;
  std::vector<Kink> kinks;
  // For a node whose domain ends inside the set: which of those keeps its argument from leaving.
  std::map<NodeId, std::size_t> walls;
};

// Whether the set can be written as constraints.
bool can_penalise(const Set& set);

// Null leaves the set out.
RelaxedGraph relax(const Objective& objective, const Set* set);

}  // namespace minorant::reference
