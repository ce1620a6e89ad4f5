// A problem in the form that the interior-point method takes: smooth functions, and affine ones in cones.
// Kinks and sets get there by bringing in further unknowns.
#pragma once

#include <utility>

#include "atoms/framework/builder.hpp"
#include "common/cones.hpp"

namespace minorant {

// What a condition says.
enum class Purpose : std::uint8_t {
  kLinear,    // a linear constraint of the problem
  kCurved,    // any other of its constraints
  kEpigraph,  // that an unknown is above a kink
  kWall,      // that a function's argument is in its domain
};

struct Condition {
  ConeKind cone;
  Value slack;
  // The slack is cut into cones of this size.
  Index width;
  Purpose purpose;
};

class Conditions {
 public:
  // With room, an unknown above a kink starts well above it, and otherwise on it.
  explicit Conditions(bool leaves_room);

  Builder& builder() { return builder_; }
  const std::vector<Condition>& all() const { return all_; }
  // Of the conditions added from now on. Gives the last one.
  Purpose set_purpose(Purpose purpose) { return std::exchange(purpose_, purpose); }

  Value unknown(Vector start);
  Vector at_start(const Value& value);
  // How far above a kink of these arguments its unknown starts.
  double room_for(const Vector& arguments) const;
  // Unknowns that are held at or above the outputs of an operation that has an epigraph.
  Value epigraph(const Operation& operation, const Value& argument, Index outputs);

  void require(ConeKind cone, Value slack, Index width = 0);
  // One number may stand for all entries of either side.
  void at_most(Value low, Value high);
  // For each bound, with the blocks of the argument as an operation has them.
  void norms_at_most(Value argument, Value bounds);

  // All the unknowns, in the order made, as the one input of a graph.
  Vector start() const;
  Graph graph_of(Value value) const;

 private:
  Vector evaluate(const Affine& form);

  Builder builder_{0};
  bool leaves_room_;
  Purpose purpose_ = Purpose::kLinear;
  std::vector<NodeId> unknowns_;
  std::vector<Condition> all_;
  // Of the nodes, as far as they have been needed.
  std::vector<Vector> starts_;
};

}  // namespace minorant
