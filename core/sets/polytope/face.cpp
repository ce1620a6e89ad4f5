#include "sets/polytope/face.hpp"

#include <Eigen/Jacobi>
#include <algorithm>
#include <cmath>

namespace minorant {

ConstraintTable::ConstraintTable(const LinearConstraints& constraints)
    : matrix(constraints.matrix),
      low(matrix.cols() + matrix.rows()),
      high(low.size()),
      lengths(Vector::Ones(low.size())) {
  low << constraints.variables.low, constraints.rows.low;
  high << constraints.variables.high, constraints.rows.high;
  for (Index i = 0; i < matrix.rows(); ++i) lengths[variables() + i] = matrix.row(i).norm();
}

void ConstraintTable::values_at(const Vector& x, Vector& values) const {
  values.resize(size());
  values.head(variables()) = x;
  values.tail(matrix.rows()).noalias() = matrix * x;
}

void ConstraintTable::outward_normal(Index constraint, double side, Vector& normal) const {
  normal.setZero(variables());
  if (constraint < variables()) {
    normal[constraint] = side;
  } else {
    SparseRow(matrix, constraint - variables()).add_to(normal, side);
  }
}

double ConstraintTable::rounding(Index constraint, const Vector& x) const {
  if (constraint < variables()) return kEpsilon * std::abs(x[constraint]);
  double sum = 0;
  for (SparseMatrix::InnerIterator entry(matrix, constraint - variables()); entry; ++entry) {
    sum += kEpsilon * std::abs(entry.value() * x[entry.col()]);
  }
  return sum;
}

void ConstraintTable::clamp(Vector& x) const {
  x = x.cwiseMax(low.head(variables())).cwiseMin(high.head(variables()));
}

Face::Face(const ConstraintTable& table) : table_(&table) {
  const Index most = std::min(table.matrix.rows(), table.variables()) + 1;
  basis_.setZero(most, table.variables());
  triangle_.setZero(most, most);
  coordinates_.setZero(most);
  pass_.setZero(most);
  normal_.setZero(table.variables());
  clear();
}

void Face::clear() {
  sides_.setZero(table_->size());
  free_.setOnes(table_->variables());
  held_ = 0;
  rows_.clear();
}

// Gram–Schmidt, twice for orthogonality to rounding. The part removed is left in coordinates_.
void Face::remove_span(Vector& v) {
  const Index count = held_rows();
  v.array() *= free_.array();
  coordinates_.head(count).setZero();
  for (int pass = 0; pass < 2; ++pass) {
    pass_.head(count).noalias() = basis_.topRows(count) * v;
    v.noalias() -= basis_.topRows(count).transpose() * pass_.head(count);
    coordinates_.head(count) += pass_.head(count);
  }
}

// Turns two rows of Qᵀ and of R by the rotation that takes (keep, clear) to (length, 0).
void Face::rotate(Index kept, Index cleared, double keep, double clear) {
  if (clear == 0) return;
  const double length = std::hypot(keep, clear);
  const Eigen::JacobiRotation<double> rotation(keep / length, clear / length);
  basis_.applyOnTheLeft(kept, cleared, rotation);
  triangle_.leftCols(held_rows()).applyOnTheLeft(kept, cleared, rotation);
}

void Face::hold(Index constraint, double side) {
  const Index count = held_rows();
  const bool is_bound = constraint < table_->variables();
  if (!is_bound || count > 0) {
    table_->outward_normal(constraint, 1, normal_);
    remove_span(normal_);
    coordinates_[count] = normal_.norm();
    basis_.row(count) = normal_.transpose() / coordinates_[count];
    triangle_.row(count).setZero();
  }
  if (is_bound) {
    fix_variable(constraint);
  } else {
    triangle_.col(count).head(count + 1) = coordinates_.head(count + 1);
    rows_.push_back(constraint - table_->variables());
  }
  sides_[constraint] = side;
  ++held_;
}

void Face::release(Index constraint) {
  if (constraint < table_->variables()) {
    free_variable(constraint);
  } else {
    drop_row(constraint - table_->variables());
  }
  sides_[constraint] = 0;
  --held_;
}

// Gathers the variable's part of every basis vector in the spare row, which is then forgotten.
void Face::fix_variable(Index variable) {
  const Index spare = held_rows();
  for (Index i = spare; i-- > 0;) {
    rotate(spare, i, basis_(spare, variable), basis_(i, variable));
    basis_(i, variable) = 0;
  }
  free_[variable] = 0;
}

void Face::free_variable(Index variable) {
  const Index spare = held_rows();
  basis_.row(spare).setZero();
  basis_(spare, variable) = 1;
  for (Index i = 0; i < spare; ++i) triangle_(spare, i) = table_->matrix.coeff(rows_[i], variable);
  for (Index i = 0; i < spare; ++i) {
    rotate(i, spare, triangle_(i, i), triangle_(spare, i));
    triangle_(spare, i) = 0;
  }
  free_[variable] = 1;
}

void Face::drop_row(Index row) {
  const auto place = std::find(rows_.begin(), rows_.end(), row);
  const Index first = place - rows_.begin();
  rows_.erase(place);
  const Index count = held_rows();
  for (Index i = 0; i <= count; ++i) {
    std::copy(&triangle_(i, first + 1), &triangle_(i, count + 1), &triangle_(i, first));
  }
  for (Index i = first; i < count; ++i) {
    rotate(i, i + 1, triangle_(i, i), triangle_(i + 1, i));
    triangle_(i + 1, i) = 0;
  }
}

void Face::split(const Vector& v, Vector& weights, Vector& along) {
  const Index count = held_rows();
  weights.setZero(table_->size());
  weights.head(v.size()) = v;
  along = v;
  remove_span(along);
  for (Index i = count; i-- > 0;) {
    const Index later = count - 1 - i;
    coordinates_[i] -= triangle_.row(i).segment(i + 1, later).dot(coordinates_.segment(i + 1, later));
    coordinates_[i] /= triangle_(i, i);
    weights[v.size() + rows_[i]] = coordinates_[i];
    for (SparseMatrix::InnerIterator entry(table_->matrix, rows_[i]); entry; ++entry) {
      weights[entry.col()] -= coordinates_[i] * entry.value();
    }
  }
  weights.array() *= sides_.array();
}

// A held row that nearly depends on the others would turn its rounding into a long move.
bool Face::is_shaky(Index position) const { return std::abs(triangle_(position, position)) < 1e-2; }

// Puts the held rows' misses in pass_, and gives the largest of those that are worth mending.
double Face::measure_misses(const Vector& x) {
  const double negligible = kEpsilon * kEpsilon * x.cwiseAbs().maxCoeff();
  double worst = 0;
  for (Index i = 0; i < held_rows(); ++i) {
    const Index constraint = x.size() + rows_[i];
    pass_[i] = table_->end(constraint, sides_[constraint]) - table_->matrix.row(rows_[i]).dot(x);
    const double roundings = is_shaky(i) ? std::clamp(1e-3 / std::abs(triangle_(i, i)), 256.0, 65536.0) : 0.5;
    coordinates_[i] = roundings * table_->rounding(constraint, x) + negligible;
    if (std::abs(pass_[i]) > coordinates_[i]) worst = std::max(worst, std::abs(pass_[i]));
  }
  return worst;
}

// Iterative refinement. A sharp vertex is solved afresh, so that it does not depend on the way there.
void Face::settle(Vector& x) {
  const Index count = held_rows();
  bool afresh = is_vertex();
  for (Index i = 0; i < count; ++i) afresh = afresh && !is_shaky(i);
  if (afresh) x.setZero();
  for (Index j = 0; j < x.size(); ++j) {
    if (sides_[j] != 0) x[j] = table_->end(j, sides_[j]);
  }
  for (double before = kInfinity;;) {
    const double worst = measure_misses(x);
    if (worst == 0 || !(worst < before / 4)) return;
    before = worst;
    for (Index i = 0; i < count; ++i) {
      pass_[i] = is_shaky(i) && std::abs(pass_[i]) <= coordinates_[i] ? 0 : pass_[i] / triangle_(i, i);
      pass_.segment(i + 1, count - 1 - i) -=
          pass_[i] * triangle_.row(i).segment(i + 1, count - 1 - i).transpose();
    }
    x.noalias() += basis_.topRows(count).transpose() * pass_.head(count);
  }
}

}  // namespace minorant
