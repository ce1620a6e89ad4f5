// Phase one. Each logarithm, root, pole and logdet has an interior {margin > 0}, and the search maximises the
// least margin over the set, up to 1. That is a convex problem if the margins are concave, as they are for a
// convex f. Nested domains are entered one after another, since a margin has no value until those inside it
// are positive.
#include "optimum/domain_start.hpp"

#include <array>

#include "atoms/rewrites/applied.hpp"
#include "common/norms.hpp"
#include "common/random.hpp"
#include "common/square.hpp"
#include "constraints/lifting.hpp"
#include "graph/jacobians.hpp"
#include "interior/room.hpp"
#include "optimum/search.hpp"

namespace minorant {
namespace {

constexpr int kMostDomainRounds = 8;
constexpr int kHalvings = 40;

// For each node, a choice of its outputs.
using OutputChoice = std::vector<std::vector<bool>>;

// The outputs on which f depends. With `only_undefined`, those through which it loses its value.
OutputChoice outputs_reached(const Evaluator& f, bool only_undefined) {
  const Graph& graph = f.graph();
  OutputChoice reached;
  for (const Node& node : graph.nodes) reached.emplace_back(node.size, false);
  reached.back()[0] = true;
  for (NodeId id = graph.root(); id >= graph.inputs; --id) {
    for (const Term& term : graph[id].argument.terms) {
      for (Index row = 0; row < term.map.rows() && term.source >= graph.inputs; ++row) {
        if (!reached[id][(term.first_row + row) % graph[id].size]) continue;
        term.map.for_each_in_row(row, [&](Index entry, double /*weight*/) {
          if (!only_undefined || !std::isfinite(f.value(term.source)[entry]))
            reached[term.source][entry] = true;
        });
      }
    }
  }
  return reached;
}

double to_two_digits(double number) {
  const double scale = std::pow(10, 1 - std::floor(std::log10(std::abs(number))));
  return std::isnormal(scale) ? std::round(number * scale) / scale : number;
}

class PhaseOne {
 public:
  PhaseOne(const Graph& graph, const Set& set) : graph_(graph), set_(set), f_(graph, Products::kFresh) {}

  bool is_defined_at(const Vector& x) {
    f_.input() = x;
    return std::isfinite(f_.forward()[0]) && x.allFinite();
  }

  // Not every interior need be reached: the set may hold a root at 0, or keep to the far side of a pole. So
  // `only_at_fault` minds just those that have cost f its value.
  std::optional<Vector> search(Vector x, bool only_at_fault) {
    OutputChoice minded;
    is_defined_at(x);
    for (int round = 0; round < kMostDomainRounds && spent_ < reference::kBudget; ++round) {
      OutputChoice more = outputs_reached(f_, only_at_fault);
      for (std::size_t id = 0; id < minded.size(); ++id) {
        for (std::size_t i = 0; i < minded[id].size(); ++i) more[id][i] = more[id][i] || minded[id][i];
      }
      minded = std::move(more);
      const std::shared_ptr<const Graph> shortfall = shortfall_graph(minded);
      const std::optional<Vector> deeper = shortfall ? deepen(shortfall, x) : std::nullopt;
      if (!deeper || *deeper == x) break;
      x = *deeper;
      if (is_defined_at(x)) return x;
    }
    return std::nullopt;
  }

 private:
  // max(−1, −margins), of those that have a value at the point last evaluated. Null if there are none.
  std::shared_ptr<const Graph> shortfall_graph(const OutputChoice& minded) {
    Builder builder(graph_);
    std::vector<Value> pieces{Value::of(-1)};
    for (NodeId id = graph_.inputs; id < graph_.root(); ++id) {
      if (auto found = shortfalls_of(builder, id, minded[id])) pieces.push_back(std::move(*found));
    }
    if (pieces.size() == 1) return nullptr;
    Value worst = builder.apply(maximum_operation(), stack_blocks(builder, std::move(pieces)), {});
    return std::make_shared<const Graph>(builder.finish(std::move(worst)));
  }

  // An affine margin is a distance. Any margin is in larger units where it is so far off that 1 would be lost
  // beside it.
  std::optional<Value> shortfalls_of(Builder& builder, NodeId id, const std::vector<bool>& minded) {
    const Node& node = graph_[id];
    const std::optional<Interior> interior = node.operation ? node.operation->interior() : std::nullopt;
    if (!interior) return std::nullopt;
    const Vector& in = f_.argument(id);
    const SparseMatrix slopes = node.argument_degree <= 1 ? argument_jacobian(graph_, id) : SparseMatrix();
    std::vector<Index> rows;
    std::vector<double> units;
    for (Index j = interior->first_block * node.size; j < in.size(); ++j) {
      const double length =
          slopes.rows() == 0
              ? 1
              : p_norm(Eigen::Map<const Vector>(SparseRow(slopes, j).values, SparseRow(slopes, j).size()), 2);
      if (!minded[j % node.size] || !std::isfinite(in[j]) || (length == 0 && !interior->of_eigenvalues))
        continue;
      rows.push_back(j);
      units.push_back(
          std::max({length, 1e-3 * (interior->above - in[j]), std::numeric_limits<double>::min()}));
    }
    const Eigen::Map<const Vector> unit(units.data(), static_cast<Index>(units.size()));
    if (rows.empty() || (interior->of_eigenvalues && unit.size() < in.size())) return std::nullopt;
    Value margins = shifted(builder, Vector::Constant(unit.size(), -interior->above),
                            argument_entries(builder, id, rows));
    if (!interior->of_eigenvalues) return weighted(builder, -unit.cwiseInverse(), std::move(margins));
    return builder.apply(largest_eigenvalue_operation(order_of(in.size())),
                         builder.scale(std::move(margins), -1 / unit.maxCoeff()), {});
  }

  // A point at least half as deep as any, moved back toward x for as long as it stays as deep as it is, and
  // rounded for the reader if that costs little depth.
  std::optional<Vector> deepen(const std::shared_ptr<const Graph>& graph, const Vector& x) {
    const Objective shortfall(graph, set_);
    const std::unique_ptr<Oracle> oracle = shortfall.oracle();
    if (!std::isfinite(oracle->value(x))) return std::nullopt;
    reference::Search search(shortfall, set_, x, true);
    const Optimum& best = search.optimum();
    const auto is_decided = [&] { return best.upper <= best.lower.value_or(-1) / 2 || best.lower > 0; };
    while (!is_decided() && search.step()) {
    }
    spent_ += search.bracket().spent();
    if (best.upper > 0) return std::nullopt;
    const double depth = oracle->value(best.x);
    if (oracle->value(x) <= depth) return x;
    Vector inside = best.x;
    Vector outside = x;
    for (int halving = 0; halving < kHalvings; ++halving) {
      const Vector middle = (inside + outside) / 2;
      (oracle->value(middle) <= depth ? inside : outside) = middle;
    }
    Vector plain = inside.unaryExpr(&to_two_digits);
    set_.project(plain);
    return oracle->value(plain) <= 0.9 * depth ? plain : inside;
  }

  const Graph& graph_;
  const Set& set_;
  Evaluator f_;
  double spent_ = 0;
};

// For what no margin describes, such as an overflow, or the negative side of a pole.
std::optional<Vector> scatter(PhaseOne& phase, const Set& set, const Vector& from) {
  constexpr std::array kScatterScales{1.0, 10.0, 0.1, 1e2, 1e3, 1e4, 1e6};
  // With few variables a point is cheap, and has a fair chance.
  const std::size_t tries = (from.size() <= 10 ? 8 : 1) * kScatterScales.size();
  Random random(1);
  for (std::size_t i = 0; i < tries; ++i) {
    const double scale = kScatterScales[i % kScatterScales.size()];
    const Vector mixed = random.normal(from.size());
    for (const Vector& way : {Vector(mixed.cwiseAbs()), Vector(-mixed.cwiseAbs()), mixed, Vector(-mixed)}) {
      Vector x = from + scale * way;
      set.project(x);
      if (phase.is_defined_at(x)) return x;
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_usable_start(const Graph& graph, const Vector& x) {
  Evaluator f(graph, Products::kFresh);
  f.input() = x;
  if (!std::isfinite(f.forward()[0])) return false;
  for (NodeId id = graph.inputs; id < graph.root(); ++id) {
    const Node& node = graph[id];
    const bool is_entropy = node.operation && node.operation->kind() == OperationKind::kRelativeEntropy;
    if (is_entropy && (f.argument(id).tail(node.size).array() == 0).any()) return false;
  }
  return true;
}

std::optional<Vector> find_domain_start(const Graph& graph, const Set& set, const Constraints& constraints) {
  Vector x = set.inner_point();
  Lifted lifted = lift({constraints, set.bounding_box(), x, &graph, false});
  double step_work = 0;
  if (find_room(lifted.program, interior::Strict::kCurved, step_work) == interior::Room::kEmpty)
    return std::nullopt;
  x = lifted.point_of(lifted.program.start);
  set.project(x);
  return is_usable_start(graph, x) ? std::optional(x) : std::nullopt;
}

std::optional<Vector> find_domain_start(const Graph& graph, const Set& set, const Vector& from) {
  if (!from.allFinite()) return std::nullopt;
  PhaseOne phase(graph, set);
  for (const bool only_at_fault : {false, true}) {
    if (auto found = phase.search(from, only_at_fault)) return found;
  }
  return phase.is_defined_at(from) ? std::nullopt : scatter(phase, set, from);
}

}  // namespace minorant
