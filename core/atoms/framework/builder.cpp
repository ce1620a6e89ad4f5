#include "atoms/framework/builder.hpp"

#include <algorithm>

#include "atoms/framework/rewrites.hpp"
#include "common/limits.hpp"
#include "graph/affine_algebra.hpp"

namespace minorant {
namespace {

void require_finite_coefficients(bool finite) {
  if (!finite) {
    throw Error(message("infinite-coefficient", "An infinite number is combined with the variable here."));
  }
}

Affine form_of(Value value) {
  if (!value.data) return std::move(value.form);
  return {{}, flat(*value.data)};
}

// A form with no terms left is data.
Value value_of(Affine form, Shape shape) {
  if (form.terms.empty())
    return Value::of(Eigen::Map<const Matrix>(form.offset.data(), shape.rows, shape.cols));
  require_finite_coefficients(form.offset.allFinite());
  return {shape, nullptr, std::move(form)};
}

Node make_node(const Graph& graph, OperationPtr operation, Affine argument, Index size) {
  Node node;
  node.size = size;
  node.argument_degree = 0;
  for (Term& term : argument.terms) {
    node.argument_degree = std::max(node.argument_degree, graph[term.source].degree);
    term.map = cheapest_form(term.map);
  }
  node.degree = node.argument_degree;
  if (operation) {
    const bool squares = operation->kind() == OperationKind::kProduct ||
                         (operation->kind() == OperationKind::kPower && operation->parameter() == 2);
    node.degree = squares && node.argument_degree == 1 ? 2 : kBeyondQuadratic;
  }
  node.operation = std::move(operation);
  node.argument = std::move(argument);
  return node;
}

}  // namespace

LinearMap as_map(const std::shared_ptr<const Matrix>& matrix) {
  LinearMap dense(matrix);
  if ((matrix->array() != 0).count() > matrix->size() / 4) return dense;
  SparseRows rows(dense.rows(), dense.cols());
  for (Index row = 0; row < dense.rows(); ++row) {
    dense.add_row(row, rows);
    rows.end_row();
  }
  return LinearMap(rows.finish());
}

Value Builder::input(Shape shape) {
  Value value = add_node(nullptr, {}, shape);
  graph_.nodes.back().degree = 1;
  ++graph_.inputs;
  return value;
}

Value Builder::placeholder(Vector numbers) {
  const Shape shape{numbers.size(), 1};
  Value value = add_node(nullptr, {{}, std::move(numbers)}, shape);
  graph_.nodes.back().degree = graph_.nodes.back().argument_degree = 1;
  return value;
}

void Builder::charge(double count) {
  numbers_ += count;
  if (numbers_ > limits::kNumbers) {
    throw Error(
        message("too-many-numbers",
                "This brings the data and intermediate values to {count} numbers; the limit is {limit}.",
                {{"count", numbers_}, {"limit", limits::kNumbers}}));
  }
}

Matrix Builder::blank(double rows, double cols) const {
  require_room(rows * cols);
  return Matrix::Zero(static_cast<Index>(rows), static_cast<Index>(cols));
}

void Builder::set_place(const std::string& field, Span span) {
  field_ = field;
  span_ = span;
}

Value Builder::add_node(OperationPtr operation, Affine argument, Shape shape) {
  graph_.nodes.push_back(make_node(graph_, std::move(operation), std::move(argument), shape.size()));
  graph_.nodes.back().field = field_;
  graph_.nodes.back().span = span_;
  return {
      shape, nullptr, {{{graph_.root(), LinearMap::identity(shape.size()), 0}}, Vector::Zero(shape.size())}};
}

Value Builder::add(std::vector<Value> values, Shape shape) {
  Affine sum{{}, Vector::Zero(shape.size())};
  for (Value& value : values) {
    if (value.data) {
      sum.offset += flat(*value.data);
    } else {
      sum.offset += value.form.offset;
      std::move(value.form.terms.begin(), value.form.terms.end(), std::back_inserter(sum.terms));
    }
  }
  merge_terms(sum);
  return value_of(std::move(sum), shape);
}

Value Builder::scale(Value value, double factor) {
  if (value.data) return Value::of(factor * *value.data);
  value.form.offset *= factor;
  for (Term& term : value.form.terms) {
    term.map = term.map.scaled(factor);
    require_finite_coefficients(std::isfinite(term.map.scale()));
  }
  std::erase_if(value.form.terms, [](const Term& term) { return term.map.scale() == 0; });
  return value_of(std::move(value.form), value.shape);
}

Value Builder::transform(const LinearMap& map, const Value& value, Shape shape) {
  Affine result{{}, Vector::Zero(shape.size())};
  if (value.data) {
    map.add_product(flat(*value.data), result.offset);
    return value_of(std::move(result), shape);
  }
  // An infinite entry of the map shows here, as ∞·0.
  map.add_product(value.form.offset, result.offset);
  if (composes_cheaply(map, value.form)) {
    for (const Term& term : value.form.terms) result.terms.push_back(compose(map, term));
    merge_terms(result);
  } else {
    add_node(nullptr, {value.form.terms, Vector::Zero(value.size())}, value.shape);
    result.terms.push_back({graph_.root(), map, 0});
  }
  return value_of(std::move(result), shape);
}

Value Builder::gather(const Value& value, const std::vector<Index>& entries, Shape shape) {
  if (value.data) {
    Matrix picked(shape.rows, shape.cols);
    for (Index i = 0; i < picked.size(); ++i) picked(i) = (*value.data)(entries[i]);
    return Value::of(std::move(picked));
  }
  SparseRows selection(shape.size(), value.size());
  for (const Index entry : entries) {
    selection.add(entry, 1);
    selection.end_row();
  }
  return transform(LinearMap(selection.finish()), value, shape);
}

Value Builder::stack(std::vector<Value> values, Shape shape) {
  Affine stacked{{}, Vector(shape.size())};
  Index row = 0;
  for (Value& value : values) {
    Affine form = form_of(std::move(value));
    stacked.offset.segment(row, form.size()) = form.offset;
    for (Term& term : form.terms)
      stacked.terms.push_back({term.source, std::move(term.map), row + term.first_row});
    row += form.size();
  }
  merge_terms(stacked);
  return value_of(std::move(stacked), shape);
}

Value Builder::apply(OperationPtr operation, Value argument, Shape shape) {
  if (!argument.data) return add_node(std::move(operation), std::move(argument.form), shape);
  Vector out(shape.size());
  operation->evaluate(flat(*argument.data), out);
  return value_of({{}, std::move(out)}, shape);
}

Graph Builder::finish(Value result) const {
  if (!may_join_entropies(*this, result)) return ending_in(std::move(result));
  Builder further = *this;
  Value joined = join_entropies(further, result);
  return further.ending_in(std::move(joined));
}

Graph Builder::ending_in(Value result) const {
  const Index size = result.size();
  Node root = make_node(graph_, nullptr, form_of(std::move(result)), size);
  root.field = field_;
  root.span = span_;
  return graph_.ending_in(std::move(root));
}

}  // namespace minorant
