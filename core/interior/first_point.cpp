// The method does not change with the units of z, s or f, and so neither may the point it starts from.
#include "interior/solver.hpp"

namespace minorant::interior {
namespace {

// Of the numbers that are neither 0 nor infinite; 1 if there are none.
class GeometricMean {
 public:
  void add(double number) {
    if (!std::isnormal(number)) return;
    sum_ += std::log(std::abs(number));
    ++count_;
  }
  double value() const { return count_ > 0 ? std::exp(sum_ / count_) : 1; }

 private:
  double sum_ = 0;
  int count_ = 0;
};

// Columns are scaled, in turn with the rows, until the sums of both are about equal. A bound says nothing
// here.
Vector balanced_columns(const SparseMatrix& jacobian) {
  constexpr int kRounds = 4;
  Vector columns = Vector::Ones(jacobian.cols());
  for (int round = 0; round < kRounds; ++round) {
    const Vector sums = times(jacobian, columns, Signs::kDropped);
    Vector shares = Vector::Zero(jacobian.cols());
    Vector counts = shares;
    for (Index i = 0; i < jacobian.rows(); ++i) {
      const SparseRow row(jacobian, i);
      for (Index k = 0; row.size() > 1 && k < row.size(); ++k) {
        shares[row.columns[k]] += std::abs(row.values[k]) * static_cast<double>(row.size()) / sums[i];
        ++counts[row.columns[k]];
      }
    }
    for (Index j = 0; j < columns.size(); ++j) {
      if (std::isnormal(shares[j])) columns[j] = counts[j] / shares[j];
    }
  }
  return columns;
}

}  // namespace

Units natural_units(Newton& newton) {
  const SparseMatrix& jacobian = newton.lagrangian.jacobian();
  const Vector& slacks = newton.lagrangian.slacks();
  Units units{balanced_columns(jacobian), {}};
  const Vector slopes = newton.cones.sizes(times(jacobian, units.unknowns, Signs::kDropped));
  const Vector sizes = newton.cones.sizes(slacks);
  const Vector terms = newton.cones.sizes(newton.lagrangian.sizes(Vector::Zero(slacks.size())).slacks);
  GeometricMean length;
  for (Index i = 0; i < slacks.size(); ++i) {
    const double count = std::max<double>(1, static_cast<double>(SparseRow(jacobian, i).size()));
    length.add((sizes[i] > 1e-9 * terms[i] ? std::max(sizes[i], 1e-3 * terms[i]) : terms[i]) / slopes[i] *
               std::sqrt(count));
  }
  units.unknowns *= length.value();
  units.rows.resize(slacks.size());
  for (Index i = 0; i < slacks.size(); ++i) {
    const double count = std::max<double>(1, static_cast<double>(SparseRow(jacobian, i).size()));
    const double unit = std::max(sizes[i], length.value() * slopes[i] / std::sqrt(count));
    units.rows[i] = std::isnormal(unit) ? unit : 1;
  }
  return units;
}

bool choose_first_point(Newton& newton, Point& point, Vector& lengths) {
  const Program& program = newton.program;
  Lagrangian& lagrangian = newton.lagrangian;
  const Vector none = Vector::Zero(program.rows());
  point = {program.start, none, none};
  if (!lagrangian.evaluate(point.z) || !newton.linearise(none)) return false;
  const Units units = natural_units(newton);
  lengths = units.unknowns;
  point.s = lagrangian.slacks();
  // A slack that starts as it is stays so, which keeps z inside a wall or a bound.
  std::vector<bool> is_wall(program.rows());
  for (const ConeRows& cone : program.cones)
    std::fill_n(is_wall.begin() + cone.first, cone.size, cone.purpose == Purpose::kWall);
  const auto room = [&](Index row, double least, bool is_kept) {
    return least > (is_kept ? 0 : units.rows[row] / 10) ? 0 : units.rows[row] - least;
  };
  for (const Index i : newton.cones.equations) point.s[i] = 0;
  for (const Index i : newton.cones.signs) {
    const bool is_bound = i >= program.curved_rows() && SparseRow(program.matrix, i).size() == 1;
    point.s[i] += room(i, point.s[i], is_wall[i] || (is_bound && point.s[i] > 1e-9 * units.rows[i]));
  }
  for (const auto& block : newton.cones.blocks) {
    const double least = block->eigenvalues(part_of(point.s, *block))[0];
    point.s.segment(block->first, block->size) +=
        room(block->first, least, is_wall[block->first]) * block->unit();
  }
  // μ is what f falls by within the ellipsoid that the barrier allows: there Newton's decrement of f/μ is 1.
  const Vector gradient = lagrangian.slope(none);
  const Vector inverse = newton.cones.inverse(point.s);
  double mu = std::sqrt(gradient.cwiseProduct(units.unknowns).squaredNorm());
  for (int round = 0; round < 4; ++round) {
    if (!std::isnormal(mu)) mu = 1;
    point.y = mu * inverse;
    if (!newton.factor(point)) return false;
    const double ratio = std::sqrt(std::abs(gradient.dot(newton.solve(gradient, none, none).z)) / mu);
    if (!std::isnormal(ratio)) break;
    mu *= std::clamp(ratio, 1e-6, 1e3);
    if (ratio > 1e-2 && ratio < 1e2) break;
  }
  point.y = mu * inverse;
  return true;
}

}  // namespace minorant::interior
