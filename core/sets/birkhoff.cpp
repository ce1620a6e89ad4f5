// The doubly stochastic matrices: flows from the rows to the columns. The vertices are permutations.
#include <algorithm>
#include <numeric>

#include "sets/arguments.hpp"
#include "sets/linear_constraints.hpp"
#include "sets/network/flow_projector.hpp"

namespace minorant {
namespace {

// The complete bipartite graph from n rows to n columns, with its arcs row by row.
Network bipartite_network(Index n) {
  Network network{{}, Vector::Constant(n * n, kInfinity), Vector::Ones(2 * n)};
  network.supply.tail(n).setConstant(-1);
  for (int row = 0; row < n; ++row) {
    for (int column = 0; column < n; ++column) network.arcs.push_back({row, static_cast<int>(n) + column});
  }
  return network;
}

// The assignment problem, by the Hungarian method with shortest augmenting paths: O(n³).
class Assignment {
 public:
  explicit Assignment(Index n) : size_(n), row_of_(n), reached_from_(n), columns_(n), distances_(n) {}

  // The cheapest flow in bipartite_network(n), a permutation matrix. The costs must be finite.
  const CheapestFlow& solve(const Vector& costs) {
    best_.potential.setZero(2 * size_);
    best_.potential.tail(size_) = Eigen::Map<const Matrix>(costs.data(), size_, size_).colwise().minCoeff();
    std::fill(row_of_.begin(), row_of_.end(), -1);
    for (Index row = 0; row < size_; ++row) assign(row, costs);
    best_.flow.setZero(size_ * size_);
    for (Index column = 0; column < size_; ++column) best_.flow[row_of_[column] * size_ + column] = 1;
    return best_;
  }

 private:
  // Dijkstra's algorithm from a new row to the nearest free column. The columns that are not settled
  // stand first in columns_.
  void assign(Index row, const Vector& costs) {
    auto row_potential = best_.potential.head(size_);
    auto column_potential = best_.potential.tail(size_);
    std::iota(columns_.begin(), columns_.end(), 0);
    distances_.setConstant(kInfinity);
    Index open = size_;
    Index last = -1;
    double distance = 0;
    // In a tie, a free column ends the search sooner; then the lowest index wins.
    const auto order = [&](Index column) { return row_of_[column] < 0 ? column : size_ + column; };
    for (Index from = row; from >= 0; from = row_of_[last]) {
      const double start = distance + row_potential[from];
      Index nearest = 0;
      distance = kInfinity;
      for (Index i = 0; i < open; ++i) {
        const Index column = columns_[i];
        const double through = start + costs[from * size_ + column] - column_potential[column];
        if (through < distances_[column]) {
          distances_[column] = through;
          reached_from_[column] = last;
        }
        if (distances_[column] > distance) continue;
        if (distances_[column] < distance || order(column) < order(columns_[nearest])) nearest = i;
        distance = distances_[column];
      }
      last = columns_[nearest];
      std::swap(columns_[nearest], columns_[--open]);
    }
    row_potential[row] -= distance;
    for (Index i = open + 1; i < size_; ++i) {
      const Index column = columns_[i];
      column_potential[column] -= distance - distances_[column];
      row_potential[row_of_[column]] -= distance - distances_[column];
    }
    for (Index column = last; column >= 0; column = reached_from_[column]) {
      row_of_[column] = reached_from_[column] < 0 ? row : row_of_[reached_from_[column]];
    }
  }

  Index size_;
  std::vector<Index> row_of_;  // for each column, or −1
  std::vector<Index> reached_from_;
  std::vector<Index> columns_;
  Vector distances_;
  CheapestFlow best_;
};

class Birkhoff final : public Set {
 public:
  explicit Birkhoff(Index order)
      : Set(order * order),
        order_(static_cast<double>(order)),
        network_(bipartite_network(order)),
        assignment_(order),
        projector_(network_) {}

  void project(Vector& x) const override {
    projector_.project(x,
                       [&](const Vector& costs) -> const CheapestFlow& { return assignment_.solve(costs); });
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    scale_costs(g, costs_);
    s = assignment_.solve(costs_).flow;
  }

  // Two permutations with no entry in common.
  double diameter() const override { return std::sqrt(2 * order_); }
  Bounds bounding_box() const override { return uniform_bounds(dimension(), 0, 1); }
  std::unique_ptr<LinearConstraints> linear_constraints() const override { return network_.constraints(); }
  Vector default_start() const override { return Vector::Constant(dimension(), 1 / order_); }

 private:
  double order_;
  Network network_;
  mutable Assignment assignment_;
  mutable FlowProjector projector_;
  mutable Vector costs_;
};

std::unique_ptr<Set> make_birkhoff(SetArguments /*arguments*/, Shape variable) {
  if (variable.rows != variable.cols) {
    throw Error(message(
        "birkhoff-needs-square",
        "Doubly stochastic matrices are square, but x is {rows} × {columns}: give “dimension” as [n, n].",
        {{"rows", variable.rows}, {"columns", variable.cols}}));
  }
  if (variable.is_scalar()) return make_box(uniform_bounds(1, 1, 1));
  return std::make_unique<Birkhoff>(variable.rows);
}

}  // namespace

SetKind birkhoff_kind() {
  return {.name = "birkhoff", .arguments = {}, .make = make_birkhoff, .needs_matrix = true};
}

}  // namespace minorant
