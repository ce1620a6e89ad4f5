#include "interior/lagrangian.hpp"

#include "graph/rounding.hpp"

namespace minorant::interior {
namespace {

// For the Jacobians of one Hessian. This also limits the memory, to about 12 bytes for each.
constexpr double kMostJacobianAdditions = 1e7;

Graph with_weighing(Graph graph) {
  graph.nodes.back().size = 1;
  Node root = graph.nodes.back();
  root.argument = {{{graph.root(), LinearMap::identity(1)}}, Vector::Zero(1)};
  graph.nodes.push_back(std::move(root));
  return graph;
}

}  // namespace

Vector times(const SparseMatrix& matrix, const Vector& v, Signs signs) {
  Vector image(matrix.rows());
  for (Index i = 0; i < matrix.rows(); ++i) {
    const SparseRow row(matrix, i);
    image[i] = signs == Signs::kKept ? row.dot(v) : 0;
    for (Index k = 0; signs == Signs::kDropped && k < row.size(); ++k)
      image[i] += std::abs(row.values[k] * v[row.columns[k]]);
  }
  return image;
}

Vector times_transposed(const SparseMatrix& matrix, const Vector& v, Signs signs) {
  Vector image = Vector::Zero(matrix.cols());
  for (Index i = 0; i < matrix.rows(); ++i) {
    const SparseRow row(matrix, i);
    if (signs == Signs::kKept && v[i] != 0) row.add_to(image, v[i]);
    for (Index k = 0; signs == Signs::kDropped && k < row.size(); ++k)
      image[row.columns[k]] += std::abs(row.values[k] * v[i]);
  }
  return image;
}

Lagrangian::Lagrangian(const Program& program)
    : program_(program),
      graph_(with_weighing(program.curved)),
      at_(graph_, Products::kFresh, {{weighing(), this}}),
      hessian_(at_) {}

void Lagrangian::evaluate(const Vector& /*in*/, Vector& out, Vector& /*partials*/) { out[0] = 0; }

Curvature Lagrangian::curvature(const Vector& in, const Vector& /*partials*/) {
  return {Vector::Zero(in.size())};
}

bool Lagrangian::is_quadratic() const {
  return program_.curved_rows() == 0 && (graph_.nodes.back().degree <= 2 || program_.weight == 0);
}

bool Lagrangian::evaluate(const Vector& z) {
  z_ = z;
  at_.input() = z.head(graph_[0].size);
  at_.forward();
  is_differentiated_ = false;
  const Vector& curved = at_.argument(weighing());
  objective_ = program_.weight * curved[0] + program_.cost.dot(z) +
               program_.stiffness.cwiseProduct(z - program_.centre).dot(z - program_.centre) / 2;
  slacks_ = times(program_.matrix, z) + program_.offset;
  slacks_.head(program_.curved_rows()) += curved.tail(program_.curved_rows());
  // Equations that repeat each other differ by rounding, and chasing that would blow up their multipliers.
  for (const ConeRows& cone : program_.cones) {
    for (Index i = cone.first; cone.kind == ConeKind::kZero && i < cone.first + cone.size; ++i) {
      const SparseRow row(program_.matrix, i);
      double size = std::abs(program_.offset[i]);
      for (Index k = 0; k < row.size(); ++k) size += std::abs(row.values[k] * z[row.columns[k]]);
      if (std::abs(slacks_[i]) <= 2 * kEpsilon * size) slacks_[i] = 0;
    }
  }
  return std::isfinite(objective_) && slacks_.allFinite();
}

Vector Lagrangian::curved_slope(const Vector& y) {
  if (!std::exchange(is_differentiated_, true)) at_.differentiate();
  Vector& weights = at_.partials(weighing());
  weights[0] = program_.weight;
  weights.tail(program_.curved_rows()) = -y.head(program_.curved_rows());
  Vector gradient;
  at_.backward(gradient);
  return gradient;
}

Vector Lagrangian::slope(const Vector& y) {
  Vector sum = program_.cost + program_.stiffness.cwiseProduct(z_ - program_.centre) -
               times_transposed(program_.matrix, y);
  sum.head(graph_[0].size) += curved_slope(y);
  return sum;
}

bool Lagrangian::linearise(const Vector& y) {
  curved_slope(y);
  at_.bend();
  hessian_.follow();
  terms_ = hessian_.terms(kMostJacobianAdditions);
  if (terms_ == nullptr || program_.curved_rows() == 0) return terms_ != nullptr;
  const SparseMatrix& curved = hessian_.jacobians().of_argument(weighing());
  SparseRows rows(program_.rows(), program_.size());
  for (Index i = 0; i < program_.rows(); ++i) {
    if (i < program_.curved_rows()) rows.add({curved, i + 1});
    rows.add({program_.matrix, i});
    rows.end_row();
  }
  jacobian_ = rows.finish();
  return true;
}

Vector Lagrangian::times_hessian(const Vector& v) const {
  Vector image = program_.stiffness.cwiseProduct(v);
  for (const Outer& term : *terms_) term.left.add_to(image, term.weight * term.right.dot(v));
  return image;
}

std::vector<SparseRow> Lagrangian::bases_of_powers() const {
  std::vector<SparseRow> bases;
  for (NodeId id = graph_.inputs; id < weighing(); ++id) {
    const Operation* operation = graph_[id].operation.get();
    const bool is_power =
        operation != nullptr && operation->parameter() > 2 &&
        (operation->kind() == OperationKind::kPower || operation->kind() == OperationKind::kAbsPower);
    for (Index i = 0; is_power && i < graph_[id].size; ++i) {
      if (at_.adjoint(id)[i] > 0) bases.emplace_back(hessian_.jacobians().of_argument(id), i);
    }
  }
  return bases;
}

TermSizes Lagrangian::sizes(const Vector& y_sizes) {
  curved_slope(y_sizes);
  at_.bend();
  const Sizes curved = measure_sizes(at_, [](NodeId) { return false; });
  const Vector& of_rows = curved.arguments[weighing()];
  const Vector reach = z_.cwiseAbs() + program_.centre.cwiseAbs();
  TermSizes sizes;
  sizes.slacks = times(program_.matrix, z_, Signs::kDropped) + program_.offset.cwiseAbs();
  sizes.slacks.head(program_.curved_rows()) += of_rows.tail(program_.curved_rows());
  sizes.slope = program_.cost.cwiseAbs() + program_.stiffness.cwiseProduct(reach);
  sizes.value = program_.weight * of_rows[0] + sizes.slope.dot(z_.cwiseAbs()) + y_sizes.dot(sizes.slacks);
  sizes.slope += times_transposed(program_.matrix, y_sizes, Signs::kDropped);
  sizes.slope.head(graph_[0].size) += curved.slope;
  return sizes;
}

}  // namespace minorant::interior
