#include "interior/newton.hpp"

namespace minorant::interior {

Newton::Newton(const Program& given, double most_work)
    : program(given),
      lagrangian(given),
      cones(given),
      damping(Vector::Zero(given.size())),
      most_work_(most_work) {
  for (const ConeRows& cone : program.cones) {
    const auto size = static_cast<double>(cone.size);
    if (cone.kind == ConeKind::kSecondOrder) block_work_ += 4000 + 100 * size;
    if (cone.kind != ConeKind::kSemidefinite) continue;
    has_matrices_ = true;
    block_work_ += 20'000 + 60 * size * (std::sqrt(size) + 20);
    // The matrix couples all the unknowns in it.
    const int* starts = program.matrix.outerIndexPtr() + cone.first;
    const std::set<int> coupled(program.matrix.innerIndexPtr() + starts[0],
                                program.matrix.innerIndexPtr() + starts[cone.size]);
    if (std::pow(coupled.size(), 3) / 18 > most_work) block_work_ = kInfinity;
  }
}

bool Newton::linearise(const Vector& y) {
  is_too_dear_ = block_work_ > most_work_ || !lagrangian.linearise(y);
  return !is_too_dear_;
}

bool Newton::factor(const Point& at) {
  if (!linearise(at.y)) return false;
  for (const auto& block : cones.blocks) {
    if (!block->scale(part_of(at.s, *block), part_of(at.y, *block))) return false;
  }
  const SparseMatrix& jacobian = lagrangian.jacobian();
  Index variable = program.size();
  system_.clear(variable + static_cast<Index>(cones.blocks.size()));
  for (Index j = 0; j < program.size(); ++j) system_.add(j, j, program.stiffness[j] + damping[j]);
  system_.add(lagrangian.hessian());
  s_ = at.s;
  compliances_.setZero(program.rows());
  for (const Index i : cones.signs) compliances_[i] = at.s[i] / at.y[i];
  places_.clear();
  for (const std::vector<Index>* rows : {&cones.signs, &cones.equations}) {
    for (const Index i : *rows) places_.emplace_back(i, system_.add_row({jacobian, i}, compliances_[i]));
  }
  for (const auto& block : cones.blocks) block->add_to(system_, jacobian, variable++);
  is_too_dear_ = !system_.factor(most_work_);
  work_ += 20'000 + 20 * lagrangian.cost() + block_work_ + system_.work();
  return !is_too_dear_;
}

Point Newton::solve_once(const Vector& a, const Vector& b) {
  Vector right = Vector::Zero(system_.size());
  right.head(a.size()) = a;
  for (const auto& [row, place] : places_) right[place] = b[row];
  for (const auto& block : cones.blocks) block->load(part_of(b, *block), right);
  const Vector solution = system_.solve(right);
  Point found{solution.head(a.size()), {}, Vector(b.size())};
  for (const auto& [row, place] : places_) found.y[row] = solution[place];
  for (const auto& block : cones.blocks)
    found.y.segment(block->first, block->size) = block->unload(part_of(b, *block), solution);
  work_ += 3000 + 10 * lagrangian.cost() + 30 * static_cast<double>(right.size()) + block_work_ / 8;
  return found;
}

// A matrix's rows are multiplied out in the system, and what that loses is made up by a second solve. For a
// sign, ds comes from the third equation, so that an error in the solve cannot outweigh a small slack.
Point Newton::solve(const Vector& dual, const Vector& primal, const Vector& pull) {
  const SparseMatrix& jacobian = lagrangian.jacobian();
  const Vector a = times_transposed(jacobian, pull) - dual;
  Point step = solve_once(a, -primal);
  if (has_matrices_) {
    const Point more = solve_once(a - times_hessian(step.z) - times_transposed(jacobian, step.y),
                                  Vector::Zero(primal.size()));
    step.z += more.z;
    step.y += more.y;
  }
  step.s = compliances_.cwiseProduct(step.y);
  for (const auto& block : cones.blocks) {
    for (Index i = block->first; i < block->first + block->size; ++i)
      step.s[i] = SparseRow(jacobian, i).dot(step.z) + primal[i];
  }
  step.y = pull - step.y;
  return step;
}

Vector Newton::second_order_term(const Point& step) const {
  Vector term = Vector::Zero(program.rows());
  for (const Index i : cones.signs) term[i] = step.s[i] / s_[i] * step.y[i];
  for (const auto& block : cones.blocks)
    term.segment(block->first, block->size) =
        block->second_order_term(part_of(step.s, *block), part_of(step.y, *block));
  return term;
}

}  // namespace minorant::interior
