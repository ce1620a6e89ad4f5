#include "objective/objective.hpp"

#include "graph/precise.hpp"
#include "graph/rounding.hpp"
#include "objective/constants.hpp"
#include "objective/convexity.hpp"
#include "objective/dense_quadratic.hpp"
#include "objective/graph_oracle.hpp"
#include "objective/subgradients.hpp"
#include "sets/registry.hpp"

namespace minorant {

struct Objective::Structure {
  Structure(std::shared_ptr<const Graph> compiled, const Set& feasible, const Assumptions& vouched)
      : graph(std::move(compiled)),
        set(feasible),
        assumed(vouched),
        analysis(*graph, set, 2),
        dense(find_dense_quadratic(*graph)),
        fresh(*graph, Products::kFresh) {}

  std::shared_ptr<const Graph> graph;
  const Set& set;
  Assumptions assumed;
  Analysis analysis;
  std::optional<DenseQuadratic> dense;
  Evaluator fresh;
  Convexity convexity;
  Constants derived;
  // Found when first asked for.
  std::optional<Constants> derived_for_one_norm;
  std::map<double, Constants> by_norm;
  std::optional<std::optional<Constant>> beyond;
};

Objective::Objective(std::shared_ptr<const Graph> graph, const Set& set, const Assumptions& assumed)
    : structure_(std::make_unique<Structure>(std::move(graph), set, assumed)) {
  Structure& s = *structure_;
  const std::unique_ptr<Oracle> f = oracle();
  s.convexity = judge_convexity(*s.graph, s.analysis, set, *f, assumed);
  s.derived = derive_constants(*s.graph, s.analysis, set, *f, 2);
}

Objective::~Objective() = default;

const Graph& Objective::graph() const { return *structure_->graph; }
Index Objective::dimension() const { return graph()[0].size; }
double Objective::cost() const { return graph().cost(); }

std::unique_ptr<Oracle> Objective::oracle() const {
  const Facts& f = structure_->analysis.result();
  const bool has_inner_root = std::any_of(graph().nodes.begin(), graph().nodes.end(), is_inner_root);
  if (has_inner_root || !(f.smooth || f.convex())) return make_careful_oracle(graph(), structure_->set);
  if (structure_->dense) return make_quadratic_oracle(*structure_->dense);
  return std::make_unique<GraphOracle>(graph());
}

Measured Objective::measure(const Vector& x, double negligible) const {
  Evaluator& f = structure_->fresh;
  f.input() = x;
  const double value = f.forward()[0];
  const double rounding = argument_errors(f, graph().root())[0];
  if (!std::isfinite(value)) return {kInfinity, kInfinity};
  if (rounding <= negligible) return {value, rounding};
  const PreciseValue precise = precise_value(f);
  const bool is_enough = precise.error <= std::max({negligible, 1e-12 * std::abs(precise.value),
                                                    rounding < kInfinity ? 1e-9 * rounding : 0});
  const double upper = precise.value + (is_enough ? 0 : precise.error);
  return {std::isfinite(upper) ? upper : kInfinity, rounding};
}

bool Objective::is_finite() const {
  for (NodeId id = graph().inputs; id < graph().root(); ++id) {
    const Node& node = graph()[id];
    const std::optional<Edge> edge = node.operation ? node.operation->edge() : std::nullopt;
    for (Index j = 0; edge && !edge->jumps && j < node.argument.size(); ++j) {
      if (structure_->analysis.argument(id, j).range.low < edge->at) return false;
    }
  }
  return structure_->analysis.result().range.magnitude() < kInfinity;
}

double Objective::spread_of_data() const {
  double spread = 1;
  for (const Node& node : graph().nodes) {
    for (const Term& term : node.argument.terms) {
      if (term.source == 0 && term.map.dense() != nullptr && term.map.rows() > term.map.cols())
        spread = std::max(spread, spread_of(column_sizes({&term.map}, dimension())));
    }
  }
  return spread;
}

const DenseQuadratic* Objective::dense_quadratic() const {
  return structure_->dense ? &*structure_->dense : nullptr;
}

bool Objective::is_affine() const { return graph().nodes.back().degree <= 1; }
bool Objective::is_quadratic() const { return graph().nodes.back().degree <= 2; }

std::optional<SquaredDistance> Objective::squared_distance() const {
  const Interval curvature = structure_->analysis.result().curvature;
  if (!is_quadratic() || curvature.low <= 0 || curvature.high > curvature.low * (1 + 1e-14))
    return std::nullopt;
  Vector g(dimension());
  oracle()->evaluate(Vector::Zero(dimension()), g);
  return SquaredDistance{curvature.high / 2, g / -curvature.high};
}

bool Objective::is_smooth() const { return structure_->analysis.result().smooth || assumed().L.has_value(); }

bool Objective::argument_is_smooth(int node, Index entry) const {
  return structure_->analysis.argument(node, entry).smooth;
}

bool Objective::argument_is_nonnegative(int node, Index entry) const {
  return structure_->analysis.argument(node, entry).range.low >= 0;
}

bool Objective::value_is_smooth(int node, Index entry) const {
  return structure_->analysis.value(node, entry).smooth;
}

std::optional<bool> Objective::is_convex() const { return structure_->convexity.convex; }
const Message& Objective::convexity() const { return structure_->convexity.reason; }
double Objective::lowest_value() const { return structure_->analysis.result().range.low; }
const Assumptions& Objective::assumed() const { return structure_->assumed; }
const Constants& Objective::derived() const { return structure_->derived; }

const Constants& Objective::constants(double p) const {
  Structure& s = *structure_;
  if (const auto known = s.by_norm.find(p); known != s.by_norm.end()) return known->second;
  Constants found = s.derived;
  if (s.assumed.mu) found.mu = Constant{*s.assumed.mu, Basis::kAssumed};
  if (p < 2) {
    if (!s.derived_for_one_norm)
      s.derived_for_one_norm = derive_constants(graph(), Analysis(graph(), s.set, 1), s.set, *oracle(), 1);
    found = interpolate_constants(*s.derived_for_one_norm, found, p, dimension());
    if (s.assumed.mu && found.mu) found.mu->basis = Basis::kAssumed;
  }
  if (s.assumed.L) found.L = Constant{*s.assumed.L, Basis::kAssumed};
  if (s.assumed.G) found.G = Constant{*s.assumed.G, Basis::kAssumed};
  return s.by_norm[p] = found;
}

// x⁺ + β(x⁺ − x) with β < 1 lies in the bounding box grown by its own width on each side.
std::optional<Constant> Objective::smoothness_beyond_set() const {
  Structure& s = *structure_;
  if (s.set.is_whole_space() || (is_quadratic() && s.analysis.result().convex())) return constants().L;
  if (!s.beyond) {
    const Bounds box = s.set.bounding_box();
    const Vector width = box.high - box.low;
    const Facts f = Analysis(graph(), *make_box({box.low - width, box.high + width}), 2).result();
    s.beyond.emplace();
    if (f.smooth && f.convex() && f.curvature.high < kInfinity)
      s.beyond = Constant{f.curvature.high, Basis::kBound};
  }
  return *s.beyond;
}

}  // namespace minorant
