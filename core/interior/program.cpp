#include "interior/program.hpp"

#include "atoms/rewrites/applied.hpp"
#include "graph/jacobians.hpp"

namespace minorant::interior {
namespace {

void extend(Vector& vector, const Vector& more) {
  vector.conservativeResize(vector.size() + more.size());
  vector.tail(more.size()) = more;
}

// `lower` begins at this row, and adds to what is there.
SparseMatrix overlaid(const SparseMatrix& upper, const SparseMatrix& lower, Index first_row,
                      Index first_column) {
  const Index count = std::max(upper.rows(), first_row + lower.rows());
  SparseRows rows(count, std::max(upper.cols(), first_column + lower.cols()));
  for (Index i = 0; i < count; ++i) {
    if (i < upper.rows()) rows.add({upper, i});
    if (i >= first_row) {
      for (SparseMatrix::InnerIterator entry(lower, i - first_row); entry; ++entry)
        rows.add(first_column + entry.col(), entry.value());
    }
    rows.end_row();
  }
  return rows.finish();
}

}  // namespace

void Program::add_unknowns(const SparseMatrix& columns) {
  matrix = overlaid(matrix, columns, 0, size());
  for (Vector* each : {&cost, &stiffness, &centre, &start}) extend(*each, Vector::Zero(columns.cols()));
}

void Program::add_rows(ConeKind kind, Purpose purpose, const SparseMatrix& added, const Vector& offsets) {
  cones.push_back({kind, rows(), added.rows(), purpose});
  matrix = overlaid(matrix, added, rows(), 0);
  extend(offset, offsets);
}

Program make_program(Conditions& conditions, Value objective, std::vector<Index>& first_rows) {
  Builder& builder = conditions.builder();
  const auto is_curved = [&](const Condition& condition) {
    const std::vector<Term>& terms = condition.slack.form.terms;
    return condition.cone == ConeKind::kNonnegative &&
           std::any_of(terms.begin(), terms.end(),
                       [&](const Term& term) { return builder.node(term.source).degree > 1; });
  };
  Program program;
  std::vector<Value> curved{std::move(objective)};
  std::vector<Value> affine;
  first_rows.resize(conditions.all().size());
  Index row = 0;
  for (std::vector<Value>* values : {&curved, &affine}) {
    for (std::size_t k = 0; k < first_rows.size(); ++k) {
      const Condition& condition = conditions.all()[k];
      if (is_curved(condition) != (values == &curved)) continue;
      values->push_back(condition.slack);
      first_rows[k] = row;
      for (const Index end = row + condition.slack.size(); row < end; row += condition.width)
        program.cones.push_back({condition.cone, row, condition.width, condition.purpose});
    }
  }
  program.start = conditions.start();
  program.cost = program.stiffness = program.centre = Vector::Zero(program.size());
  program.curved = conditions.graph_of(stack_blocks(builder, std::move(curved)));
  program.matrix.resize(program.curved_rows(), program.size());
  program.offset = Vector::Zero(program.curved_rows());
  if (affine.empty()) return program;
  const Graph rest = conditions.graph_of(stack_blocks(builder, std::move(affine)));
  Evaluator at_zero(rest, Products::kFresh);
  extend(program.offset, at_zero.forward());
  at_zero.differentiate();
  program.matrix =
      overlaid(program.matrix, argument_jacobian(rest, rest.root(), &at_zero), program.curved_rows(), 0);
  return program;
}

}  // namespace minorant::interior
