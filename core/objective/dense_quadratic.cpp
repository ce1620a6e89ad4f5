#include "objective/dense_quadratic.hpp"

#include <algorithm>

#include "graph/running_product.hpp"
#include "objective/graph_oracle.hpp"

namespace minorant {
namespace {

// The two factors of a product node: u = αx + u₀ and v = Mx + v₀, with M dense and square.
struct Factors {
  const Term* plain;
  const Term* dense;
};

std::optional<Factors> factors_of(const Graph& graph, const Node& node) {
  const std::vector<Term>& terms = node.argument.terms;
  const Index n = graph[0].size;
  if (!node.operation || node.operation->kind() != OperationKind::kProduct || node.size != n)
    return std::nullopt;
  if (terms.size() != 2 || terms[0].first_row == terms[1].first_row) return std::nullopt;
  for (const Term& term : terms) {
    if (term.source != 0 || term.map.rows() != n || term.first_row % n != 0) return std::nullopt;
  }
  const std::size_t dense = terms[0].map.dense() != nullptr ? 0 : 1;
  const Term& plain = terms[1 - dense];
  if (terms[dense].map.dense() == nullptr) return std::nullopt;
  return plain.map.is_scaled_identity() ? std::optional(Factors{&plain, &terms[dense]}) : std::nullopt;
}

// The weight with which the result adds up a node's entries, if they all have the same one and
// nothing else uses them; otherwise 0.
double common_weight(const Graph& graph, NodeId id) {
  Vector weights = Vector::Zero(graph[id].size);
  for (NodeId user = id + 1; user <= graph.root(); ++user) {
    for (const Term& term : graph[user].argument.terms) {
      if (term.source != id) continue;
      if (user != graph.root()) return 0;
      term.map.add_transposed_product(Vector::Ones(1), weights);
    }
  }
  return (weights.array() == weights[0]).all() ? weights[0] : 0;
}

LinearMap plus_transpose(const LinearMap& map) {
  if (&map.dense_transposed() == map.dense()) return map.scaled(2);
  return LinearMap(std::make_shared<const Matrix>(*map.dense() + map.dense_transposed())).scaled(map.scale());
}

// The node stays, empty, so that the others keep their numbers.
Graph without_node(Graph graph, NodeId id) {
  graph.nodes[id] = {};
  std::erase_if(graph.nodes.back().argument.terms, [&](const Term& term) { return term.source == id; });
  return graph;
}

// With u = αd, the summand w·uᵀv is wα(dᵀMd + ⟨M·centre + v₀, d⟩).
DenseQuadratic split_off(const Graph& graph, NodeId id, Factors factors, double weight) {
  const Index n = graph[0].size;
  const Vector& offset = graph[id].argument.offset;
  const double alpha = factors.plain->map.scale();
  DenseQuadratic form{plus_transpose(factors.dense->map).scaled(weight * alpha),
                      offset.segment(factors.plain->first_row, n) / -alpha,
                      offset.segment(factors.dense->first_row, n), 0, without_node(graph, id)};
  factors.dense->map.add_product(form.centre, form.slope);
  form.slope *= weight * alpha;
  const std::vector<Term>& others = form.rest->nodes.back().argument.terms;
  if (std::all_of(others.begin(), others.end(),
                  [&](const Term& term) { return graph[term.source].degree <= 1; })) {
    Vector slope(n);
    form.constant = GraphOracle(*form.rest).evaluate(form.centre, slope);
    form.slope += slope;
    form.rest.reset();
  }
  return form;
}

class QuadraticOracle final : public Oracle {
 public:
  explicit QuadraticOracle(const DenseQuadratic& form)
      : form_(form),
        product_(form.hessian, false),
        about_origin_(form.centre.isZero(0)),
        offset_(form.centre.size()),
        gradient_(form.centre.size()) {
    if (form.rest) rest_.emplace(*form.rest);
  }

  double value(const Vector& x) override {
    return quadratic_part(x, gradient_) + (rest_ ? rest_->value(x) : 0);
  }

  double evaluate(const Vector& x, Vector& g) override {
    return rest_ ? with_rest(x, rest_->evaluate(x, g), g) : quadratic_part(x, g);
  }

  double smoothed(const Vector& x, double smoothing, Vector& g) override {
    return rest_ ? with_rest(x, rest_->smoothed(x, smoothing, g), g) : quadratic_part(x, g);
  }

 private:
  double quadratic_part(const Vector& x, Vector& g) {
    if (!about_origin_) offset_ = x - form_.centre;
    const Vector& d = about_origin_ ? x : offset_;
    g = form_.hessian.scale() * product_(d.data()) + form_.slope;
    return form_.constant + d.dot(g + form_.slope) / 2;
  }

  double with_rest(const Vector& x, double rest, Vector& g) {
    const double part = quadratic_part(x, gradient_);
    g += gradient_;
    return part + rest;
  }

  const DenseQuadratic& form_;
  RunningProduct product_;
  bool about_origin_;
  Vector offset_;
  Vector gradient_;
  std::optional<GraphOracle> rest_;
};

}  // namespace

std::optional<DenseQuadratic> find_dense_quadratic(const Graph& graph) {
  for (NodeId id = 1; id < graph.root(); ++id) {
    const std::optional<Factors> factors = factors_of(graph, graph[id]);
    const double weight = factors ? common_weight(graph, id) : 0;
    if (weight == 0) continue;
    DenseQuadratic form = split_off(graph, id, *factors, weight);
    if (std::isfinite(form.constant + form.slope.sum() + form.hessian.scale())) return form;
  }
  return std::nullopt;
}

std::unique_ptr<Oracle> make_quadratic_oracle(const DenseQuadratic& form) {
  return std::make_unique<QuadraticOracle>(form);
}

}  // namespace minorant
