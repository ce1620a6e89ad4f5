#include "objective/analysis.hpp"

#include "graph/affine_rows.hpp"
#include "graph/evaluator.hpp"
#include "objective/hessian_bounds.hpp"

namespace minorant {
namespace {

// Overflow on the way leaves NaN, which is no bound.
void widen_if_undefined(Interval& bound) {
  if (std::isnan(bound.low) || std::isnan(bound.high)) bound = Interval::whole();
}

}  // namespace

Analysis::Analysis(const Graph& graph, const Set& set, double p, Result result)
    : graph_(graph),
      p_(p),
      wanted_(result),
      ranges_(set),
      sum_(set.dimension(), p),
      arguments_(graph.nodes.size()),
      values_(graph.nodes.size()),
      weights_on_x_(Vector::Zero(set.dimension())) {
  for (int i = 0; i < set.dimension(); ++i) values_[0].push_back({ranges_.of_coordinate(i), {1, 1}, {}, i});
  for (NodeId id = 1; id <= graph.root(); ++id) {
    analyse_argument(id, graph[id].operation ? arguments_[id] : values_[id]);
    if (graph[id].operation) analyse_operation(id);
  }
  const Facts& root = values_.back()[0];
  sum_.add(1, root);
  result_ = sum_.take(true);
  result_.range = root.range;
  evaluator_.reset();
}

Analysis::~Analysis() = default;

void Analysis::analyse_argument(NodeId id, std::vector<Facts>& facts) {
  const Node& node = graph_[id];
  AffineRows rows(node.argument);
  facts.reserve(static_cast<std::size_t>(node.argument.size()));
  exact_ = node.degree <= 2;
  for (Index row = 0; row < node.argument.size(); ++row) {
    const std::vector<const Term*>& terms = rows.terms_at(row);
    facts.push_back(add_up(node.argument, terms, row));
    // A linear node inside the formula is seen through by whatever uses it.
    const bool is_wanted = id == graph_.root() && (wanted_ == Result::kSharp ||
                                                   (wanted_ == Result::kConvexity && !facts.back().convex()));
    if (node.argument_degree > 1 && (is_wanted || (node.operation && work_left_ > 0)))
      sharpen(id, terms, row, facts.back());
  }
}

Facts Analysis::add_up(const Affine& affine, std::span<const Term* const> terms, Index row) {
  Interval range;
  for (const Term* term : terms) add_term(*term, row - term->first_row, range);
  Facts sum = sum_.take();
  // Two terms may meet in one coordinate.
  if (terms.size() > 1) {
    std::sort(coordinates_of_x_.begin(), coordinates_of_x_.end());
    coordinates_of_x_.erase(std::unique(coordinates_of_x_.begin(), coordinates_of_x_.end()),
                            coordinates_of_x_.end());
  }
  sum.range = range + ranges_.of(affine.offset[row], coordinates_of_x_, weights_on_x_);
  for (const Index i : coordinates_of_x_) weights_on_x_[i] = 0;
  coordinates_of_x_.clear();
  if (terms.size() == 1 && terms[0]->map.is_scaled_identity() && affine.offset[row] == 0) {
    sum.kinks_only_at_zero = value(terms[0]->source, row - terms[0]->first_row).kinks_only_at_zero;
  }
  return sum;
}

void Analysis::add_term(const Term& term, Index row, Interval& range) {
  const double slope_before = sum_.mixed_slope();
  int mixed_parts = 0;
  term.map.for_each_in_row(row, [&](Index entry, double weight) {
    const Facts& part = value(term.source, entry);
    sum_.add(weight, part);
    mixed_parts += static_cast<int>(part.coordinate == Facts::kManyCoordinates);
    if (term.source == 0) {
      weights_on_x_[entry] += weight;
      coordinates_of_x_.push_back(entry);
    } else {
      range = range + weight * part.range;
    }
  });
  // The gradient of Σ wᵢφ(Jx + b)ᵢ is Jᵀy with |yᵢ| ≤ |wᵢφ′|, and ‖J‖‖y‖ often beats the sum of the slopes.
  // A quadratic f gets its G from L instead.
  const Node& source = graph_[term.source];
  if (mixed_parts < 2 || source.argument_degree > 1 || sum_.mixed_slope() == kInfinity ||
      graph_.nodes.back().degree == 2)
    return;
  double squares = 0;
  term.map.for_each_in_row(row, [&](Index entry, double weight) {
    if (value(term.source, entry).coordinate != Facts::kManyCoordinates) return;
    const double y =
        weight * (source.operation ? source.operation->steepness(arguments_of(term.source, entry)) : 1);
    squares += y * y;
  });
  if (squares > 1e-280) sum_.cap_mixed_slope(slope_before + std::sqrt(squares) * gain(term.source));
}

std::span<Facts> Analysis::arguments_of(NodeId id, Index output) {
  gathered_.clear();
  for (Index j = output; j < graph_[id].argument.size(); j += graph_[id].size)
    gathered_.push_back(arguments_[id][j]);
  return gathered_;
}

// The norm of the Jacobian of an affine argument, from ℓ_p to ℓ₂.
double Analysis::gain(NodeId id) {
  if (wanted_ != Result::kSharp) return kInfinity;
  if (const auto known = gains_.find(id); known != gains_.end()) return known->second;
  Hessian gram(graph_);
  gram.add(id, {Vector::Ones(graph_[id].argument.size())});
  if (work_left_ <= 0) return kInfinity;
  work_left_ -= gram.cost();
  return gains_[id] = std::sqrt(bound_hessian(gram, p_, true).ends.high);
}

void Analysis::analyse_operation(NodeId id) {
  const Node& node = graph_[id];
  values_[id].reserve(static_cast<std::size_t>(node.size));
  for (Index i = 0; i < node.size; ++i) {
    const std::span<Facts> arguments = arguments_of(id, i);
    int coordinate = Facts::kNoCoordinate;
    for (const Facts& u : arguments) {
      if (u.coordinate == Facts::kNoCoordinate || u.coordinate == coordinate) continue;
      coordinate = coordinate == Facts::kNoCoordinate ? u.coordinate : Facts::kManyCoordinates;
    }
    for (Facts& u : arguments) {
      if (coordinate != Facts::kManyCoordinates || u.coordinate < 0) continue;
      sum_.add(1, u);
      const Facts general = sum_.take(true);
      u.slope = general.slope;
      u.curvature = general.curvature;
    }
    Facts result = node.operation->deduce(arguments);
    result.coordinate = coordinate;
    for (Interval* bound : {&result.range, &result.slope, &result.curvature}) widen_if_undefined(*bound);
    const OperationKind kind = node.operation->kind();
    const bool is_affine_norm = (kind == OperationKind::kNorm || kind == OperationKind::kSupport) &&
                                node.size == 1 && node.argument_degree == 1;
    if (is_affine_norm && coordinate == Facts::kManyCoordinates) {
      result.slope =
          tighter(result.slope, Interval::around_zero(node.operation->steepness(arguments) * gain(id)));
    }
    values_[id].push_back(result);
  }
}

}  // namespace minorant
