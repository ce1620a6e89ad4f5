// What the maximum and log-sum-exp share: the second is how the first is smoothed.
#pragma once

#include <span>

#include "graph/facts.hpp"

namespace minorant {

// The largest of in[i], in[i + stride], …, or NaN if one of them is.
double largest_of(const Vector& in, Index i, Index stride);

// out = t·ln Σ exp(in/t), and its derivatives.
void soft_maximum(const Vector& in, double temperature, Vector& out);
void soft_weights(const Vector& in, double temperature, Index outputs, Vector& weights);

Interval range_of_maximum(std::span<const Facts> arguments);
// The derivatives of a convex combination of the arguments that can reach `floor`, and how many those are.
Facts mixture(std::span<const Facts> arguments, double floor, int& count);

}  // namespace minorant
