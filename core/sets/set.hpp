// A closed convex set is its oracles. What they return depends on the argument alone, so that a
// run can be replayed; they may keep scratch space, and do not allocate on a method's hot path.
#pragma once

#include <memory>
#include <optional>

#include "common/linalg.hpp"

namespace minorant {

class Conditions;
struct LinearConstraints;
struct Value;

// low ≤ x ≤ high; entries may be infinite.
struct Bounds {
  Vector low;
  Vector high;
};

inline Bounds uniform_bounds(Index size, double low, double high) {
  return {Vector::Constant(size, low), Vector::Constant(size, high)};
}

inline Bounds no_bounds(Index size) { return uniform_bounds(size, -kInfinity, kInfinity); }

// ‖x − centre‖_p ≤ radius.
struct NormBall {
  double p = 2;
  double radius = 1;
  Vector centre;
};

class Set {
 public:
  explicit Set(Index dimension) : dimension_(dimension) {}
  virtual ~Set() = default;

  Index dimension() const { return dimension_; }
  bool bounded() const { return diameter() < kInfinity; }

  // Replaces x by the nearest point of the set. An x that is not finite may stay so.
  virtual void project(Vector& x) const = 0;

  // For a bounded set: the s that minimises ⟨g, s⟩, taking the lowest index in a tie.
  virtual void minimise_linear(const Vector& g, Vector& s) const;

  // The Euclidean diameter or a bound on it; infinite for an unbounded set.
  virtual double diameter() const { return kInfinity; }
  virtual bool diameter_is_exact() const { return true; }

  // A box that holds the set, finite if the set is bounded. By default, from the linear minimiser.
  virtual Bounds bounding_box() const;

  // True only if the set is known to contain a ball.
  virtual bool has_interior() const { return false; }

  // False if its curved constraints are known to hold only as equations, so that Slater's condition fails.
  virtual bool has_room() const { return true; }

  // Descriptions for those who can use more than the oracles; empty where the set has no such form.
  virtual std::unique_ptr<LinearConstraints> linear_constraints() const;
  virtual std::optional<NormBall> norm_ball() const { return std::nullopt; }
  virtual std::optional<double> simplex_total() const { return std::nullopt; }
  virtual bool is_whole_space() const { return false; }

  // It holds only symmetric matrices.
  virtual bool is_symmetric() const { return false; }
  // Conditions that hold just if the point is in the set. By default, from the first two descriptions.
  virtual void describe(Conditions& conditions, const Value& point) const;

  // For oracles that solve a problem of their own: about the multiplications in one call, and otherwise 0.
  // Such an oracle throws an Error if it fails.
  virtual double inner_solve_cost() const { return 0; }
  // A point well inside such a set; otherwise the start.
  virtual Vector inner_point() const { return default_start(); }
  // A set that holds this one, and whose oracles are exact.
  virtual const Set& enclosure() const { return *this; }

  // The start when none is given: by default, the projection of 0.
  virtual Vector default_start() const;

 private:
  Index dimension_;
};

}  // namespace minorant
