#include "sets/samples.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/SVD>
#include <algorithm>
#include <stdexcept>

namespace minorant::testing {
namespace {

double above(const Vector& excess) { return std::max(0.0, excess.maxCoeff()); }

SetSample ball_sample(const std::string& kind, double p, double radius, const Vector& centre) {
  std::vector<Matrix> arguments = {number(radius), centre};
  if (kind == "lpball") arguments.insert(arguments.begin(), number(p));
  return {kind,
          "p = " + std::to_string(p) + ", r = " + std::to_string(radius),
          arguments,
          {centre.size(), 1},
          [=](const Vector& x) {
            const Vector offset = (x - centre).cwiseAbs();
            const double largest = offset.maxCoeff();
            if (largest == 0) return 0.0;
            return largest * std::pow((offset / largest).array().pow(p).sum(), 1 / p) - radius;
          }};
}

SetSample polytope_sample(const std::string& about, const Matrix& a, const Vector& b) {
  return {"polytope", about, {a, b}, {a.cols(), 1}, [=](const Vector& x) {
            return above((a * x - b).cwiseQuotient(a.rowwise().norm()));
          }};
}

template <typename Rows>
Rows stacked(const std::vector<Rows>& parts) {
  Rows all(0, parts[0].cols());
  for (const Rows& part : parts) {
    all.conservativeResize(all.rows() + part.rows(), all.cols());
    all.bottomRows(part.rows()) = part;
  }
  return all;
}

// The 2ⁿ faces of the ℓ₁ ball. Half of them meet at each vertex.
Matrix all_signs(Index size) {
  Matrix signs(1 << size, size);
  for (Index i = 0; i < signs.rows(); ++i) {
    for (Index j = 0; j < size; ++j) signs(i, j) = (i >> j) % 2 == 0 ? 1 : -1;
  }
  return signs;
}

SetSample eigenvalue_sample(const std::string& kind, const std::vector<Matrix>& arguments, Index order,
                            double trace) {
  return {kind, "order " + std::to_string(order), arguments, {order, order}, [=](const Vector& x) {
            const Eigen::MatrixXd matrix = x.reshaped(order, order);
            const double least = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(matrix).eigenvalues()[0];
            return std::max({-least, (matrix - matrix.transpose()).lpNorm<Eigen::Infinity>(),
                             trace > 0 ? std::abs(matrix.trace() - trace) : 0});
          }};
}

std::vector<SetSample> conic_samples(Random& random) {
  const Matrix root = random.normal(6, 4);
  const Vector centre = random.normal(4);
  return {
      {"ellipsoid",
       "turned",
       {root.transpose() * root, centre},
       {4, 1},
       [=](const Vector& x) { return (root * (x - centre)).norm() - 1; }},
      {"ellipsoid",
       "thin",
       {Matrix{{1e-2, 0}, {0, 1e6}}},
       {2, 1},
       [](const Vector& x) { return std::hypot(0.1 * x[0], 1e3 * x[1]) - 1; }},
      {"secondorder",
       "in five dimensions",
       {},
       {5, 1},
       [](const Vector& x) { return x.tail(4).stableNorm() - x[0]; }},
      {"secondorder", "a ray", {}, {1, 1}, [](const Vector& x) { return -x[0]; }},
      eigenvalue_sample("semidefinite", {}, 4, 0),
      eigenvalue_sample("spectraplex", {}, 5, 1),
      eigenvalue_sample("spectraplex", {number(3)}, 2, 3),
      {"spectralball",
       "wide",
       {number(1.5)},
       {3, 4},
       [](const Vector& x) {
         return Eigen::JacobiSVD<Eigen::MatrixXd>(x.reshaped(4, 3)).singularValues()[0] - 1.5;
       }},
  };
}

std::vector<SetSample> polytope_samples(Random& random) {
  const Matrix a = random.normal(20, 5);
  const Matrix eye = Matrix::Identity(5, 5);
  const Matrix two = a.topRows(2);
  const Matrix positive = a.topRows(1).cwiseAbs();
  const Vector point = random.normal(5);
  const auto ones = [](Index size) -> Vector { return Vector::Ones(size); };
  return {
      polytope_sample("general", a, ones(20)),
      polytope_sample("repeated rows", stacked<Matrix>({a, 3 * a, 1e9 * a}),
                      stacked<Vector>({ones(20), 3 * ones(20), 1e9 * ones(20)})),
      polytope_sample("a single point", a, a * point),
      polytope_sample("degenerate vertices", all_signs(6), ones(64)),
      polytope_sample("equations and bounds", stacked<Matrix>({two, -two, eye, -eye}),
                      stacked<Vector>({0.1 * ones(2), -0.1 * ones(2), ones(10)})),
      polytope_sample("a cone", a.cwiseAbs(), Vector::Zero(20)),
      polytope_sample("holds a line", two, ones(2)),
      polytope_sample("one row and a box", stacked<Matrix>({a.topRows(1), eye, -eye}),
                      stacked<Vector>({-0.5 * ones(1), ones(10)})),
      polytope_sample("one row and an orthant", stacked<Matrix>({positive, -eye}),
                      stacked<Vector>({ones(1), Vector::Zero(5)})),
      polytope_sample("one row, unbounded", stacked<Matrix>({a.topRows(1), -eye.topRows(3)}), ones(4)),
      polytope_sample("a polygon", random.normal(12, 2), ones(12)),
  };
}

SetSample flow_sample(const Matrix& edges, Index sink) {
  return {"flow",
          std::to_string(edges.rows()) + " edges",
          {edges, number(1), number(static_cast<double>(sink))},
          {edges.rows(), 1},
          [=](const Vector& x) {
            Vector balance = Vector::Zero(100);
            balance[1] = -1;
            balance[sink] = 1;
            for (Index e = 0; e < x.size(); ++e) {
              balance[static_cast<Index>(edges(e, 0))] += x[e];
              balance[static_cast<Index>(edges(e, 1))] -= x[e];
            }
            return std::max(
                {above(balance.cwiseAbs()), above(-x), edges.cols() == 3 ? above(x - edges.col(2)) : 0.0});
          }};
}

SetSample birkhoff_sample(Index order) {
  return {"birkhoff", std::to_string(order), {}, {order, order}, [=](const Vector& x) {
            const Eigen::Map<const Matrix> matrix(x.data(), order, order);
            return std::max({above(-x), (matrix.rowwise().sum().array() - 1).abs().maxCoeff(),
                             (matrix.colwise().sum().array() - 1).abs().maxCoeff()});
          }};
}

SetSample nuclear_sample(Shape shape) {
  return {"nuclearball", std::to_string(shape.rows), {number(2)}, shape, [=](const Vector& x) {
            Matrix square = Matrix::Zero(std::max(shape.rows, shape.cols), std::max(shape.rows, shape.cols));
            square.topLeftCorner(shape.rows, shape.cols) =
                Eigen::Map<const Matrix>(x.data(), shape.rows, shape.cols);
            return Eigen::JacobiSVD<Matrix, Eigen::NoQRPreconditioner>(square).singularValues().sum() - 2;
          }};
}

}  // namespace

std::vector<SetSample> set_samples() {
  Random random(7);
  const Vector a = random.normal(5);
  const Vector low = entries({-1, 0, 2, -3, 0.1});
  const Vector high = entries({1, 0, 2.5, -1, 0.3});
  const Matrix rank_two = random.normal(4, 2) * random.normal(2, 5);
  const Matrix corners =
      stacked<Matrix>({Matrix::Identity(4, 4), Matrix::Zero(1, 4), Matrix::Constant(1, 4, 0.1)});
  const Matrix segments{{0, 0, 0}, {1, 0, 0}, {0, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 0, 1}};
  const auto simplex = [](double total) {
    return [=](const Vector& x) { return std::max(above(-x), std::abs(x.sum() - total)); };
  };
  std::vector<SetSample> samples = {
      {"all", "", {}, {5, 1}, [](const Vector&) { return 0.0; }},
      {"box",
       "vectors",
       {low, high},
       {5, 1},
       [=](const Vector& x) { return std::max(above(low - x), above(x - high)); }},
      {"box",
       "an orthant",
       {number(0), number(kInfinity)},
       {2, 3},
       [](const Vector& x) { return above(-x); }},
      ball_sample("ball", 2, 1.5, a),
      ball_sample("ball", 2, 0, a),
      ball_sample("l1ball", 1, 1.5, a),
      ball_sample("l1ball", 1, 1, Vector::Zero(40)),
      {"simplex", "unit", {}, {40, 1}, simplex(1)},
      {"simplex", "total 3", {number(3)}, {5, 1}, simplex(3)},
      {"simplex", "a point", {}, {1, 1}, simplex(1)},
      {"hyperplane", "", {a, number(2)}, {5, 1}, [=](const Vector& x) { return std::abs(a.dot(x) - 2); }},
      {"halfspace", "", {a, number(-2)}, {5, 1}, [=](const Vector& x) { return a.dot(x) + 2; }},
      {"affine",
       "rank 2",
       {rank_two, rank_two * a},
       {5, 1},
       [=](const Vector& x) { return above((rank_two * (x - a)).cwiseAbs()); }},
      {"hull",
       "a simplex",
       {corners},
       {4, 1},
       [](const Vector& x) { return std::max(above(-x), x.sum() - 1); }},
      {"hulls",
       "a cube",
       {segments, number(2)},
       {3, 1},
       [](const Vector& x) { return std::max(above(-x), x.maxCoeff() - 1); }},
      nuclear_sample({7, 4}),
      nuclear_sample({3, 8}),
      birkhoff_sample(2),
      birkhoff_sample(9),
      flow_sample(random_graph(random, 12, 25, false), 12),
      flow_sample(random_graph(random, 15, 40, true), 13),
      flow_sample(Matrix{{1, 2, 0.7}, {1, 2, 0.3}, {2, 3, 1}, {4, 2, 1}, {2, 5, 1}, {1, 3, 0}}, 3),
  };
  for (const double p : {1.0, 1.001, 1.5, 3.0, 500.0, kInfinity})
    samples.push_back(ball_sample("lpball", p, 1.5, a));
  for (SetSample& sample : polytope_samples(random)) samples.push_back(std::move(sample));
  for (SetSample& sample : conic_samples(random)) samples.push_back(std::move(sample));
  return samples;
}

std::unique_ptr<Set> named_set(std::string_view kind, const std::vector<Matrix>& arguments, Shape shape) {
  for (const SetKind& known : set_kinds()) {
    if (known.name == kind) return known.make(arguments, shape);
  }
  throw std::logic_error("no such set");
}

double violation_of(const LinearConstraints& constraints, const Vector& x) {
  const double in_bounds =
      std::max(above(constraints.variables.low - x), above(x - constraints.variables.high));
  if (constraints.matrix.rows() == 0) return in_bounds;
  const Vector values = constraints.matrix * x;
  return std::max({in_bounds, above(constraints.rows.low - values), above(values - constraints.rows.high)});
}

Matrix random_graph(Random& random, Index nodes, Index extra_edges, bool capacities) {
  Matrix edges(nodes - 1 + extra_edges, capacities ? 3 : 2);
  for (Index e = 0; e < edges.rows(); ++e) {
    const bool on_path = e < nodes - 1;
    const Index from = on_path ? e : random.below(nodes - 1);
    const Index to = from + 1 + (on_path ? 0 : random.below(std::min<Index>(nodes - 1 - from, 8)));
    edges(e, 0) = static_cast<double>(from + 1);
    edges(e, 1) = static_cast<double>(to + 1);
    if (capacities) edges(e, 2) = on_path ? 1 : 0.05 * static_cast<double>(1 + random.below(10));
    edges.row(e).swap(edges.row(random.below(e + 1)));
  }
  return edges;
}

}  // namespace minorant::testing
