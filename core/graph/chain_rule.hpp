// The steps of which every pass over a graph is made: through a node's affine argument and through
// its operation, forward and back.
#pragma once

#include "graph/graph.hpp"

namespace minorant {

// With the signs dropped, a pass bounds what the same pass with them can give.
enum class Signs : std::uint8_t { kKept, kDropped };

// sum += Σ map·of(source), over the terms.
template <typename Of>
void push_forward(const Affine& argument, const Of& of, Vector& sum, Signs signs = Signs::kKept) {
  for (const Term& term : argument.terms) {
    const auto rows = sum.segment(term.first_row, term.map.rows());
    if (signs == Signs::kKept) {
      term.map.add_product(of(term.source), rows);
    } else {
      term.map.add_absolute_product(false, of(term.source), rows);
    }
  }
}

// of(source) += mapᵀ·weights, for each term.
template <typename Of>
void pull_back(const Affine& argument, const Vector& weights, const Of& of, Signs signs = Signs::kKept) {
  for (const Term& term : argument.terms) {
    const auto rows = weights.segment(term.first_row, term.map.rows());
    if (signs == Signs::kKept) {
      term.map.add_transposed_product(rows, of(term.source));
    } else {
      term.map.add_absolute_product(true, rows, of(term.source));
    }
  }
}

// In these two a zero in the first factor wins over anything in the second, so that the branch not taken
// by `if` or `max` may be undefined.

// Entry i is Σ partials[j]·changes[j], over the arguments j of output i.
inline Vector gather_into_outputs(const Vector& partials, const Vector& changes, Index outputs) {
  Vector sums = Vector::Zero(outputs);
  for (Index block = 0; block < partials.size(); block += outputs) {
    for (Index i = 0; i < outputs; ++i)
      sums[i] += partials[block + i] == 0 ? 0 : partials[block + i] * changes[block + i];
  }
  return sums;
}

// pulled[j] = adjoint[i]·partials[j], for each argument j of output i.
inline void spread_over_arguments(const Vector& adjoint, const Vector& partials, Vector& pulled) {
  const Index outputs = adjoint.size();
  if (outputs == 1 && adjoint[0] != 0) {
    pulled = adjoint[0] * partials;
    return;
  }
  pulled.resize(partials.size());
  const double* weights = adjoint.data();
  for (Index block = 0; block < partials.size(); block += outputs) {
    const double* from = partials.data() + block;
    double* to = pulled.data() + block;
    for (Index i = 0; i < outputs; ++i) {
      const double product = from[i] * weights[i];
      to[i] = weights[i] == 0 ? 0 : product;
    }
  }
}

}  // namespace minorant
