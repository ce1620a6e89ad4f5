// The non-linear operations. Each takes p stacked blocks of m numbers and gives m:
//   out[i] = φ(in[i], in[m + i], …, in[(p − 1)m + i]).
// So an elementwise function has p = 1, a reduction has m = 1, and max(a, b, c) has p = 3.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "graph/curvature.hpp"

namespace minorant {

class Conditions;
struct Facts;
struct Interval;
struct Value;

// The operations that structure-aware code can recognise. Every other function is lowered to
// these: min(e) = −max(−e), ‖e‖₁ = Σ|e|, ‖e‖∞ = max|e|, ‖e‖² = Σe², a/b = a·b⁻¹.
enum class OperationKind : std::uint8_t {
  kAbs,
  kPos,        // max(0, e)
  kMaximum,    // of the p blocks
  kPower,      // e^parameter
  kAbsPower,   // |e|^parameter
  kProduct,    // of two blocks
  kNorm,       // the ℓ_parameter norm, 1 < parameter < ∞
  kLogSumExp,  // of the p blocks
  kChoice,     // blocks c, a, b: a where c < 0 (or c ≤ 0 if parameter is 1), else b
  kExp,
  kLog,
  kSoftplus,
  kSigmoid,
  kCosh,
  kXLogX,
  kProductOfAll,  // of the p arguments of its one output
  kMonomial,
  kLogOfProduct,
  kRelativeEntropy,
  kSupport,  // a SupportFunction
  kOther,
};

// What one entry costs, with its derivative, in multiplications.
inline constexpr double kArithmeticCost = 4;
inline constexpr double kTranscendentalCost = 16;

// Where an operation's domain ends with a finite value, in every argument, or where its value jumps, in the
// first block.
struct Edge {
  double at = 0;
  bool jumps = false;
};

// Where an operation is sure to have a value and derivatives: wherever its arguments, from a block on, are
// above a number. For a function of a symmetric matrix, it is the eigenvalues that must be.
struct Interior {
  double above = 0;
  Index first_block = 0;
  bool of_eigenvalues = false;
};

class Operation {
 public:
  virtual ~Operation() = default;

  virtual OperationKind kind() const = 0;
  virtual double parameter() const { return 0; }
  // Of evaluating and differentiating it on this many arguments in all.
  virtual double cost(Index arguments) const = 0;

  // Each output is an argument, its negative or 0, so nothing is rounded.
  bool only_selects() const {
    return kind() == OperationKind::kAbs || kind() == OperationKind::kPos ||
           kind() == OperationKind::kMaximum || kind() == OperationKind::kChoice;
  }
  virtual std::optional<Edge> edge() const { return std::nullopt; }
  // Empty if it has a value everywhere.
  virtual std::optional<Interior> interior() const { return std::nullopt; }

  // Outside the domain the value is NaN or infinite.
  virtual void evaluate(const Vector& in, Vector& out) const = 0;

  // partials[j] = ∂out[j mod m]/∂in[j], finite wherever out is. At a kink this is the agreed
  // subgradient: that of the first maximiser, and 0 for abs, pos and norm.
  virtual void differentiate(const Vector& in, const Vector& out, Vector& partials) const = 0;

  virtual bool is_at_kink(const Vector& in, const Vector& out, Index output) const = 0;

  // How far each output can move when the arguments are off by these errors.
  virtual Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const = 0;

  // Kinks count for nothing here.
  virtual Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const = 0;

  // Value and partials of a smooth approximation within O(smoothing) of the operation.
  virtual void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const;

  // For a convex operation with a kink: conditions with none that hold each bound at or above its output.
  // The argument is affine, or else the operation grows with it.
  virtual bool has_epigraph() const { return false; }
  virtual void bound_above(Conditions& /*conditions*/, const Value& /*argument*/,
                           const Value& /*bounds*/) const {}

  // What follows for one output from what is known of its p arguments.
  virtual Facts deduce(std::span<const Facts> arguments) const = 0;

  // Over the arguments' ranges: a bound on ‖∇φ‖₂, and on the eigenvalues of ∇²φ (infinite at a kink).
  virtual double steepness(std::span<const Facts> arguments) const = 0;
  virtual Interval bending(std::span<const Facts> arguments) const = 0;

 protected:
  // The farther of the values at two sets of arguments.
  Vector farthest_from(const Vector& out, const Vector& below, const Vector& above) const;
  // What errors too small to change their arguments still count for, by the slope.
  Vector by_unresolved(const Vector& in, const Vector& out, const Vector& errors) const;
};

// φ(z) = max ⟨y, z⟩ over a compact convex set of y, with one output. Projecting on that set smooths it.
class SupportFunction : public Operation {
 public:
  OperationKind kind() const final { return OperationKind::kSupport; }
  bool has_epigraph() const final { return true; }
  // The Moreau envelope.
  void smooth(const Vector& in, double smoothing, Vector& out, Vector& partials) const final;

  // Of the argument. For a norm, the parameter is the p of the ℓ_p norm of the singular values.
  virtual Shape shape() const = 0;
  virtual Vector project(const Vector& y) const = 0;
  virtual Curvature derivative_of_projection(const Vector& y) const = 0;
};

}  // namespace minorant
