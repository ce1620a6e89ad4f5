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

Multipliers recover_within(const LiftingTask& task, const Vector& gradient, const Vector& slope_sizes) {
  Lifted lifted = lift(task);
  if (task.objective == nullptr) lifted.aim(gradient, 0, task.start);
  interior::Newton at(lifted.program);
  Vector y = Vector::Zero(lifted.program.rows());
  if (!at.lagrangian.evaluate(lifted.program.start) || !at.lagrangian.linearise(y)) return {};
  std::vector<Index> places;
  interior::Program step = linearised(at, places);
  step.cost = at.lagrangian.slope(y);
  const double steepest = step.cost.lpNorm<Eigen::Infinity>();
  if (!(steepest < kInfiniteSlope * (1 + std::abs(at.lagrangian.objective())))) return {{}, true};
  Vector left = step.cost;
  if (steepest > 0 && !places.empty()) {
    const double length = lifted.program.start.lpNorm<Eigen::Infinity>();
    step.stiffness.setConstant(step.size(), steepest / (length > 0 ? length : 1));
    interior::Solver solver(step);
    solver.solve();
    if (!solver.is_exact() && !(solver.remainder() < 1e-12)) return {};
    y(places) = solver.point().y;
    left = step.stiffness.cwiseProduct(solver.point().z);
  }
  // Multipliers that cancel each other to many digits are as good as infinite.
  const Vector terms = interior::times_transposed(at.lagrangian.jacobian(), y, Signs::kDropped);
  const double size = std::max(steepest, slope_sizes.maxCoeff());
  const double miss = left.lpNorm<Eigen::Infinity>();
  if (miss > 1e-3 * size || (!task.constraints.is_linear() && terms.maxCoeff() > 1e7 * size))
    return {{}, true};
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
Multipliers recover_multipliers(const Objective& objective, const Constraints& constraints, const Bounds& box,
                                const Vector& x, const Vector& slope_sizes) {
  Vector gradient(x.size());
  objective.oracle()->evaluate(x, gradient);
  const Graph* graph = objective.is_smooth() && objective.is_finite() ? nullptr : &objective.graph();
  LiftingTask task{constraints,    box, x, graph, objective.is_convex() == true, Walls::kOmitted,
                   Inset::kNowhere};
  Multipliers found = recover_within(task, gradient, slope_sizes);
  if (found.values.size() > 0 || objective.is_finite()) return found;
  task.walls = Walls::kFinite;
  return recover_within(task, gradient, slope_sizes);
}

}  // namespace minorant
