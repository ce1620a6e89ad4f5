// What the balls of all p-norms share: the centre, and staying inside in spite of rounding.
#pragma once

#include "sets/registry.hpp"

namespace minorant {

class CentredBall : public Set {
 public:
  explicit CentredBall(NormBall ball);

  void project(Vector& x) const final;
  void minimise_linear(const Vector& g, Vector& s) const final;
  double diameter() const final;
  Bounds bounding_box() const final;
  bool has_interior() const final { return ball_.radius > 0; }
  bool has_room() const final { return has_interior(); }
  std::optional<NormBall> norm_ball() const final { return ball_; }

 protected:
  double power() const { return ball_.p; }
  double radius() const { return ball_.radius; }

 private:
  // The norm and the oracles of the ball about 0. The radius is positive, and the v to be projected
  // is finite and outside.
  virtual double norm(const Vector& v) const = 0;
  virtual void project_offset(Vector& v) const = 0;
  virtual void minimise_offset(const Vector& g, Vector& v) const = 0;

  double distance_to_centre(const Vector& x) const;
  void place_offset(Vector& x) const;

  NormBall ball_;
  bool about_origin_;
  mutable Vector offset_;
  mutable Vector difference_;
};

// Reads the arguments (r) or (r, centre).
NormBall read_ball(double p, SetArguments arguments, Shape variable);

std::unique_ptr<Set> make_euclidean_ball(NormBall ball);
std::unique_ptr<Set> make_l1ball(NormBall ball);

}  // namespace minorant
