#include "constraints/rows.hpp"

#include <algorithm>

namespace minorant {
namespace {

constexpr Index kMostCoupledCoordinates = 500;

// weight·left·right, of functions of the quadratic's own coordinates.
struct Summand {
  double weight;
  Row left;
  Row right;
};

double value_at(const Row& row, const Vector& x) {
  double sum = row.constant;
  for (const auto& [column, weight] : row.terms) sum += weight * x[column];
  return sum;
}

std::optional<std::vector<Summand>> summands_of(Expansion& expansion, const Row& row,
                                                const std::vector<Row>& squared) {
  const std::size_t linear = row.count_before(expansion.dimension());
  std::vector<Summand> summands{{1, {{}, 1}, row}};
  summands[0].right.terms.resize(linear);
  for (std::size_t k = linear; k < row.terms.size(); ++k) {
    const auto [column, weight] = row.terms[k];
    if (expansion.graph()[expansion.output(column).node].degree != 2) return std::nullopt;
    const std::vector<Row> factors = arguments_at(expansion, column);
    summands.push_back({weight, factors.front(), factors.back()});
  }
  for (const Row& base : squared) {
    if (base.count_before(expansion.dimension()) < base.terms.size()) return std::nullopt;
    summands.push_back({1, base, base});
  }
  return summands;
}

// Gives the coordinates in use, and numbers the columns by their places among those.
std::vector<Index> renumber(std::vector<Summand>& summands) {
  std::map<Index, Index> places;
  for (const Summand& summand : summands) {
    for (const Row* side : {&summand.left, &summand.right}) {
      for (const auto& term : side->terms) places[term.first] = 0;
    }
  }
  std::vector<Index> coordinates;
  for (auto& [column, place] : places) {
    place = static_cast<Index>(coordinates.size());
    coordinates.push_back(column);
  }
  for (Summand& summand : summands) {
    for (Row* side : {&summand.left, &summand.right}) {
      for (auto& term : side->terms) term.first = places[term.first];
    }
  }
  return coordinates;
}

// With its diagonal scaled to 1, so that units do not decide what is singular. False unless Q is semidefinite
// and the linear part is in its range.
bool complete_square(Square q, const Vector& linear, Quadratic& found) {
  const Index n = q.rows();
  const Vector scales =
      found.diagonal.unaryExpr([](double entry) { return entry > 0 ? std::sqrt(entry) : 1; });
  for (Index k = 0; k < q.size(); ++k) q(k) /= scales[k / n] * scales[k % n];
  const Eigenpairs pairs = eigenpairs_of(symmetric_part(entries_of(q), n));
  const double rounding = 4 * static_cast<double>(n) * kEpsilon * pairs.values[n - 1];
  const Vector slopes = linear.cwiseQuotient(scales);
  found.centre.setZero(n);
  found.factor.resize((pairs.values.array() > rounding).count(), n);
  for (Index k = 0; k < n; ++k) {
    const Vector axis = pairs.vectors.col(n - 1 - k);
    const double value = pairs.values[n - 1 - k];
    if (k >= found.factor.rows()) {
      if (!(value >= -rounding && std::abs(axis.dot(slopes)) <= 1e-12 * slopes.norm())) return false;
      continue;
    }
    found.centre -= axis.dot(slopes) / (2 * value) * axis.cwiseQuotient(scales);
    found.factor.row(k) = std::sqrt(value) * axis.cwiseProduct(scales);
  }
  return found.factor.rows() > 0;
}

}  // namespace

std::size_t Row::count_before(Index column) const {
  return std::count_if(terms.begin(), terms.end(), [&](const auto& term) { return term.first < column; });
}

Row row_of(Expansion& expansion, NodeId id, Index entry) {
  const Expansion::Rows& rows = expansion.argument(id);
  Row row{{}, rows.constants[entry]};
  for (SparseMatrix::InnerIterator term(rows.weights, entry); term; ++term)
    row.terms.emplace_back(term.col(), term.value());
  return row;
}

Row combined(const Row& a, double weight, const Row& b) {
  std::map<Index, double> sums(a.terms.begin(), a.terms.end());
  for (const auto& [column, entry] : b.terms) sums[column] += weight * entry;
  Row sum{{}, a.constant + weight * b.constant};
  for (const auto& [column, entry] : sums) {
    if (entry != 0) sum.terms.emplace_back(column, entry);
  }
  return sum;
}

const Operation& operation_at(const Expansion& expansion, Index column) {
  return *expansion.graph()[expansion.output(column).node].operation;
}

std::vector<Row> arguments_at(Expansion& expansion, Index column) {
  const auto [id, entry] = expansion.output(column);
  const Node& node = expansion.graph()[id];
  std::vector<Row> arguments;
  for (Index j = entry; j < node.argument.size(); j += node.size)
    arguments.push_back(row_of(expansion, id, j));
  return arguments;
}

std::optional<Quadratic> as_quadratic(Expansion& expansion, const Row& row, const std::vector<Row>& squared) {
  std::optional<std::vector<Summand>> summands = summands_of(expansion, row, squared);
  if (!summands) return std::nullopt;
  Quadratic found;
  found.coordinates = renumber(*summands);
  const auto n = static_cast<Index>(found.coordinates.size());
  found.diagonal.setZero(n);
  Vector linear = Vector::Zero(n);
  Square q;
  for (const auto& [weight, left, right] : *summands) {
    for (const auto& [j, entry] : right.terms) linear[j] += weight * left.constant * entry;
    for (const auto& [i, factor] : left.terms) {
      linear[i] += weight * right.constant * factor;
      for (const auto& [j, entry] : right.terms) {
        if (i != j && n > kMostCoupledCoordinates) return std::nullopt;
        if (i != j && q.size() == 0) q.setZero(n, n);
        (i == j ? found.diagonal[i] : q(i, j)) += weight * factor * entry;
      }
    }
  }
  if (symmetric_part(entries_of(q), q.rows()).isZero(0)) {
    if (n == 0 || !(found.diagonal.minCoeff() > 0)) return std::nullopt;
    found.centre = Vector::Zero(n) - linear.cwiseQuotient(2 * found.diagonal);
  } else {
    q.diagonal() = found.diagonal;
    if (!complete_square(std::move(q), linear, found)) return std::nullopt;
  }
  // Term by term, since far from the origin the constant of the whole would cancel.
  double size = 0;
  for (const auto& [weight, left, right] : *summands) {
    const double term = weight * value_at(left, found.centre) * value_at(right, found.centre);
    found.least += term;
    size += std::abs(term);
  }
  if (std::abs(found.least) <= 4 * kEpsilon * size) found.least = 0;
  return found;
}

}  // namespace minorant
