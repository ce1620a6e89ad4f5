#include "constraints/random_kkt.hpp"

#include <Eigen/QR>

namespace minorant::testing {
namespace {

// A convex function of v = B·u + e, and a subgradient of it.
struct Form {
  std::string formula;  // with V for its argument
  std::function<double(const Vector&)> value;
  std::function<Vector(const Vector&)> slope;
  bool has_kinks = false;
  bool needs_positive = false;
};

Vector signs_of(const Vector& v) {
  return v.unaryExpr([](double entry) { return entry == 0 ? 0.3 : std::copysign(1.0, entry); });
}

const std::vector<Form>& forms() {
  using V = const Vector&;
  static const std::vector<Form> all = {
      {"0*sum(V)", [](V) { return 0.0; }, [](V v) -> Vector { return 0 * v; }},
      {"norm(V)^2", [](V v) { return v.squaredNorm(); }, [](V v) -> Vector { return 2 * v; }},
      {"norm(V)", [](V v) { return v.norm(); },
       [](V v) -> Vector { return v.isZero(0) ? Vector::Constant(v.size(), 0.2) : v.normalized(); }, true},
      {"norm(V, 1)", [](V v) { return v.lpNorm<1>(); }, signs_of, true},
      {"sum(pos(V))", [](V v) { return v.cwiseMax(0).sum(); },
       [](V v) -> Vector { return (signs_of(v).array() + 1) / 2; }, true},
      {"sum(exp(V))", [](V v) { return v.array().exp().sum(); },
       [](V v) -> Vector { return v.array().exp(); }},
      {"logsumexp(V)", [](V v) { return v.maxCoeff() + std::log((v.array() - v.maxCoeff()).exp().sum()); },
       [](V v) -> Vector { return v.array().exp() / v.array().exp().sum(); }},
      {"sum((V).^4)", [](V v) { return v.array().pow(4).sum(); },
       [](V v) -> Vector { return 4 * v.array().cube(); }},
      {"-sum(log(V))", [](V v) { return -v.array().log().sum(); },
       [](V v) -> Vector { return -v.cwiseInverse(); }, false, true},
      {"sum(xlogx(V))", [](V v) { return (v.array() * v.array().max(1e-300).log()).sum(); },
       [](V v) -> Vector { return v.array().log() + 1; }, false, true},
      {"-sum(sqrt(V))", [](V v) { return -v.cwiseMax(0).cwiseSqrt().sum(); },
       [](V v) -> Vector { return -0.5 * v.array().rsqrt(); }, false, true},
  };
  return all;
}

class Maker {
 public:
  Maker(Random& random, double decades, bool is_degenerate)
      : random_(random),
        decades_(decades),
        is_degenerate_(is_degenerate),
        n_(2 + random.below(7)),
        best_(random.normal(n_)),
        inward_(random.normal(n_).normalized()),
        balance_(Vector::Zero(n_)) {}

  KktProblem make() && {
    made_.units = Vector::NullaryExpr(n_, [&] { return unit(); }) * unit();
    made_.origin =
        random_.uniform() < 0.3 ? Vector(std::pow(10, decades_ / 3) * random_.normal(n_)) : Vector::Zero(n_);
    made_.problem = {{"variables", {{"x", n_}}}, {"over", Json::array()}, {"methods", Json::array()}};
    made_.problem["let"]["u"] = "x./" + define(json_of(made_.units)) + " - " + define(json_of(made_.origin));
    objective_unit_ = unit();
    add_inequality();
    for (Index count = random_.below(n_ + 2); count > 0; --count) {
      const double choice = random_.uniform();
      choice < 0.15   ? add_matrix()
      : choice < 0.25 ? add_equation()
      : choice < 0.35 ? add_bound()
                      : add_inequality();
    }
    const Piece f = piece(random_.uniform() < 0.4 ? forms()[0] : any_form());
    const Vector tilt = -balance_ - f.slope;
    made_.problem["minimize"] =
        define(objective_unit_) + "*(" + f.formula + " + " + define(json_of(tilt)) + "'*u)";
    made_.objective = [f, tilt, scale = objective_unit_](const Vector& u) {
      return scale * (f.value(u) + tilt.dot(u));
    };
    made_.optimum = made_.objective(best_);
    made_.size = objective_unit_ * (std::abs(f.value(best_)) + (1 + steepness_ + f.slope.norm()) *
                                                                   (1 + best_.norm() + made_.origin.norm()));
    return std::move(made_);
  }

 private:
  struct Piece {
    std::string formula;
    std::function<double(const Vector&)> value;
    Vector slope;
  };

  double unit() { return std::pow(10, random_.uniform(-decades_, decades_) / 2); }
  const Form& any_form() { return forms()[random_.below(static_cast<Index>(forms().size()))]; }

  std::string define(Json value) {
    std::string name =
        "data" + std::string(1, static_cast<char>('a' + names_ / 26)) + static_cast<char>('a' + names_ % 26);
    ++names_;
    made_.problem["let"][name] = std::move(value);
    return name;
  }

  Piece piece(const Form& form) {
    const Matrix b = random_.normal(2 + random_.below(3), n_) / std::sqrt(n_);
    Vector v = random_.normal(b.rows());
    if (form.needs_positive) v = v.array().abs() + 0.2;
    if (form.has_kinks && random_.uniform() < 0.5) v.head(is_degenerate_ ? v.size() : 1).setZero();
    const Vector e = v - b * best_;
    std::string formula = form.formula;
    formula.replace(formula.find('V'), 1, define(json_of(b)) + "*u + " + define(json_of(e)));
    steepness_ += b.norm();
    return {formula, [form, b, e](const Vector& u) { return form.value(b * u + e); },
            b.transpose() * form.slope(v)};
  }

  // The multiplier of an active constraint, or else nothing.
  std::optional<double> price() {
    if (random_.uniform() < 0.3) return std::nullopt;
    return is_degenerate_ && random_.uniform() < 0.4 ? 0 : random_.uniform(0.2, 2);
  }

  void add(const std::string& excess, const char* sign, const std::function<Matrix(const Vector&)>& value,
           const Vector& pull) {
    balance_ += pull;
    steepness_ += pull.norm();
    for (int copies = is_degenerate_ && random_.uniform() < 0.2 ? 2 : 1; copies > 0; --copies) {
      const double scale = unit() * unit();
      made_.problem["over"].push_back(define(scale) + "*(" + excess + ") " + sign + " 0");
      made_.constraints.emplace_back([value, scale](const Vector& u) { return Matrix(scale * value(u)); });
      made_.is_equation.push_back(*sign == '=');
    }
  }

  // The linear part makes it fall along the way inward.
  void add_scalar(const Piece& c, const Vector& a, const char* sign, std::optional<double> multiplier) {
    const double limit = c.value(best_) + a.dot(best_) + (multiplier ? 0 : random_.uniform(0.01, 2));
    add(
        c.formula + " + " + define(json_of(a)) + "'*u - " + define(limit), sign,
        [c, a, limit](const Vector& u) { return Matrix::Constant(1, 1, c.value(u) + a.dot(u) - limit); },
        multiplier.value_or(0) * (c.slope + a));
  }

  Piece nothing() const {
    return {"0", [](const Vector&) { return 0.0; }, Vector::Zero(n_)};
  }

  void add_inequality() {
    const Piece c = piece(any_form());
    Vector a = random_.normal(n_);
    const double rise = (c.value(best_ + 1e-3 * inward_) - c.value(best_)) / 1e-3 + a.dot(inward_);
    a -= std::max(rise + 0.3, 0.0) * inward_;
    add_scalar(c, a, "<=", price());
  }

  void add_equation() {
    Vector a = random_.normal(n_);
    a -= a.dot(inward_) * inward_;
    if (++equations_ < n_ || is_degenerate_) add_scalar(nothing(), a, "=", random_.normal());
  }

  void add_bound() {
    const Index j = random_.below(n_);
    add_scalar(nothing(), -std::copysign(1.0, inward_[j]) * Vector::Unit(n_, j), "<=", price());
  }

  // Σ (uᵢ − uᵢ*)·Fᵢ − S ≼ 0, with S·Y = 0.
  void add_matrix() {
    const Index order = 2 + random_.below(3);
    const Matrix axes = Eigen::HouseholderQR<Matrix>(random_.normal(order, order)).householderQ();
    Matrix constant = Matrix::Zero(order, order);
    Matrix dual = constant;
    for (Index k = 0; k < order; ++k) {
      const Matrix square = axes.col(k) * axes.col(k).transpose();
      const std::optional<double> multiplier = k == 0 ? std::nullopt : price();
      multiplier ? dual += * multiplier* square : constant -= random_.uniform(0.2, 2) * square;
    }
    std::vector<Matrix> parts;
    Matrix along = Matrix::Identity(order, order);
    for (Index i = 0; i < n_; ++i) {
      const Matrix part = random_.normal(order, order);
      along += inward_[i] * parts.emplace_back((part + part.transpose()) / 2);
    }
    std::string formula;
    Vector pull(n_);
    for (Index i = 0; i < n_; ++i) {
      parts[i] -= inward_[i] * along;
      constant -= best_[i] * parts[i];
      pull[i] = parts[i].cwiseProduct(dual).sum();
      formula += "u[" + std::to_string(i + 1) + "]*" + define(json_of(parts[i])) + " + ";
    }
    const auto value = [parts, constant](const Vector& u) {
      Matrix sum = constant;
      for (Index i = 0; i < u.size(); ++i) sum += u[i] * parts[i];
      return sum;
    };
    add(formula + define(json_of(constant)), "<<", value, pull);
  }

  Random& random_;
  double decades_;
  bool is_degenerate_;
  Index n_;
  Vector best_;
  Vector inward_;
  // Σ multiplier·gradient
  Vector balance_;
  double steepness_ = 0;
  double objective_unit_ = 1;
  int names_ = 0;
  int equations_ = 0;
  KktProblem made_;
};

}  // namespace

KktProblem random_kkt_problem(Random& random, double decades, bool is_degenerate) {
  return Maker(random, decades, is_degenerate).make();
}

}  // namespace minorant::testing
