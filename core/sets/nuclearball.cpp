// The matrices whose singular values sum to at most r.
#include <Eigen/Jacobi>
#include <algorithm>

#include "atoms/framework/conditions.hpp"
#include "common/lanczos.hpp"
#include "common/norms.hpp"
#include "common/square.hpp"
#include "sets/arguments.hpp"
#include "sets/kernels.hpp"

namespace minorant {
namespace {

class NuclearBall final : public Set {
 public:
  NuclearBall(Shape shape, double radius)
      : Set(shape.size()),
        shape_(shape),
        radius_(radius),
        rank_(std::min(shape.rows, shape.cols)),
        lanczos_(rank_, true),
        shrunk_(rank_),
        scratch_(rank_) {}

  // Projects the singular values on a simplex.
  void project(Vector& x) const override {
    if (p_norm(x, 2) * std::sqrt(static_cast<double>(rank_)) <= radius_) return;
    if (!x.allFinite()) {
      x.setConstant(kNone);
      return;
    }
    const double scale = unit_scale(x.cwiseAbs().maxCoeff());
    scaled_ = scale * x;
    read_tall(scaled_);
    decompose();
    if (values_.sum() <= radius_ * scale) return;
    shrunk_ = (values_.array() - values_.maxCoeff()) / scale;
    if (values_.maxCoeff() <= 2 * radius_ * scale) shrunk_ = values_ / scale;
    project_on_simplex(shrunk_, radius_, scratch_);
    tall_.setZero();
    for (Index i = 0; i < rank_; ++i) {
      if (shrunk_[i] == 0 || values_[i] == 0) continue;
      left_.col(i) *= shrunk_[i] / values_[i];
      tall_.noalias() += left_.col(i) * right_.col(i).transpose();
    }
    write_tall(x);
  }

  // −r·u·vᵀ, for the top singular pair of g: exact to rounding, so that a Frank–Wolfe gap is a certificate.
  void minimise_linear(const Vector& g, Vector& s) const override {
    s.setZero(dimension());
    scale_costs(g, scaled_);
    if (scaled_.isZero(0)) return;
    read_tall(scaled_);
    const auto gram = [this](const Vector& in, Vector& out) {
      top_left_.noalias() = tall_ * in;
      out.noalias() = tall_.transpose() * top_left_;
    };
    lanczos_.top_eigenvector(gram, top_right_);
    top_left_.noalias() = tall_ * top_right_;
    top_left_.normalize();
    tall_.noalias() = top_left_ * top_right_.transpose();
    tall_ *= -radius_;
    write_tall(s);
  }

  void describe(Conditions& conditions, const Value& point) const override {
    conditions.at_most(conditions.epigraph(*nuclear_norm_operation(shape_), point, 1), Value::of(radius_));
  }

  double diameter() const override { return 2 * radius_; }
  Bounds bounding_box() const override { return uniform_bounds(dimension(), -radius_, radius_); }
  bool has_interior() const override { return true; }

 private:
  // The work is done on the matrix or its transpose, whichever has fewer columns.
  void read_tall(const Vector& x) const {
    const Eigen::Map<const Matrix> matrix(x.data(), shape_.rows, shape_.cols);
    if (shape_.cols == rank_) {
      tall_ = matrix;
    } else {
      tall_ = matrix.transpose();
    }
  }

  void write_tall(Vector& x) const {
    Eigen::Map<Matrix> matrix(x.data(), shape_.rows, shape_.cols);
    if (shape_.cols == rank_) {
      matrix = tall_;
    } else {
      matrix = tall_.transpose();
    }
  }

  // The SVD A = (UΣ)·Vᵀ. The eigenvectors of AᵀA give V quickly but blur the small singular values,
  // which Jacobi rotations of the columns of A·V then separate. At 100 × 100 Eigen's BDCSVD took 3 times as
  // long as this, and 19 times as long as the top pair alone.
  void decompose() const {
    constexpr int kMostSweeps = 30;
    right_.noalias() = tall_.transpose() * tall_;
    right_ = eigenpairs_of(right_).vectors;
    left_.noalias() = tall_ * right_;
    values_ = left_.colwise().norm();
    for (int sweep = 0; sweep < kMostSweeps && separate_columns();) ++sweep;
  }

  bool separate_columns() const {
    const double rounding = 8 * kEpsilon * values_.maxCoeff();
    bool rotated = false;
    for (Index i = 0; i < rank_; ++i) {
      for (Index j = 0; j < i; ++j) {
        const double overlap = left_.col(i).dot(left_.col(j));
        if (std::abs(overlap) <= rounding * std::max(values_[i], values_[j])) continue;
        Eigen::JacobiRotation<double> rotation;
        rotation.makeJacobi(values_[i] * values_[i], overlap, values_[j] * values_[j]);
        left_.applyOnTheRight(i, j, rotation);
        right_.applyOnTheRight(i, j, rotation);
        values_[i] = left_.col(i).norm();
        values_[j] = left_.col(j).norm();
        rotated = true;
      }
    }
    return rotated;
  }

  Shape shape_;
  double radius_;
  Index rank_;
  mutable Lanczos lanczos_;
  mutable Vector top_left_;
  mutable Vector top_right_;
  mutable Vector scaled_;
  mutable Matrix tall_;
  mutable Eigen::MatrixXd left_;  // UΣ
  mutable Eigen::MatrixXd right_;
  mutable Vector values_;
  mutable Vector shrunk_;
  mutable Vector scratch_;
};

}  // namespace

std::unique_ptr<Set> make_nuclear_ball(Shape shape, double radius) {
  if (radius == 0) return make_box(uniform_bounds(shape.size(), 0, 0));
  return std::make_unique<NuclearBall>(shape, radius);
}

SetKind nuclearball_kind() {
  return {.name = "nuclearball",
          .arguments = {{"r", "1"}},
          .make =
              [](SetArguments arguments, Shape variable) {
                const double radius = size_argument(arguments[0], "r");
                if (variable.cols > 1) return make_nuclear_ball(variable, radius);
                throw Error(
                    message("nuclearball-needs-matrix",
                            "The nuclear ball is a set of matrices: give “dimension” as [rows, columns]."));
              },
          .needs_matrix = true};
}

}  // namespace minorant
