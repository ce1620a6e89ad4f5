// One walk through the graph that finds the Facts of every entry of every node over a set.
#pragma once

#include <map>
#include <memory>
#include <span>

#include "graph/graph.hpp"
#include "objective/fact_sum.hpp"
#include "objective/linear_range.hpp"

namespace minorant {

class Evaluator;
class Hessian;

// The weights with which a scalar adds up the entries of operations, seen through linear nodes.
using Atoms = std::map<NodeId, Vector>;
Atoms atoms_of(const Graph& graph, std::span<const Term* const> terms, Index row);

class Analysis {
 public:
  // How much is found out about the entries of the result, which takes eigenvalues.
  enum class Result : std::uint8_t { kSharp, kConvexity, kRough };

  // Slopes and curvatures are in the ℓ_p norm, p = 1 or 2. The graph must outlive the analysis.
  Analysis(const Graph& graph, const Set& set, double p, Result result = Result::kSharp);
  ~Analysis();

  const Facts& argument(NodeId id, Index entry) const {
    return (graph_[id].operation ? arguments_ : values_)[id][entry];
  }
  const Facts& value(NodeId id, Index entry) const { return values_[id][entry]; }

  // Of f itself, along any direction.
  const Facts& result() const { return result_; }
  // Whether f is a quadratic and the result's curvature is its exact range.
  bool curvature_is_exact() const { return exact_; }

 private:
  void analyse_argument(NodeId id, std::vector<Facts>& facts);
  Facts add_up(const Affine& affine, std::span<const Term* const> terms, Index row);
  void add_term(const Term& term, Index row, Interval& range);
  void analyse_operation(NodeId id);
  std::span<Facts> arguments_of(NodeId id, Index output);
  double gain(NodeId id);

  // analysis_second_order.cpp
  void sharpen(NodeId id, std::span<const Term* const> terms, Index row, Facts& facts);
  struct Sandwich;
  void add_bending(NodeId id, const Vector& weights, Sandwich& sandwich);
  void bound_below(NodeId id, Index row, Hessian& hessian, Facts& facts);

  const Graph& graph_;
  double p_;
  Result wanted_;
  LinearRange ranges_;
  FactSum sum_;
  std::vector<std::vector<Facts>> arguments_;
  std::vector<std::vector<Facts>> values_;
  Facts result_;
  bool exact_ = false;

  std::vector<Facts> gathered_;
  Vector weights_on_x_;
  std::vector<Index> coordinates_of_x_;
  std::map<NodeId, double> gains_;
  std::unique_ptr<Evaluator> evaluator_;
  // What may still be spent on eigenvalues inside the formula; those of f itself are always found.
  double work_left_ = 1e8;
};

}  // namespace minorant
