#include "objective/hypodifferential.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/norms.hpp"
#include "common/products.hpp"

namespace minorant {
namespace {

bool is_sum_of_segments(const PiecewiseForm& form) {
  for (Index maximum = 0; maximum < form.maximum_count(); ++maximum) {
    Index leaf = kNoLeaf;
    for (Index index = form.starts[maximum]; index < form.starts[maximum + 1]; ++index) {
      const Piece& piece = form.pieces[index];
      if (!form.links_of(piece).empty()) return false;
      if (piece.leaf == kNoLeaf) continue;
      if (leaf != kNoLeaf && leaf != piece.leaf) return false;
      leaf = piece.leaf;
    }
  }
  return true;
}

}  // namespace

void rounding_of_leaves(const LinearMap& jacobian, const Vector& leaves, const Vector& reach,
                        Vector& rounding) {
  rounding = kEpsilon * leaves.cwiseAbs();
  jacobian.add_absolute_product(false, kEpsilon * reach.cwiseAbs(), rounding);
}

Hypodifferential::Hypodifferential(const PiecewiseForm& form, Extent extent)
    : form_(form), extent_(extent), segments_(is_sum_of_segments(form)) {}

void Hypodifferential::place(const LinearMap& jacobian, const Vector& leaves, const Vector& leaf_rounding) {
  jacobian_ = jacobian;
  leaves_ = leaves;
  if (extent_ == Extent::kSubdifferential) leaves_.setZero();
  form_.evaluate(leaves, piece_values_, active_choice_);
  form_.multipliers_of(active_choice_, active_multipliers_);
  weigh_rounding(leaf_rounding);

  active_vertex_.setZero(jacobian.cols() + 1);
  magnitude_.setZero(jacobian.cols() + 1);
  lengths_.resize(leaves.size());
  changed_.resize(leaves.size());
  changes_.resize(leaves.size());
  for (Index leaf = 0; leaf < leaves.size(); ++leaf) {
    const double multiplier = active_multipliers_[leaf];
    double squares = leaves_[leaf] * leaves_[leaf];
    jacobian.for_each_in_row(leaf, [&](Index col, double value) {
      active_vertex_[col] += multiplier * value;
      magnitude_[col] += std::abs(multiplier * value);
      squares += value * value;
    });
    lengths_[leaf] = std::sqrt(squares);
  }
  if (segments_) {
    for (const double sign : {-1.0, 1.0}) {
      scores_.setConstant(leaves.size(), sign);
      form_.evaluate(scores_, piece_scores_, chosen_, excluded_);
      form_.multipliers_of(chosen_, sign < 0 ? low_ : high_);
    }
    screen_.forget();
  }
  chosen_ = active_choice_;
}

// A maximum is as uncertain as the most uncertain of the pieces that may be its maximiser.
void Hypodifferential::weigh_rounding(const Vector& leaf_rounding) {
  Vector of_maxima = Vector::Zero(form_.maximum_count());
  const auto of_links = [&](const Piece& piece) {
    double sum = 0;
    for (const Link& link : form_.links_of(piece)) sum += link.weight * of_maxima[link.maximum];
    return sum;
  };
  const auto of_piece = [&](Index index) {
    const Piece& piece = form_.pieces[index];
    return of_links(piece) + (piece.leaf == kNoLeaf ? 0 : std::abs(piece.scale) * leaf_rounding[piece.leaf]);
  };
  if (extent_ == Extent::kSubdifferential) excluded_.assign(form_.pieces.size(), 0);
  for (Index maximum = 0; maximum < form_.maximum_count(); ++maximum) {
    const Index best = active_choice_[maximum];
    const double least_maximal = piece_values_[best] - of_piece(best);
    for (Index index = form_.starts[maximum]; index < form_.starts[maximum + 1]; ++index) {
      const double own = of_piece(index);
      if (index == best || piece_values_[index] + own >= least_maximal) {
        of_maxima[maximum] = std::max(of_maxima[maximum], own);
      } else if (!excluded_.empty()) {
        excluded_[index] = 1;
      }
    }
  }
  offset_rounding_ = of_links(form_.pieces[form_.root()]);
  value_rounding_ = of_piece(form_.root());
}

void Hypodifferential::add_leaf(Index leaf, double multiplier, Vector& vertex) const {
  const Index n = jacobian_.cols();
  if (const Matrix* dense = jacobian_.dense()) {
    vertex.head(n) += (multiplier * jacobian_.scale()) * dense->row(leaf).transpose();
  } else {
    jacobian_.for_each_in_row(leaf, [&](Index col, double value) { vertex[col] += multiplier * value; });
  }
  vertex[n] += multiplier * leaves_[leaf];
}

void Hypodifferential::add_leaves(Index count, Vector& vertex) {
  const Matrix* dense = jacobian_.dense();
  for (Index i = 0; i < count; ++i) {
    if (dense == nullptr) {
      add_leaf(changed_[i], changes_[i], vertex);
    } else {
      vertex[dense->cols()] += changes_[i] * leaves_[changed_[i]];
      changes_[i] *= jacobian_.scale();
    }
  }
  if (dense != nullptr) add_rows(*dense, changed_.data(), changes_.data(), count, vertex.data());
}

// Counting from the active vertex leaves out the choices that are the same, and so their rounding.
void Hypodifferential::vertex_of(const Vector& multipliers, Vector& vertex) {
  vertex.setZero(dimension());
  Index changed = 0;
  for (Index leaf = 0; leaf < multipliers.size(); ++leaf) {
    changed_[changed] = leaf;
    changes_[changed] = multipliers[leaf] - active_multipliers_[leaf];
    changed += changes_[changed] != 0 ? 1 : 0;
  }
  add_leaves(changed, vertex);
  vertex += active_vertex_;
  vertex[dimension() - 1] = std::min(vertex[dimension() - 1], 0.0);
}

void Hypodifferential::score_leaves(const Vector& w) {
  scores_ = -w[dimension() - 1] * leaves_;
  jacobian_.scaled(-1).add_product(w.head(dimension() - 1), scores_);
}

// −⟨w, vertex⟩ is ⟨λ, scores⟩ plus a constant, and the largest ⟨λ, scores⟩ is F(scores).
void Hypodifferential::choose(const Vector& w) {
  score_leaves(w);
  form_.evaluate(scores_, piece_scores_, chosen_, excluded_);
}

void Hypodifferential::minimise_linear(const Vector& w, Vector& multipliers, Vector& vertex) {
  if (segments_) return minimise_over_segments(w, multipliers, vertex);
  choose(w);
  form_.multipliers_of(chosen_, multipliers);
  vertex_of(multipliers, vertex);
}

void Hypodifferential::minimise_over_segments(const Vector& w, Vector& multipliers, Vector& vertex) {
  unit_ = w / std::max(p_norm(w, 2), std::numeric_limits<double>::min());
  const auto unsettled = screen_.unsettled(unit_);
  if (!unsettled) anchor_segments();
  multipliers = anchor_multipliers_;
  vertex = anchor_vertex_;
  if (!unsettled) return;
  const Index last = dimension() - 1;
  const auto count = static_cast<Index>(unsettled->size());
  jacobian_.multiply_rows(*unsettled, unit_.data(), scores_.data());
  // Which signs have changed cannot be predicted, so they are listed without branching.
  Index changed = 0;
  for (Index i = 0; i < count; ++i) {
    const Index leaf = (*unsettled)[i];
    changed_[changed] = leaf;
    changed += (scores_[i] + unit_[last] * leaves_[leaf] < 0) != (multipliers[leaf] == high_[leaf]) ? 1 : 0;
  }
  for (Index i = 0; i < changed; ++i) {
    const Index leaf = changed_[i];
    const double other = multipliers[leaf] == high_[leaf] ? low_[leaf] : high_[leaf];
    changes_[i] = other - multipliers[leaf];
    multipliers[leaf] = other;
  }
  add_leaves(changed, vertex);
  vertex[last] = std::min(vertex[last], 0.0);
}

void Hypodifferential::anchor_segments() {
  score_leaves(unit_);
  anchor_multipliers_ = (scores_.array() > 0).select(high_, low_);
  vertex_of(anchor_multipliers_, anchor_vertex_);
  // By Cauchy–Schwarz a score keeps its sign until the direction has moved by |score|/‖(∇h, h)‖.
  scores_ = (high_.array() == low_.array()).select(kInfinity, scores_.cwiseAbs().cwiseQuotient(lengths_));
  screen_.anchor(unit_, scores_);
}

Vector Hypodifferential::smooth_point() const {
  Vector point = Vector::Zero(dimension());
  const Piece& root = form_.pieces[form_.root()];
  if (root.leaf != kNoLeaf) add_leaf(root.leaf, root.scale, point);
  point[dimension() - 1] = 0;
  return point;
}

Vector Hypodifferential::piece_point(const Link& link, Index piece) const {
  Vector point = Vector::Zero(dimension());
  double offset = 0;
  std::map<Index, double> inner;
  const auto take = [&](Index maximum, Index index, double weight) {
    const Piece& taken = form_.pieces[index];
    if (taken.leaf != kNoLeaf) add_leaf(taken.leaf, weight * taken.scale, point);
    offset += weight * (piece_values_[index] - piece_values_[active_choice_[maximum]]);
    for (const Link& deeper : form_.links_of(taken)) inner[deeper.maximum] += weight * deeper.weight;
  };
  take(link.maximum, piece, link.weight);
  while (!inner.empty()) {
    const auto [maximum, weight] = *inner.rbegin();
    inner.erase(maximum);
    take(maximum, chosen_[maximum], weight);
  }
  point[dimension() - 1] = extent_ == Extent::kWhole ? offset : 0;
  return point;
}

}  // namespace minorant
