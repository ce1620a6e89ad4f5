#include "methods/frank_wolfe/frank_wolfe_atoms.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "common/random.hpp"

namespace minorant {

Atoms::Atoms(const Set& set, const Vector& start)
    : every_index_(start.size()), probe_(start.size()), scratch_(start.size()) {
  std::iota(every_index_.begin(), every_index_.end(), 0);
  Random random(1);
  for (double& entry : probe_) entry = random.uniform(0.5, 1);
  const std::optional<double> total = set.simplex_total();
  if (!total) {
    append(start, 1);
    return;
  }
  for (int i = 0; i < start.size(); ++i) {
    if (start[i] > 0) atoms_.push_back({start[i] / *total, probe_[i] * *total, {i}, {*total}});
  }
  numbers_ = atoms_.size();
}

SparseRow Atoms::entries(const Atom& atom) const {
  return {atom.values.size() == every_index_.size() ? every_index_ : atom.indices, atom.values.data()};
}

void Atoms::copy(std::size_t atom, Vector& point) const {
  point.setZero(probe_.size());
  entries(atoms_[atom]).add_to(point, 1);
}

void Atoms::combine(Vector& x) const {
  double total = 0;
  for (const Atom& atom : atoms_) total += atom.weight;
  x.setZero(probe_.size());
  for (const Atom& atom : atoms_) entries(atom).add_to(x, atom.weight / total);
}

std::size_t Atoms::highest(const Vector& g) const {
  std::size_t best = 0;
  double most = -kInfinity;
  for (std::size_t atom = 0; atom < atoms_.size(); ++atom) {
    const double height = entries(atoms_[atom]).dot(g);
    if (!(height > most)) continue;
    best = atom;
    most = height;
  }
  return best;
}

void Atoms::scale_weights(double factor) {
  double least = kInfinity;
  for (Atom& atom : atoms_) least = std::min(least, atom.weight *= factor);
  if (least <= 0) drop_weightless();
}

void Atoms::set_weight(std::size_t atom, double weight) {
  atoms_[atom].weight = weight;
  if (weight <= 0) drop_weightless();
}

void Atoms::drop_weightless() {
  constexpr std::size_t kMostSpare = 8;
  for (Atom& atom : atoms_) {
    if (atom.weight > 0) continue;
    numbers_ -= atom.values.size();
    if (spare_.size() < kMostSpare) spare_.push_back(std::exchange(atom, {}));
  }
  std::erase_if(atoms_, [](const Atom& atom) { return !(atom.weight > 0); });
}

// A vertex that is reached by another way can differ by rounding, and is still the same atom.
void Atoms::add(const Vector& point, double weight) {
  constexpr std::size_t kMostNumbers = 1'000'000;
  if (weight <= 0) return;
  const double signature = probe_.dot(point);
  const double rounding = 32 * kEpsilon * point.lpNorm<1>();
  for (Atom& atom : atoms_) {
    if (std::abs(atom.signature - signature) > rounding) continue;
    scratch_ = point;
    entries(atom).add_to(scratch_, -1);
    if ((scratch_.array().abs() > 32 * kEpsilon * point.array().abs() + kEpsilon * rounding).any()) continue;
    atom.weight += weight;
    return;
  }
  if (numbers_ > kMostNumbers || std::ssize(atoms_) > 4 * point.size() + 64) merge_lighter_half();
  append(point, weight);
}

void Atoms::append(const Vector& point, double weight) {
  Atom atom;
  if (!spare_.empty()) {
    atom = std::move(spare_.back());
    spare_.pop_back();
  }
  atom.weight = weight;
  atom.signature = probe_.dot(point);
  atom.indices.clear();
  atom.values.clear();
  if (4 * (point.array() != 0).count() > point.size()) {
    atom.values.assign(point.begin(), point.end());
  } else {
    for (int i = 0; i < point.size(); ++i) {
      if (point[i] == 0) continue;
      atom.indices.push_back(i);
      atom.values.push_back(point[i]);
    }
  }
  numbers_ += atom.values.size();
  atoms_.push_back(std::move(atom));
}

void Atoms::merge_lighter_half() {
  std::stable_sort(atoms_.begin(), atoms_.end(),
                   [](const Atom& a, const Atom& b) { return a.weight > b.weight; });
  const auto lighter = atoms_.begin() + std::ssize(atoms_) / 2;
  double total = 0;
  for (auto atom = lighter; atom != atoms_.end(); ++atom) total += atom->weight;
  scratch_.setZero();
  for (auto atom = lighter; atom != atoms_.end(); ++atom)
    entries(*atom).add_to(scratch_, std::exchange(atom->weight, 0) / total);
  drop_weightless();
  append(scratch_, total);
}

}  // namespace minorant
