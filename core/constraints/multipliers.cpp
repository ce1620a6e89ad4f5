// At a solution, −∇f is in the cone of the active constraints' gradients. Projecting it on their
// linearisations gives the multipliers, and what is left of it tells whether there are any.
#include "constraints/multipliers.hpp"

#include "atoms/framework/builder.hpp"
#include "interior/solver.hpp"

namespace minorant {
namespace {

// Where a slope is infinite, the evaluator gives a stand-in that is greater than this.
constexpr double kInfiniteSlope = 1e50;

// The program of the step from the start, in the rows that are active there. Also gives their places.
interior::Program linearised(interior::Newton& at, std::vector<Index>& places) {
  const interior::Program& whole = at.program;
  const SparseMatrix& jacobian = at.lagrangian.jacobian();
  const Vector& slacks = at.lagrangian.slacks();
  const Vector negligible = at.cones.sizes(negligible_slacks(jacobian, whole.start));
  interior::Program step;
  const auto add_cone = [&](ConeKind kind, Index first, Index size) {
    step.cones.push_back({kind, static_cast<Index>(places.size()), size, Purpose::kLinear});
    for (Index i = first; i < first + size; ++i) places.push_back(i);
  };
  for (const Index i : at.cones.equations) add_cone(ConeKind::kZero, i, 1);
  for (const Index i : at.cones.signs) {
    if (slacks[i] <= negligible[i] && SparseRow(jacobian, i).size() > 0)
      add_cone(ConeKind::kNonnegative, i, 1);
  }
  const auto scalars = static_cast<Index>(places.size());
  Vector offsets = slacks;
  auto block = at.cones.blocks.begin();
  for (const interior::ConeRows& cone : whole.cones) {
    if (block == at.cones.blocks.end() || (*block)->first != cone.first) continue;
    const double least = (*block)->eigenvalues(part_of(slacks, **block))[0];
    if (least <= negligible[cone.first]) add_cone(cone.kind, cone.first, cone.size);
    offsets.segment(cone.first, cone.size) -= least * (*block++)->unit();
  }
  SparseRows rows(static_cast<Index>(places.size()), whole.size());
  for (const Index i : places) {
    rows.add({jacobian, i});
    rows.end_row();
  }
  step.matrix = rows.finish();
  step.offset = offsets(places);
  step.offset.head(scalars).setZero();
  step.start = step.centre = Vector::Zero(whole.size());
  Builder builder(0);
  builder.input({whole.size(), 1});
  step.curved = builder.finish(Value::of(0));
  return step;
}

Multipliers recover_within(const LiftingTask& task, const Vector& gradient, const Vector& slope_sizes,
                           const Set& set) {
  const bool has_room = set.has_room();
  Lifted lifted = lift(task);
  if (task.objective == nullptr) lifted.aim(gradient, 0, task.start);
  interior::Newton at(lifted.program);
  Vector y = Vector::Zero(lifted.program.rows());
  if (!at.lagrangian.evaluate(lifted.program.start) || !at.lagrangian.linearise(y)) return {};
  std::vector<Index> places;
  interior::Program step = linearised(at, places);
  step.cost = at.lagrangian.slope(y);
  if (!(step.cost.lpNorm<Eigen::Infinity>() < kInfiniteSlope * (1 + std::abs(at.lagrangian.objective()))))
    return {{}, true};
  // Without room, a column of the gradients may be only rounding, and must not be scaled up.
  const Vector lengths =
      has_room ? natural_units(at).unknowns : Vector::Constant(step.size(), 1 + task.start.norm());
  const auto worth = [&](const Vector& slope) {
    return slope.cwiseProduct(lengths).lpNorm<Eigen::Infinity>();
  };
  Vector sizes = step.cost.cwiseAbs();
  sizes(lifted.unknowns) = Vector(slope_sizes.cwiseMax(Vector(sizes(lifted.unknowns))));
  const double size = worth(sizes);
  bool is_sure = true;
  double slackness = 0;
  if (worth(step.cost) > 0 && !places.empty()) {
    step.stiffness = worth(step.cost) * lengths.cwiseAbs2().cwiseInverse();
    interior::Solver solver(step);
    solver.solve();
    // Without room in a cone, the projection itself may have no multipliers.
    is_sure = solver.is_close() || !has_room;
    y(places) = solver.point().y;
    slackness = std::abs(solver.point().y.dot(step.offset));
  }
  const SparseMatrix& jacobian = at.lagrangian.jacobian();
  const double miss = std::max(worth(step.cost - interior::times_transposed(jacobian, y)), 100 * slackness);
  const bool meets_slater = set.has_interior() || (has_room && set.inner_solve_cost() > 0);
  // Multipliers that cancel each other to many digits are as good as infinite.
  const bool are_huge = !has_room && worth(interior::times_transposed(jacobian, at.cones.sizes(y),
                                                                      Signs::kDropped)) > 1e5 * size;
  if (miss > 1e-3 * size || are_huge) return {{}, is_sure && !meets_slater};
  return {miss <= 1e-6 * size ? multipliers_in(lifted, task.constraints, y) : Vector()};
}

}  // namespace

Vector negligible_slacks(const SparseMatrix& gradients, const Vector& x) {
  const Vector reach = x.array().abs() + 1e-4 * x.lpNorm<Eigen::Infinity>();
  return 1e-8 * interior::times(gradients, reach, Signs::kDropped);
}

Vector multipliers_in(const Lifted& lifted, const Constraints& constraints, const Vector& y) {
  Vector values = Vector::Zero(constraints.graph.nodes.back().size);
  Index first = 0;
  for (std::size_t k = 0; k < constraints.all.size(); ++k) {
    const Index size = constraints.graph[constraints.all[k].node].size;
    if (!constraints.all[k].set) values.segment(first, size) = y.segment(lifted.first_rows[k], size);
    first += size;
  }
  return values;
}

// The edge of a domain shares in the price only where the typed constraints cannot bear it alone.
Multipliers recover_multipliers(const Objective& objective, const Constraints& constraints, const Set& set,
                                const Vector& x, const Vector& slope_sizes) {
  Vector gradient(x.size());
  objective.oracle()->evaluate(x, gradient);
  const Graph* graph = objective.is_smooth() && objective.is_finite() ? nullptr : &objective.graph();
  LiftingTask task{constraints,     set.bounding_box(), x, graph, objective.is_convex() == true,
                   Walls::kOmitted, Inset::kNowhere};
  Multipliers found = recover_within(task, gradient, slope_sizes, set);
  if (found.values.size() > 0 || objective.is_finite()) return found;
  task.walls = Walls::kFinite;
  return recover_within(task, gradient, slope_sizes, set);
}

}  // namespace minorant
