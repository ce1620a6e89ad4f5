// Operations on the terms of affine forms.
#pragma once

#include <optional>

#include "graph/graph.hpp"

namespace minorant {

// Joins the terms of each source that are not dense into one, and drops those that cancel.
void merge_terms(Affine& form);

// Whether map·form can be written out in about the space that the two take.
bool composes_cheaply(const LinearMap& map, const Affine& form);
Term compose(const LinearMap& map, const Term& term);

// The same map, dense if it is mostly full.
LinearMap cheapest_form(const LinearMap& map);

// The r with u[i] = r[i]·v[i] for every i, if there is one.
std::optional<Vector> row_ratios(const Affine& u, const Affine& v);

}  // namespace minorant
