// Grows a graph. Linear steps are merged into the affine form while that costs no more than
// taking them one by one, so a matrix that the formula did not contain is never formed.
#pragma once

#include "atoms/framework/value.hpp"
#include "atoms/operations.hpp"

namespace minorant {

class Builder {
 public:
  // `numbers` are already in use, and count toward the limit.
  explicit Builder(double numbers) : numbers_(numbers) { graph_.inputs = 0; }
  // Goes on from the nodes of a finished graph.
  explicit Builder(Graph graph) : graph_(std::move(graph)), numbers_(0) {}

  // Inputs come before every other node.
  Value input(Shape shape);

  // Counts numbers about to be stored, and refuses past the limit.
  void charge(double count);
  double numbers() const { return numbers_; }
  // Refuses beforehand a result that will be counted once it is made.
  void require_room(double count) const { Builder(numbers_).charge(count); }
  // Zeros, if there is room for them.
  Matrix blank(double rows, double cols) const;

  // Where the nodes made from now on were typed.
  void set_place(const std::string& field, Span span);

  // These treat values as flat vectors, whose sizes the caller has checked.
  Value add(std::vector<Value> values, Shape shape);
  Value scale(Value value, double factor);
  Value transform(const LinearMap& map, const Value& value, Shape shape);
  Value gather(const Value& value, const std::vector<Index>& entries, Shape shape);
  Value stack(std::vector<Value> values, Shape shape);
  Value apply(OperationPtr operation, Value argument, Shape shape);
  // The same value as a node of its own, which later linear steps are not merged into.
  Value hold(Value value) { return add_node(nullptr, std::move(value.form), value.shape); }

  // A node that counts as a variable, and whose argument is given later. Until then it is these numbers.
  Value placeholder(Vector numbers);

  const Graph& graph() const { return graph_; }
  const Node& node(NodeId id) const { return graph_[id]; }
  bool is_input(NodeId id) const { return id < graph_.inputs; }

  // The graph of this value alone.
  Graph finish(Value result) const;

 private:
  Graph ending_in(Value result) const;
  Value add_node(OperationPtr operation, Affine argument, Shape shape);

  Graph graph_;
  double numbers_;
  std::string field_;
  Span span_;
};

// A matrix as a map, sparse if most of it is zero.
LinearMap as_map(const std::shared_ptr<const Matrix>& matrix);

}  // namespace minorant
