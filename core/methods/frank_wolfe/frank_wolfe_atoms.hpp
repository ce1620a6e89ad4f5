// A point kept as a convex combination of points of the set, its atoms.
#pragma once

#include <vector>

#include "common/sparse.hpp"
#include "sets/set.hpp"

namespace minorant {

// Atoms are stored without their zeros. On a curved set every vertex is new, so past a fixed budget
// the lighter half of the atoms is replaced by its weighted mean, which is a point of the set too.
class Atoms {
 public:
  // On a simplex the atoms are the coordinates; elsewhere the start is the first atom.
  Atoms(const Set& set, const Vector& start);

  std::size_t size() const { return atoms_.size(); }
  double weight(std::size_t atom) const { return atoms_[atom].weight; }
  void copy(std::size_t atom, Vector& point) const;
  void combine(Vector& x) const;

  // The first atom that maximises ⟨g, v⟩.
  std::size_t highest(const Vector& g) const;

  // An atom whose weight is no longer positive is dropped, which renumbers the later ones.
  void scale_weights(double factor);
  void set_weight(std::size_t atom, double weight);
  void add(const Vector& point, double weight);

 private:
  struct Atom {
    double weight = 0;
    double signature = 0;      // a fixed linear function of the point, to find it again quickly
    std::vector<int> indices;  // empty if `values` has every entry
    std::vector<double> values;
  };

  SparseRow entries(const Atom& atom) const;
  void append(const Vector& point, double weight);
  void drop_weightless();
  void merge_lighter_half();

  std::vector<Atom> atoms_;
  std::vector<Atom> spare_;  // dropped atoms, whose storage is used again
  std::size_t numbers_ = 0;
  std::vector<int> every_index_;
  Vector probe_;
  Vector scratch_;
};

}  // namespace minorant
