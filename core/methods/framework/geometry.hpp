// A distance-generating function d, 1-strongly convex in some norm, and its Bregman divergence
//   V(u, x) = d(u) − d(x) − ⟨∇d(x), u − x⟩.
#pragma once

#include "common/norms.hpp"
#include "methods/framework/options.hpp"
#include "sets/set.hpp"

namespace minorant {

class Geometry {
 public:
  virtual ~Geometry() = default;

  // The norm is ℓ_p.
  virtual double p() const = 0;
  double norm(const Vector& h) const { return p_norm(h, p()); }
  double dual_norm(const Vector& g) const { return p_norm(g, dual_exponent(p())); }

  // Why the geometry does not fit the set it was made for, if it does not.
  virtual std::optional<Message> misfit() const { return std::nullopt; }
  // What to say of a run that starts here, if anything.
  virtual std::optional<Message> remark_on_start(const Vector& /*x*/) const { return std::nullopt; }

  virtual double divergence(const Vector& u, const Vector& x) const = 0;
  virtual Vector to_dual(const Vector& x) const = 0;

  // The x of the set that minimises d(x) − ⟨dual, x⟩. Afterwards `dual` is ∇d(x), which holds what x
  // itself may have lost to underflow.
  virtual void to_primal(Vector& dual, Vector& x) const = 0;
};

// Points round the curve V(u, centre) = V(through, centre), in the plane or on the triangle; the
// entropic curve follows the edge where it would leave the simplex. Empty in other dimensions.
Matrix bregman_ball(const Geometry& geometry, const Set& set, const Vector& centre, const Vector& through);

struct GeometryKind {
  std::string_view name;
  // As the page offers it, with an argument if it takes one.
  std::string_view example;
  // The argument is NaN if none was given. The set must outlive the geometry.
  std::unique_ptr<Geometry> (*make)(const Set&, double argument);
};

const std::vector<GeometryKind>& geometry_kinds();
Option geometry_option();
std::string_view default_geometry(const Set& set);

std::unique_ptr<Geometry> make_euclidean_geometry(const Set& set, double unused = kNone);
std::unique_ptr<Geometry> make_entropy_geometry(const Set& set, double unused = kNone);
std::unique_ptr<Geometry> make_pnorm_geometry(const Set& set, double p);

}  // namespace minorant
