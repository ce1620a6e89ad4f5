#include "graph/hessian.hpp"

namespace minorant {

void Hessian::add(NodeId id, Curvature curvature) {
  graph_.add_sources(graph_[id].argument, between_);
  blocks_.push_back({id, std::move(curvature)});
}

void Hessian::follow() {
  blocks_.clear();
  for (NodeId id = graph_.inputs; id < graph_.root(); ++id) {
    if (!at_->is_linear(id)) add(id, at_->curvature(id).weighted(at_->adjoint(id)));
  }
}

double Hessian::cost() const {
  auto total = static_cast<double>(size());
  for (const Block& block : blocks_) total += 2 * graph_[block.node].argument.cost() + 32;
  for (const NodeId id : between_) total += 2 * graph_[id].argument.cost();
  return total;
}

// Forward mode takes `in` to each block, and reverse mode takes the block's image back.
void Hessian::apply(const Vector& in, Vector& out, Signs signs) {
  const auto is_linear = [&](NodeId id) { return at_ == nullptr || at_->is_linear(id); };
  const auto partials = [&](NodeId id) {
    return signs == Signs::kKept ? at_->partials(id) : Vector(at_->partials(id).cwiseAbs());
  };
  std::map<NodeId, Vector> changes;
  std::map<NodeId, Vector> adjoints;
  const auto change_of = [&](NodeId id) -> const Vector& { return id == 0 ? in : changes[id]; };
  const auto adjoint_of = [&](NodeId id) -> Vector& { return id == 0 ? out : adjoints[id]; };
  const auto pushed_into = [&](NodeId id) {
    Vector sum = Vector::Zero(graph_[id].argument.size());
    push_forward(graph_[id].argument, change_of, sum, signs);
    return sum;
  };
  out.setZero(in.size());
  for (const NodeId id : between_) {
    const Index size = graph_[id].size;
    changes[id] = is_linear(id) ? pushed_into(id) : gather_into_outputs(partials(id), pushed_into(id), size);
    adjoints[id].setZero(size);
  }
  for (const auto& [id, curvature] : blocks_) {
    const Vector change = pushed_into(id);
    const Vector image = signs == Signs::kKept ? curvature.times(change) : curvature.absolute().times(change);
    pull_back(graph_[id].argument, image, adjoint_of, signs);
  }
  for (auto id = between_.rbegin(); id != between_.rend(); ++id) {
    Vector pulled = adjoints[*id];
    if (!is_linear(*id)) spread_over_arguments(adjoints[*id], partials(*id), pulled);
    pull_back(graph_[*id].argument, pulled, adjoint_of, signs);
  }
}

const std::vector<Outer>* Hessian::terms(double allowed_additions) {
  std::vector<NodeId> nodes;
  nodes.reserve(blocks_.size());
  for (const Block& block : blocks_) nodes.push_back(block.node);
  if (!jacobians_.update(nodes, allowed_additions)) return nullptr;
  for (const auto& [id, curvature] : blocks_) {
    if (!curvature.spectral) continue;
    const auto directions = static_cast<double>((curvature.spectral->weights.array() != 0).count()) / 2;
    if (directions * static_cast<double>(jacobians_.of_argument(id).nonZeros()) > allowed_additions)
      return nullptr;
  }
  terms_.clear();
  directions_.clear();
  for (const Block& block : blocks_) list_terms(block);
  return &terms_;
}

void Hessian::list_terms(const Block& block) {
  const auto list = [this](double weight, const SparseMatrix& rows, Index left, Index right) {
    if (weight == 0) return;
    const Outer term{weight, {rows, left}, {rows, right}};
    if (term.left.size() > 0 && term.right.size() > 0) terms_.push_back(term);
  };
  const Curvature& curvature = block.curvature;
  const SparseMatrix& rows = jacobians_.of_argument(block.node);
  const Index outputs = graph_[block.node].size;
  for (Index j = 0; j < rows.rows(); ++j) {
    list(curvature.diagonal[j], rows, j, j);
    if (curvature.crossed.size() > 0)
      list(curvature.crossed[j % outputs], rows, j, (j + outputs) % rows.rows());
  }
  for (const Curvature::RankOne& part : curvature.rank_ones) {
    jacobians_.combine(block.node, part.direction).swap(directions_.emplace_back());
    for (Index i = 0; i < outputs; ++i) list(part.weight[i], directions_.back(), i, i);
  }
  for (Index i = 0; curvature.spectral && i < curvature.spectral->weights.rows(); ++i) {
    for (Index j = 0; j <= i; ++j) {
      const double weight = (i == j ? 1 : 2) * curvature.spectral->weights(i, j);
      if (weight == 0) continue;
      jacobians_.combine(block.node, curvature.spectral->direction(i, j)).swap(directions_.emplace_back());
      list(weight, directions_.back(), 0, 0);
    }
  }
}

}  // namespace minorant
