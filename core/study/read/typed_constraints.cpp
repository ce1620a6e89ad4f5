// Constraints as they are written, such as 0 <= x <= 1, x1 + x2 = 1, as rows with two bounds.
#include <algorithm>

#include "atoms/framework/arithmetic.hpp"
#include "graph/jacobians.hpp"
#include "language/sizes/free_names.hpp"
#include "sets/linear_constraints.hpp"
#include "study/read/set_formula.hpp"

namespace minorant {
namespace {

// low ≤ value ≤ high
struct TypedRows {
  Value value;
  Bounds bounds;
};

[[noreturn]] void refuse_nonlinear() {
  throw Error(message(
      "nonlinear-constraint",
      "This constraint is not linear. For a ball or another curved set, use its name, as in ball(1)."));
}

TypedRows compare(Builder& builder, Relation relation) {
  if (relation.sign == "!=") throw Error(message("not-equal", "“Not equal” does not give a convex set."));
  if (relation.is_between_matrices && (relation.sign == ">>" || relation.sign == "<<")) refuse_nonlinear();
  const std::string sign = relation.sign == "=" ? "=" : relation.sign.substr(0, 1) + "=";
  std::vector<Value> sides = pair_of(std::move(relation.left), std::move(relation.right));
  require_letters_alone(sides);
  const Shape shape = broadcast(builder, sides);
  // Data stays on its own side, since a bound may be infinite.
  const bool flipped = sides[0].is_data();
  if (flipped) std::swap(sides[0], sides[1]);
  const Vector bound = sides[1].is_data() ? Vector(flat(*sides[1].data)) : Vector::Zero(shape.size());
  TypedRows rows{sides[1].is_data() ? sides[0] : subtract(builder, sides[0], sides[1]), {bound, bound}};
  if (sign != "=" && (sign == "<=") != flipped) rows.bounds.low.setConstant(-kInfinity);
  if (sign != "=" && (sign == "<=") == flipped) rows.bounds.high.setConstant(kInfinity);
  for (const Term& term : rows.value.form.terms) {
    if (builder.node(term.source).degree != 1) refuse_nonlinear();
  }
  return rows;
}

// The comparisons that say the same as v ∈ ℝ₊ and v ∈ Δ.
std::vector<Syntax> as_comparisons(const Syntax& clause) {
  if (clause.kind == SyntaxKind::kOver) {
    std::vector<Syntax> all;
    for (Syntax& each : as_comparisons(clause.parts[0])) all.emplace_back(clause).parts[0] = std::move(each);
    return all;
  }
  if (clause.kind != SyntaxKind::kMember) return {clause};
  const Syntax& value = clause.parts[0];
  const Syntax& set = clause.parts[1];
  if (set.kind == SyntaxKind::kList) {
    throw Error(
        message("finite-set", "A few separate values do not make a convex set. Relax them to an interval.")
            .at(set.span));
  }
  const bool is_simplex = set.text == "simplex" && set.kind != SyntaxKind::kCall;
  if (!is_simplex && !set.is(SyntaxKind::kSpace, "R+")) refuse_nonlinear();
  std::vector<Syntax> all{joined(SyntaxKind::kComparison, value, ">=", number_leaf(0, set.span))};
  if (is_simplex)
    all.push_back(joined(SyntaxKind::kComparison, around(SyntaxKind::kCall, value, "sum"), "=",
                         number_leaf(1, set.span)));
  return all;
}

std::vector<TypedRows> rows_of(const Clause& clause, Compiler& compiler) {
  std::vector<TypedRows> all;
  Span span = clause.syntax->span;
  try {
    // A comparison is compiled in place, since its data is remembered by its address.
    const bool is_typed =
        !any_part(*clause.syntax, [](const Syntax& part) { return part.kind == SyntaxKind::kMember; });
    const std::vector<Syntax> spelt = is_typed ? std::vector<Syntax>() : as_comparisons(*clause.syntax);
    for (const Syntax& chain :
         is_typed ? std::span(clause.syntax, 1) : std::span(spelt.data(), spelt.size())) {
      for (Relation& relation : compiler.relations(chain, clause.field)) {
        span = relation.span;
        all.push_back(compare(compiler.builder(), std::move(relation)));
        compiler.builder().charge(static_cast<double>(all.back().value.size()));
      }
    }
  } catch (Error& error) {
    if (error.reason.field.empty()) error.reason.field = clause.field;
    if (!error.reason.span) error.reason.span = span;
    throw;
  }
  return all;
}

// X_ij = X_ji above the diagonal.
TypedRows symmetry_of(const Block& block, Compiler& compiler) {
  std::vector<Index> above;
  std::vector<Index> below;
  const Index n = block.shape.rows;
  for (Index i = 0; i < n; ++i) {
    for (Index j = i + 1; j < n; ++j) {
      above.push_back(block.offset + i * n + j);
      below.push_back(block.offset + j * n + i);
    }
  }
  Builder& builder = compiler.builder();
  const Shape shape{static_cast<Index>(above.size()), 1};
  return compare(builder, {builder.gather(compiler.point(), above, shape),
                           "=",
                           builder.gather(compiler.point(), below, shape),
                           {}});
}

bool holds_for_data(const TypedRows& rows) {
  const Vector values = flat(*rows.value.data);
  const Vector slack = 1e-12 * values.cwiseAbs();
  return ((values + slack).array() >= rows.bounds.low.array() &&
          (values - slack).array() <= rows.bounds.high.array())
      .all();
}

}  // namespace

bool mentions_variable(const Syntax& clause, const Definitions& definitions, const Variable& variable) {
  const Formula formula{"", clause.kind == SyntaxKind::kMember ? clause.parts[0] : clause};
  const FreeNames names = free_names(definitions, {&formula});
  const auto is_variable = [&](const FreeName& name) {
    const auto is_named = [&](const Block& block) {
      return block.name == name.name || block.name == capital_of(name.name);
    };
    return variable.blocks.empty()
               ? name.name == "x" || (variable.letters && (name.name == "y" || name.name == "z"))
               : std::any_of(variable.blocks.begin(), variable.blocks.end(), is_named);
  };
  const auto in_family = [&](const Syntax& part) {
    return part.kind == SyntaxKind::kName &&
           definitions.vocabulary().role_of(definitions.vocabulary().member(part.text, 1)) == Role::kVariable;
  };
  return std::any_of(names.values.begin(), names.values.end(), is_variable) ||
         std::any_of(names.rows.begin(), names.rows.end(), is_variable) || any_part(clause, in_family);
}

void check_remark(const Clause& remark, Compiler& compiler) {
  const Syntax& relation =
      remark.syntax->kind == SyntaxKind::kOver ? remark.syntax->parts[0] : *remark.syntax;
  const auto is_semidefinite = [](const Syntax& part) {
    return part.joiner == ">>" || part.joiner == "<<" || part.is(SyntaxKind::kSpace, "S+");
  };
  // Nothing relies on such a remark: convexity is proved from the data itself.
  if (any_part(relation, is_semidefinite) || relation.parts.back().joiner == "!=") return;
  bool holds = true;
  if (relation.kind == SyntaxKind::kMember && relation.parts[1].kind == SyntaxKind::kList) {
    // y_i ∈ {−1, 1}: the distance to the nearest of them is 0.
    Syntax nearest = leaf(SyntaxKind::kCall, "min", relation.span);
    for (const Syntax& value : relation.parts[1].parts)
      adopt(nearest,
            around(SyntaxKind::kCall, joined(SyntaxKind::kSum, relation.parts[0], "-", value), "abs"));
    Syntax test = *remark.syntax;
    (test.kind == SyntaxKind::kOver ? test.parts[0] : test) =
        joined(SyntaxKind::kComparison, nearest, "=", number_leaf(0, relation.span));
    const auto is_filled = [](const Syntax& value) { return value.kind == SyntaxKind::kOver; };
    if (std::none_of(relation.parts[1].parts.begin(), relation.parts[1].parts.end(), is_filled))
      check_remark({&test, remark.field}, compiler);
    return;
  }
  for (const TypedRows& rows : rows_of(remark, compiler))
    holds = holds && (!rows.value.is_data() || holds_for_data(rows));
  if (!holds)
    throw Error(
        message("remark-false", "This does not hold for the data.").in(remark.field).at(relation.span));
}

LinearConstraints compile_constraints(const std::vector<Clause>& clauses, Compiler& compiler,
                                      const Variable* variable) {
  std::vector<Value> values;
  std::vector<Bounds> bounds;
  Index count = 0;
  const auto add_rows = [&](TypedRows rows) {
    count += rows.value.size();
    values.push_back(std::move(rows.value));
    bounds.push_back(std::move(rows.bounds));
  };
  for (const Clause& clause : clauses) {
    for (TypedRows& rows : rows_of(clause, compiler)) add_rows(std::move(rows));
  }
  if (variable == nullptr) return {};
  for (const Block& block : variable->blocks) {
    if (block.is_symmetric && block.shape.is_matrix()) add_rows(symmetry_of(block, compiler));
  }
  const Index dimension = variable->shape.size();
  if (count == 0) return {SparseMatrix(0, dimension), no_bounds(0), no_bounds(dimension)};
  const Graph graph = compiler.builder().finish(compiler.builder().stack(std::move(values), {count, 1}));
  const Vector at_zero = Evaluator(graph).forward();
  LinearConstraints constraints{
      argument_jacobian(graph, graph.root()), {-at_zero, -at_zero}, no_bounds(dimension)};
  Index row = 0;
  for (const Bounds& part : bounds) {
    constraints.rows.low.segment(row, part.low.size()) += part.low;
    constraints.rows.high.segment(row, part.low.size()) += part.high;
    row += part.low.size();
  }
  return constraints;
}

}  // namespace minorant
