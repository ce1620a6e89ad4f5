#include "constraints/feasible_set.hpp"

#include "constraints/recognition.hpp"
#include "objective/convexity.hpp"

namespace minorant {
namespace {

// Finding ranges over a polytope takes linear programmes.
constexpr Index kMostVariablesForRanges = 100;

// The first entry of the result that is not proved convex on the region; −1 if there is none.
Index first_doubtful_row(const Constraints& constraints, const Analysis& analysis) {
  Index row = 0;
  for (const Constraint& constraint : constraints.all) {
    for (const Index end = row + constraints.graph[constraint.node].size; row < end; ++row) {
      if (!analysis.value(constraints.graph.root(), row).convex()) return row;
    }
  }
  return -1;
}

// Where the linear constraints and the named sets hold, so that x ≥ 0 makes x³ convex.
void require_convex(const Constraints& constraints, const LinearConstraints& linear) {
  if (constraints.graph.nodes.back().degree <= 1) return;
  std::unique_ptr<Set> region = make_box(linear.variables);
  for (bool is_last = linear.matrix.rows() == 0 || constraints.dimension() > kMostVariablesForRanges;;
       is_last = true) {
    const Analysis analysis(constraints.graph, *region, 2, Analysis::Result::kConvexity);
    const Index row = first_doubtful_row(constraints, analysis);
    if (row < 0) return;
    if (is_last) throw Error(blame(constraints.graph, analysis, not_proved_convex(), row));
    region = make_polytope(linear);
  }
}

// With the equations between the twins that no factor keeps equal.
LinearConstraints with_ties(LinearConstraints linear, const Constraints& constraints,
                            const std::vector<char>& is_tied) {
  std::vector<std::pair<Index, Index>> ties;
  for (Index j = 0; j < constraints.dimension(); ++j) {
    if (constraints.twins[j] != j && is_tied[j] == 0) ties.emplace_back(constraints.twins[j], j);
  }
  std::sort(ties.begin(), ties.end());
  const Index rows = linear.matrix.rows();
  SparseRows matrix(rows + static_cast<Index>(ties.size()), linear.matrix.cols());
  for (Index i = 0; i < rows; ++i) {
    matrix.add({linear.matrix, i});
    matrix.end_row();
  }
  for (const auto& [first, second] : ties) {
    matrix.add(first, 1);
    matrix.add(second, -1);
    matrix.end_row();
  }
  linear.matrix = matrix.finish();
  Bounds limits = uniform_bounds(linear.matrix.rows(), 0, 0);
  limits.low.head(rows) = linear.rows.low;
  limits.high.head(rows) = linear.rows.high;
  linear.rows = std::move(limits);
  return linear;
}

// The linear constraints as one more factor. Nothing unless they and the factors keep to separate
// coordinates, but for bounds that a factor implies.
std::optional<Factor> linear_factor(const Recognised& found, const Constraints& constraints) {
  const Index n = constraints.dimension();
  std::vector<char> is_taken(n);
  std::vector<char> is_tied(n);
  Bounds implied = no_bounds(n);
  for (const Factor& factor : found.factors) {
    factor.narrow(implied);
    for (const Index j : factor.coordinates) {
      if (std::exchange(is_taken[j], 1) != 0) return std::nullopt;
      is_tied[j] = static_cast<char>(factor.set->is_symmetric());
    }
  }
  const LinearConstraints linear = with_ties(found.linear, constraints, is_tied);
  Factor rest;
  std::vector<Index> places(n);
  for (Index j = 0; j < n; ++j) {
    places[j] = static_cast<Index>(rest.coordinates.size());
    if (is_taken[j] == 0) rest.coordinates.push_back(j);
    if (is_taken[j] != 0 &&
        (linear.variables.low[j] > implied.low[j] || linear.variables.high[j] < implied.high[j]))
      return std::nullopt;
  }
  rest.shift.setZero(static_cast<Index>(rest.coordinates.size()));
  SparseRows matrix(linear.matrix.rows(), rest.shift.size());
  for (Index i = 0; i < linear.matrix.rows(); ++i) {
    for (SparseMatrix::InnerIterator entry(linear.matrix, i); entry; ++entry) {
      if (is_taken[entry.col()] != 0) return std::nullopt;
      matrix.add(places[entry.col()], entry.value());
    }
    matrix.end_row();
  }
  if (rest.coordinates.empty()) return rest;
  rest.set =
      make_polytope({matrix.finish(),
                     linear.rows,
                     {linear.variables.low(rest.coordinates), linear.variables.high(rest.coordinates)}});
  return rest;
}

}  // namespace

Message not_proved_convex() {
  return message(
      "nonlinear-constraint",
      "This constraint is not proved convex. The smaller side must be convex and the greater side concave; in an equation, a matrix inequality or a set, all must be affine.");
}

bool is_empty_set(const Error& error) {
  const std::string& code = error.reason.code;
  return code == "empty-polytope" || code == "inconsistent-equations" || code == "empty-set" ||
         code == "no-feasible-point";
}

Message empty_set(std::string_view code, std::string_view constraints) {
  if (code == "empty-polytope") return empty_polytope(constraints);
  if (code == "inconsistent-equations") return inconsistent_equations(constraints);
  if (code == "empty-set")
    return message("empty-set", "The set is empty: no point satisfies {constraints}.",
                   {{"constraints", constraints}});
  return message("no-feasible-point", "No point was found that satisfies {constraints}.",
                 {{"constraints", constraints}});
}

FeasibleSet make_feasible_set(const std::shared_ptr<const Constraints>& constraints) {
  Recognised found = recognise(*constraints);
  found.linear = essential_rows(std::move(found.linear));
  LinearConstraints narrowed = found.linear;
  for (const Factor& factor : found.factors) factor.narrow(narrowed.variables);
  const Bounds& box = narrowed.variables;
  // Boxes that miss each other by rounding may still touch.
  if ((box.low.array() - box.high.array() > 16 * kEpsilon * box.high.array().abs()).any())
    throw Error(empty_set("empty-set"));
  narrowed.variables.low = box.low.cwiseMin(box.high);
  require_convex(*constraints, narrowed);
  std::vector<Factor> factors(found.factors.begin(), found.factors.end());
  std::optional<Factor> rest = found.is_all ? linear_factor(found, *constraints) : std::nullopt;
  if (!rest) return {"intersection", make_intersection(constraints, std::move(narrowed), std::move(factors))};
  if (factors.empty()) return {"polytope", std::move(rest->set)};
  const Factor& first = factors[0];
  const bool is_alone = factors.size() == 1 && !rest->set;
  if (is_alone && first.shift.isZero(0) && std::is_sorted(first.coordinates.begin(), first.coordinates.end()))
    return {std::string(found.factors[0].name), first.set};
  if (rest->set) factors.push_back(std::move(*rest));
  return {is_alone ? std::string(found.factors[0].name) : "product", make_product(std::move(factors))};
}

}  // namespace minorant
