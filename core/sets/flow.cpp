// The unit flows from a source to a sink of an acyclic graph. Without capacities the vertices are paths.
#include <algorithm>
#include <cmath>

#include "sets/arguments.hpp"
#include "sets/extent.hpp"
#include "sets/linear_constraints.hpp"
#include "sets/network/flow_projector.hpp"
#include "sets/network/shortest_paths.hpp"

namespace minorant {
namespace {

// Nodes are renumbered so that every arc leads upward. An arc on no path from the source to the sink
// has capacity 0, and a capacity that one unit cannot exceed is infinite. The supplies are left 0.
struct RoutedNetwork {
  Network network;
  int source = 0;
  int sink = 0;
};

// The node numbers in use, in rising order.
std::vector<double> node_labels(const Matrix& edges) {
  std::vector<double> labels;
  for (Index e = 0; e < edges.rows(); ++e) {
    for (const double label : {edges(e, 0), edges(e, 1)}) {
      if (label < 1 || label != std::floor(label) || label == kInfinity) {
        throw Error(message("flow-bad-node",
                            "Nodes are whole numbers from 1, but edge {edge} names the node {node}.",
                            {{"edge", e + 1}, {"node", label}}));
      }
      labels.push_back(label);
    }
  }
  std::sort(labels.begin(), labels.end());
  labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
  return labels;
}

int find_node(const std::vector<double>& labels, double label) {
  const auto place = std::lower_bound(labels.begin(), labels.end(), label);
  if (place == labels.end() || *place != label) {
    throw Error(message("flow-unknown-node", "No edge meets the node {node}.", {{"node", label}}));
  }
  return static_cast<int>(place - labels.begin());
}

Vector read_capacities(const Matrix& edges) {
  Vector capacity = Vector::Constant(edges.rows(), kInfinity);
  for (Index e = 0; e < edges.rows() && edges.cols() == 3; ++e) {
    if (edges(e, 2) < 0) {
      throw Error(message("flow-negative-capacity", "Edge {edge} has the negative capacity {capacity}.",
                          {{"edge", e + 1}, {"capacity", edges(e, 2)}}));
    }
    if (edges(e, 2) < 1) capacity[e] = edges(e, 2);
  }
  return capacity;
}

// Each node that still waits has an arc from another, so walking those arcs back ends in a cycle.
int node_on_cycle(const std::vector<Arc>& arcs, const std::vector<int>& waiting) {
  std::vector<int> before(waiting.size());
  int node = 0;
  for (const Arc& arc : arcs) {
    if (waiting[arc.tail] == 0) continue;
    before[arc.head] = arc.tail;
    node = arc.head;
  }
  for (std::size_t step = 0; step < waiting.size(); ++step) node = before[node];
  return node;
}

// Each node's place in a topological order, by Kahn's algorithm.
std::vector<int> topological_places(const std::vector<Arc>& arcs, const std::vector<double>& labels) {
  std::vector<std::vector<int>> successors(labels.size());
  std::vector<int> waiting(labels.size());
  for (const Arc& arc : arcs) {
    successors[arc.tail].push_back(arc.head);
    ++waiting[arc.head];
  }
  std::vector<int> order;
  for (std::size_t node = 0; node < labels.size(); ++node) {
    if (waiting[node] == 0) order.push_back(static_cast<int>(node));
  }
  std::vector<int> places(labels.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    places[order[place]] = static_cast<int>(place);
    for (const int next : successors[order[place]]) {
      if (--waiting[next] == 0) order.push_back(next);
    }
  }
  if (order.size() < labels.size()) {
    throw Error(message("flow-cycle", "The graph must have no cycle, but one passes through the node {node}.",
                        {{"node", labels[node_on_cycle(arcs, waiting)]}}));
  }
  return places;
}

// Closes the arcs that are on no path of open arcs from the source to the sink. False if that is all.
bool close_dead_ends(Network& network, int source, int sink) {
  std::vector<Index> open;
  for (Index e = 0; e < network.size(); ++e) {
    if (network.capacity[e] > 0) open.push_back(e);
  }
  const std::vector<Arc>& arcs = network.arcs;
  std::sort(open.begin(), open.end(), [&](Index a, Index b) { return arcs[a].tail < arcs[b].tail; });
  std::vector<bool> reached(network.nodes());
  std::vector<bool> leads_on(network.nodes());
  reached[source] = true;
  leads_on[sink] = true;
  for (const Index e : open) {
    if (reached[arcs[e].tail]) reached[arcs[e].head] = true;
  }
  for (auto e = open.rbegin(); e != open.rend(); ++e) {
    if (leads_on[arcs[*e].head]) leads_on[arcs[*e].tail] = true;
    if (!reached[arcs[*e].tail] || !leads_on[arcs[*e].head]) network.capacity[*e] = 0;
  }
  return reached[sink];
}

// E with one edge to a row: a vector is a single edge.
Matrix edge_rows(const Matrix& edges) {
  if (edges.cols() == 1 && edges.rows() <= 3) return edges.transpose();
  return edges;
}

RoutedNetwork read_network(SetArguments arguments) {
  const Matrix edges = edge_rows(arguments[0]);
  if (edges.cols() != 2 && edges.cols() != 3) {
    throw Error(
        message("flow-columns",
                "Each row of “E” must be (from, to) or (from, to, capacity), but its length is {columns}.",
                {{"columns", edges.cols()}}));
  }
  const std::vector<double> labels = node_labels(edges);
  const int source = find_node(labels, scalar_argument(arguments[1], "source"));
  const int sink = find_node(labels, scalar_argument(arguments[2], "sink"));
  if (source == sink)
    throw Error(message("flow-source-is-sink", "The source and the sink must be different nodes."));
  Network network{{}, read_capacities(edges), Vector::Zero(static_cast<Index>(labels.size()))};
  for (Index e = 0; e < edges.rows(); ++e)
    network.arcs.push_back({find_node(labels, edges(e, 0)), find_node(labels, edges(e, 1))});
  const std::vector<int> places = topological_places(network.arcs, labels);
  for (Arc& arc : network.arcs) arc = {places[arc.tail], places[arc.head]};
  if (!close_dead_ends(network, places[source], places[sink])) {
    throw Error(message("flow-no-path",
                        "The set is empty: no path leads from the node {source} to the node {sink}.",
                        {{"source", labels[source]}, {"sink", labels[sink]}}));
  }
  return {network, places[source], places[sink]};
}

class Flow final : public Polyhedron {
 public:
  explicit Flow(const RoutedNetwork& routed)
      : Polyhedron(routed.network.size()),
        network_(routed.network),
        paths_(network_, routed.source, routed.sink),
        projector_(network_) {
    constexpr Index kMostEdgesForTightBox = 100;
    paths_.solve(Vector::Zero(dimension()));
    if (paths_.sent() < 1 - 1e-12) {
      throw Error(message("flow-too-little-capacity",
                          "The set is empty: the capacities let only {amount} of the unit of flow through.",
                          {{"amount", paths_.sent()}}));
    }
    const double supply = paths_.sent() < 1 - 2 * kEpsilon ? paths_.sent() : 1;
    network_.supply[routed.source] = supply;
    network_.supply[routed.sink] = -supply;
    box_ = dimension() <= kMostEdgesForTightBox
               ? tightest_box(*this)
               : Bounds{Vector::Zero(dimension()), network_.capacity.cwiseMin(1.0)};
    measure_diameter();
  }

  void project(Vector& x) const override {
    projector_.project(x, [&](const Vector& costs) -> const CheapestFlow& { return paths_.solve(costs); });
  }

  void minimise_linear(const Vector& g, Vector& s) const override {
    scale_costs(g, costs_);
    s = paths_.solve(costs_).flow.cwiseMin(1.0);
  }

  std::unique_ptr<LinearConstraints> linear_constraints() const override { return network_.constraints(); }

 private:
  Network network_;
  mutable ShortestPaths paths_;
  mutable FlowProjector projector_;
  mutable Vector costs_;
};

std::unique_ptr<Set> make_flow(SetArguments arguments, Shape variable) {
  const RoutedNetwork routed = read_network(arguments);
  if (routed.network.size() != variable.size()) {
    throw Error(
        message("flow-edge-count",
                "A flow has one variable for each edge: the graph has {edges}, and x has {size} entries.",
                {{"edges", routed.network.size()}, {"size", variable.size()}}));
  }
  return std::make_unique<Flow>(routed);
}

}  // namespace

SetKind flow_kind() {
  return {.name = "flow",
          .arguments = {{"E", "[1, 2; 1, 2]"}, {"source", "1"}, {"sink", "2"}},
          .implied_shape = [](SetArguments arguments) -> std::optional<Shape> {
            return Shape{edge_rows(arguments[0]).rows(), 1};
          },
          .make = make_flow};
}

}  // namespace minorant
