// Constraints as they are written, such as 0 <= x <= 1, x1 + x2 = 1, as rows with two bounds.
#include "atoms/framework/arithmetic.hpp"
#include "graph/jacobians.hpp"
#include "sets/linear_constraints.hpp"
#include "study/read/set_formula.hpp"

namespace minorant {
namespace {

// low ≤ value ≤ high
struct TypedRows {
  Value value;
  Bounds bounds;
};

TypedRows compare(Builder& builder, std::vector<Value> sides, const std::string& sign) {
  if (sign == "<" || sign == ">") {
    throw Error(message("strict-constraint", "A set must be closed. Write <= or >= in place of < or >."));
  }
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
    if (builder.node(term.source).degree == 1) continue;
    throw Error(message(
        "nonlinear-constraint",
        "This constraint is not linear. For a ball or another curved set, use its name, as in ball(1)."));
  }
  return rows;
}

}  // namespace

// With a dimension of 0 the constraints are only checked.
LinearConstraints compile_constraints(const Formula& over, Compiler& compiler, Index dimension) {
  std::vector<Value> values;
  std::vector<Bounds> bounds;
  Index count = 0;
  for (const Syntax& chain : over.syntax.parts) {
    for (std::size_t i = 1; i < chain.parts.size(); ++i) {
      std::vector<Value> sides{compiler.compile(chain.parts[i - 1], over.field),
                               compiler.compile(chain.parts[i], over.field)};
      try {
        TypedRows rows = compare(compiler.builder(), std::move(sides), chain.parts[i].joiner);
        compiler.builder().charge(static_cast<double>(rows.value.size()));
        count += rows.value.size();
        values.push_back(std::move(rows.value));
        bounds.push_back(std::move(rows.bounds));
      } catch (const Error& error) {
        throw Error(
            Message(error.reason).in(over.field).at({chain.parts[i - 1].span.from, chain.parts[i].span.to}));
      }
    }
  }
  if (dimension == 0) return {};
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
