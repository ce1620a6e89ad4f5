// A kink or a constraint, smoothed around an estimate ȳ of its multipliers. Each of |z|, max(0, z),
// max z, ‖z‖, a support function and the indicator of low ≤ z ≤ high is φ(z) = max over y of ⟨y, z⟩ − φ*(y).
// The envelope
//   max over y of ⟨y, z⟩ − φ*(y) − (width/2)‖y − ȳ‖²
// is continuously differentiable and never above φ, and touches φ wherever ȳ is a subgradient.
#pragma once

#include <cstdint>
#include <optional>

#include "graph/operation.hpp"
#include "sets/set.hpp"

namespace minorant::reference {

class Envelope {
 public:
  enum class Kind : std::uint8_t { kAbs, kPos, kMaximum, kNorm, kSupport, kLimits };

  // Empty for an operation that has no kink, or one that this cannot smooth. It must outlive the envelope.
  static std::optional<Envelope> of(const Operation& operation, Index arguments, Index outputs);
  // Euclidean norms of equal shares of the arguments.
  static Envelope norms(Index arguments, Index outputs);
  explicit Envelope(Bounds limits);

  Kind kind() const { return kind_; }
  Index outputs() const { return outputs_; }
  const Bounds& limits() const { return limits_; }
  bool is_constraint() const { return kind_ == Kind::kLimits; }

  // The partials are the maximising y.
  void evaluate(const Vector& in, Vector& out, Vector& partials) const;
  Curvature curvature(const Vector& in, const Vector& partials) const;

  // How far these arguments typically are from the kink.
  double spread(const Vector& in) const;

  double width = 1;
  Vector multipliers;

 private:
  Envelope(Kind kind, Index arguments, Index outputs);

  Kind kind_;
  Index outputs_;
  Bounds limits_;
  const SupportFunction* support_ = nullptr;
};

}  // namespace minorant::reference
