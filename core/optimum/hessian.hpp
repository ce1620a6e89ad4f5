// The Hessian of a tape, Σ over its layers of Jᵀ·(adjoint × curvature)·J, as a list of outer products.
#pragma once

#include <vector>

#include "optimum/bracket.hpp"
#include "optimum/rows.hpp"
#include "optimum/tape.hpp"

namespace minorant::reference {

// weight·left·rightᵀ. The list as a whole is symmetric.
struct Outer {
  double weight = 0;
  Row left;
  Row right;
};

class Hessian {
 public:
  explicit Hessian(Bracket& bracket);

  // From a measured tape, the same one each time. False if its Jacobians are too large to keep.
  bool update(const Tape& tape);

  const std::vector<Outer>& terms() const { return terms_; }

  // The squared length of each variable's column in the data: its natural unit.
  const Vector& column_scales() const { return column_scales_; }

 private:
  // In x: of a layer's arguments, of its outputs, and of its curvature's direction.
  struct Jacobians {
    Rows arguments;
    Rows outputs;
    Rows directions;
    bool outputs_needed = false;
  };

  void prepare(const Tape& tape);
  bool differentiate_arguments(const Layer& layer, Rows& arguments);
  void combine(const Rows& arguments, const Vector& factors, Index outputs, Rows& combined);
  void add_terms(const Layer& layer, Jacobians& jacobians);
  void measure_columns(const Tape& tape);

  Bracket& bracket_;
  RowSum sum_;
  std::vector<Jacobians> jacobians_;
  std::vector<Outer> terms_;
  Vector column_scales_;
  double most_additions_ = 0;
};

}  // namespace minorant::reference
