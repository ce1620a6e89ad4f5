// The function to minimise, with what its structure says about it on the feasible set.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "common/linalg.hpp"
#include "common/message.hpp"

namespace minorant {

struct DenseQuadratic;
struct Graph;
class Set;

// Evaluates f. It holds scratch space, so each user takes its own. Outside f's domain the value is
// not finite.
class Oracle {
 public:
  virtual ~Oracle() = default;

  virtual double value(const Vector& x) = 0;

  // f(x), and a subgradient in g.
  virtual double evaluate(const Vector& x, Vector& g) = 0;

  // The same for f with each maximum, absolute value and norm smoothed by this parameter.
  virtual double smoothed(const Vector& x, double smoothing, Vector& g) = 0;
};

enum class Basis : std::uint8_t { kExact, kBound, kAssumed, kObserved };

struct Constant {
  double value = 0;
  Basis basis = Basis::kExact;
};

// The constants of a problem in one norm. Empty means unknown.
struct Constants {
  std::optional<Constant> L;
  std::optional<Constant> mu;
  std::optional<Constant> G;
  std::optional<Constant> R;
  std::optional<Constant> diam;
};

// f = weight·‖x − point‖² + a constant, with weight > 0.
struct SquaredDistance {
  double weight = 1;
  Vector point;
};

// What the author vouches for. The constants are Euclidean.
struct Assumptions {
  std::optional<bool> convex;
  std::optional<double> L;
  std::optional<double> mu;
  std::optional<double> G;
  std::optional<double> fstar;
};

// f at a point, for when it matters whether that is only rounding.
struct Measured {
  // Never below the exact value by more than what was negligible; infinite if nothing is known.
  double value = 0;
  // How far the oracle's value may be off, or that of a formula whose data is rounded otherwise.
  double rounding = 0;
};

class Objective {
 public:
  // The set must outlive the objective.
  Objective(std::shared_ptr<const Graph> graph, const Set& set, const Assumptions& assumed = {});
  ~Objective();

  const Graph& graph() const;
  Index dimension() const;
  std::unique_ptr<Oracle> oracle() const;
  // Far dearer than the oracle. An error up to `negligible` is let be.
  Measured measure(const Vector& x, double negligible = kInfinity) const;
  // Roughly the multiplications in one evaluation.
  double cost() const;

  bool is_affine() const;
  // Affine functions included.
  bool is_quadratic() const;
  std::optional<SquaredDistance> squared_distance() const;
  // Null unless one summand of f is a quadratic form in a dense matrix.
  const DenseQuadratic* dense_quadratic() const;

  // Continuously differentiable wherever it is finite on the set.
  bool is_smooth() const;
  // Proved to have a value all over the set.
  bool is_finite() const;
  // The same for one entry of a node's argument, and whether that entry is never negative on the set.
  bool argument_is_smooth(int node, Index entry) const;
  bool argument_is_nonnegative(int node, Index entry) const;
  bool value_is_smooth(int node, Index entry) const;

  // On the set: true if proved or assumed, false if disproved.
  std::optional<bool> is_convex() const;
  // Why; where convexity is not proved, it points to the part of the formula responsible.
  const Message& convexity() const;

  // A proved lower bound on f over the set, from interval arithmetic; often −∞.
  double lowest_value() const;

  // L, μ and G on the set in the ℓ_p norm, 1 ≤ p ≤ 2 (G in its dual), and the Euclidean diameter.
  const Constants& constants(double p = 2) const;

  // A Euclidean L that holds, with convexity, wherever a step of extrapolation from the set can reach.
  std::optional<Constant> smoothness_beyond_set() const;

  // The greatest ratio of sizes between the columns of a matrix of data that multiplies x.
  double spread_of_data() const;

  const Assumptions& assumed() const;
  // The Euclidean L, μ and G as the formula alone gives them.
  const Constants& derived() const;

 private:
  struct Structure;
  std::unique_ptr<Structure> structure_;
};

}  // namespace minorant
