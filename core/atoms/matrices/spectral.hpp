// Convex functions of the eigenvalues λ of a symmetric matrix S that is made from the argument M. That is the
// symmetric part of M, or else the dilation [0, M; Mᵀ, 0], whose eigenvalues are zeros and ± the singular
// values of M.
//
// Each is the greatest ⟨Y, M⟩ over the Y whose own S has its eigenvalues in some set. The gradient, and the
// projection on those Y, keep the eigenvectors and replace λ by some g(λ); and the derivative of such a map
// has the divided differences (gᵢ − gⱼ)/(λᵢ − λⱼ) for its weights.
#pragma once

#include "atoms/framework/conditions.hpp"
#include "graph/facts.hpp"

namespace minorant {

class SpectralFunction : public SupportFunction {
 public:
  SpectralFunction(Shape shape, bool is_dilated) : shape_(shape), is_dilated_(is_dilated) {}

  double cost(Index arguments) const override;
  void evaluate(const Vector& in, Vector& out) const override;
  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override;
  bool is_at_kink(const Vector& in, const Vector& out, Index output) const override;
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override;
  Curvature curvature(const Vector& in, const Vector& out, const Vector& partials) const override;
  Facts deduce(std::span<const Facts> arguments) const override;
  Interval bending(std::span<const Facts> /*arguments*/) const override { return {0, kInfinity}; }
  Shape shape() const override { return shape_; }
  Vector project(const Vector& y) const override;
  Curvature derivative_of_projection(const Vector& y) const override;

  // For the greatest eigenvalue: t·I − S ≽ 0.
  void bound_above(Conditions& conditions, const Value& argument, const Value& bounds) const override;

 protected:
  // S, as a function of M.
  Value symmetric_of(Builder& builder, const Value& argument) const;
  Index order() const { return is_dilated_ ? shape_.rows + shape_.cols : shape_.rows; }

  // g, with the Jacobian diag(free) − tied·tiedᵀ.
  struct Projected {
    Vector values;
    Vector free;
    Vector tied;
  };

  // The eigenvalues ascend, and those within `rounding` of each other are equal.
  virtual double value_of(const Vector& eigenvalues) const = 0;
  virtual Vector slopes_of(const Vector& eigenvalues, double rounding) const = 0;
  virtual bool has_tie(const Vector& eigenvalues, double rounding) const = 0;
  virtual Projected project_eigenvalues(const Vector& eigenvalues) const = 0;
  // A lower bound on the value. By default, that of a norm: the greatest entry in size.
  virtual double least_value(std::span<const Facts> arguments) const;

  // On {g ≥ 0, Σg = 1}.
  static Projected project_on_weights(const Vector& ascending);
  // The number of singular values.
  Index rank() const { return std::min(shape_.rows, shape_.cols); }

 private:
  struct Spectrum;

  Spectrum decompose(const Vector& in, bool with_vectors) const;
  Vector assemble(const Spectrum& spectrum, const Vector& g) const;
  Curvature derivative(const Spectrum& spectrum, const Vector& g, const Vector& at_ties) const;

  Shape shape_;
  bool is_dilated_;
};

}  // namespace minorant
