#include "sets/network/laplacian.hpp"

#include <cmath>
#include <numeric>

namespace minorant {
namespace {

void add_laplacian(const std::vector<Arc>& arcs, double weight, const Vector& v, Vector& image) {
  for (const Arc& arc : arcs) {
    const double current = weight * (v[arc.tail] - v[arc.head]);
    image[arc.tail] += current;
    image[arc.head] -= current;
  }
}

}  // namespace

LaplacianSolver::LaplacianSolver(Index nodes)
    : roots_(nodes),
      parts_(nodes),
      degrees_(nodes),
      parents_(nodes),
      surplus_(nodes),
      shares_(nodes),
      sizes_(nodes),
      sums_(nodes) {}

int LaplacianSolver::root_of(int node) {
  while (roots_[node] != node) node = roots_[node] = roots_[roots_[node]];
  return node;
}

// Adds the arc to the forest, unless it would close a cycle. A node keeps the exclusive-or of its
// neighbours' numbers, which is its parent once it is a leaf.
bool LaplacianSolver::join(const Arc& arc) {
  const int tail_root = root_of(arc.tail);
  const int head_root = root_of(arc.head);
  if (tail_root == head_root) return false;
  roots_[head_root] = tail_root;
  ++degrees_[arc.tail];
  ++degrees_[arc.head];
  parents_[arc.tail] ^= arc.head;
  parents_[arc.head] ^= arc.tail;
  return true;
}

void LaplacianSolver::span(const std::vector<Arc>& open, const std::vector<Arc>& closed) {
  std::iota(roots_.begin(), roots_.end(), 0);
  degrees_.setZero();
  parents_.setZero();
  surplus_.setZero();
  // A forest says little about a dense graph, so there the other arcs count on the diagonal.
  const bool dense = std::ssize(open) > 2 * roots_.size();
  Index parts = roots_.size();
  for (const Arc& arc : open) {
    if (join(arc)) {
      --parts;
    } else if (dense) {
      ++surplus_[arc.tail];
      ++surplus_[arc.head];
    }
  }
  for (int node = 0; node < roots_.size(); ++node) parts_[node] = root_of(node);
  bridges_.clear();
  for (auto arc = closed.begin(); arc != closed.end() && std::ssize(bridges_) + 1 < parts; ++arc) {
    if (join(*arc)) bridges_.push_back(*arc);
  }
}

// Eliminates the forest leaf by leaf. The pivots are built from positive terms alone.
void LaplacianSolver::factor(double bridge_weight) {
  leaves_first_.clear();
  for (int node = 0; node < roots_.size(); ++node) {
    for (int leaf = node; degrees_[leaf] == 1; leaf = parents_[leaf]) {
      const int parent = parents_[leaf];
      const double weight = parts_[leaf] == parts_[parent] ? 1 : bridge_weight;
      leaves_first_.push_back(leaf);
      degrees_[leaf] = 0;
      --degrees_[parent];
      parents_[parent] ^= leaf;
      shares_[leaf] = weight / (weight + surplus_[leaf]);
      surplus_[parent] += shares_[leaf] * surplus_[leaf];
      surplus_[leaf] += weight;
    }
  }
  inverse_pivots_ = (surplus_.array() > 0).select(surplus_.cwiseInverse(), 0.0);
}

void LaplacianSolver::precondition(const Vector& r, Vector& z) const {
  z = r;
  for (const int leaf : leaves_first_) z[parents_[leaf]] += shares_[leaf] * z[leaf];
  z.array() *= inverse_pivots_.array();
  for (auto leaf = leaves_first_.rbegin(); leaf != leaves_first_.rend(); ++leaf)
    z[*leaf] += shares_[*leaf] * z[parents_[*leaf]];
}

// A light bridge would magnify a part's rounding. What is left must sum to 0, as L is singular.
void LaplacianSolver::remove_rounding(Vector& r, double rounding) {
  sizes_.setZero();
  sums_.setZero();
  for (Index node = 0; node < r.size(); ++node) {
    ++sizes_[parts_[node]];
    sums_[parts_[node]] += r[node];
  }
  for (Index node = 0; node < r.size(); ++node) {
    const double mean = sums_[parts_[node]] / sizes_[parts_[node]];
    if (std::abs(mean) <= rounding) r[node] -= mean;
  }
  Index worst = 0;
  sums_.cwiseQuotient(sizes_.cwiseMax(1.0)).cwiseAbs().maxCoeff(&worst);
  const double share = r.sum() / std::max(sizes_[worst], 1.0);
  for (Index node = 0; node < r.size(); ++node) r[node] -= parts_[node] == worst ? share : 0;
}

void LaplacianSolver::solve(const std::vector<Arc>& open, const std::vector<Arc>& closed,
                            double bridge_weight, const Vector& r, double rounding, Vector& d) {
  constexpr double kReduction = 1e-3;
  span(open, closed);
  factor(bridge_weight);
  balanced_ = r;
  remove_rounding(balanced_, rounding);
  const auto product = [&](const Vector& in, Vector& out) {
    out.setZero(in.size());
    add_laplacian(open, 1, in, out);
    add_laplacian(bridges_, bridge_weight, in, out);
  };
  const auto forest = [this](const Vector& in, Vector& out) { precondition(in, out); };
  solver_.solve(product, forest, balanced_, kReduction * kReduction, 2 * static_cast<double>(r.size()), d);
}

}  // namespace minorant
