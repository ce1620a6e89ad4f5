// The typed relations, and at the optimum their slacks, their multipliers, and the picture of the KKT
// conditions.
#include "constraints/multipliers.hpp"
#include "language/tex.hpp"
#include "study/read/model.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

// In the picture.
constexpr std::size_t kMostNormals = 12;

// Problems that are spelt differently share a model, so the words come from the problem.
Json relation_json(const Problem& problem, const TypedRelation& relation) {
  const Formula& list = problem.over[relation.list];
  Syntax clause = list.syntax.parts[relation.place];
  Syntax& chain = clause.kind == SyntaxKind::kOver ? clause.parts[0] : clause;
  const bool is_whole = chain.parts.size() == 2;
  chain.parts = {chain.parts[relation.link - 1], chain.parts[relation.link]};
  chain.parts[0].joiner.clear();
  const Span left = chain.parts[0].span;
  const Span right = chain.parts[1].span;
  const std::string& sign = chain.parts[1].joiner;
  Json json = span_json(is_whole || left.from > right.to ? chain.span : Span{left.from, right.to});
  json["field"] = list.field;
  json["constraint"] = list.excerpt(left) + " " + sign + " " + list.excerpt(right);
  json["tex"] = to_tex(clause);
  json["sign"] = sign;
  json["order"] = relation.cone == ConeKind::kSemidefinite ? Json(order_of(relation.width)) : Json();
  return json;
}

// One inequality or equation of a relation, or one of its matrices.
struct Item {
  double slack;
  bool is_active;
  double price;
  // Of the rows, in the gradient of the item.
  Vector weights;
};

class Prices {
 public:
  Prices(const Model& model, const Optimum& optimum)
      : violations_(*model.typed.constraints), multipliers_(optimum.multipliers.values) {
    violations_.greatest(optimum.x);
    negligible_ = negligible_slacks(violations_.gradients(), optimum.x);
  }

  bool are_known() const { return multipliers_.size() > 0; }
  double of_row(Index row) const { return row >= 0 && are_known() ? multipliers_[row] + 0.0 : 0; }

  Item item(const TypedRelation& relation, std::size_t first) const {
    const Index row = relation.rows[first];
    if (row < 0) return {relation.fixed_slacks[first], relation.fixed_slacks[first] == 0, 0, {}};
    Item item{-violations_.values()[row], false, of_row(row), Vector::Ones(1)};
    if (relation.cone == ConeKind::kSemidefinite) {
      const Index n = order_of(relation.width);
      const Eigenpairs pairs = eigenpairs_of(symmetric_part(violations_.values().segment(row, n * n), n));
      item = {-pairs.values[n - 1], false, 0, entries_of(pairs.with_values(Vector::Unit(n, n - 1)))};
      for (Index i = 0; i < n; ++i) item.price += of_row(row + i * (n + 1));
      if (item.price > 0) item.weights = multipliers_.segment(row, n * n) / item.price;
    }
    item.is_active = relation.cone == ConeKind::kZero || item.price > 0 ||
                     item.slack <= negligible_.segment(row, relation.width).maxCoeff();
    if (item.is_active) item.slack = 0;
    return item;
  }

  Vector normal(Index row, const Vector& weights) {
    const SparseMatrix& gradients = violations_.gradients();
    Vector sum = Vector::Zero(gradients.cols());
    for (Index k = 0; k < weights.size(); ++k) SparseRow(gradients, row + k).add_to(sum, weights[k]);
    return sum;
  }

 private:
  Violations violations_;
  const Vector& multipliers_;
  Vector negligible_;
};

// At a kink, of f or of a constraint, the subgradient that balances the others is the one that the conditions
// mean.
Json balance_json(const Model& model, const Optimum& optimum, Prices& prices, const JsonWriter& writer) {
  const Constraints& constraints = *model.typed.constraints;
  Vector descent(optimum.x.size());
  model.objective->oracle()->evaluate(optimum.x, descent);
  descent *= -1;
  Vector rest = descent;
  Json normals = Json::array();
  std::optional<std::size_t> kinked;
  Item at_kink{};
  for (std::size_t r = 0; r < model.typed.relations.size(); ++r) {
    const TypedRelation& relation = model.typed.relations[r];
    for (std::size_t first = 0; first < relation.rows.size(); first += relation.width) {
      const Item item = prices.item(relation, first);
      if (!item.is_active || relation.rows[first] < 0 || (normals.size() >= kMostNormals && item.price == 0))
        continue;
      const Vector normal = prices.normal(relation.rows[first], item.weights);
      rest -= item.price * normal;
      if (item.price > 0 && constraints.has_kinks_in(relation.rows[first])) {
        kinked = normals.size();
        at_kink = {0, true, item.price, normal};
      }
      normals.push_back(json_object({{"relation", r},
                                     {"entry", first / relation.width},
                                     {"normal", writer.array(normal)},
                                     {"multiplier", prices.are_known() ? item.price : kNone}}));
    }
  }
  const auto is_unlisted = [&] {
    Index listed = 0;
    for (const TypedRelation& relation : model.typed.relations)
      listed += std::count_if(relation.rows.begin(), relation.rows.end(), [](Index row) { return row >= 0; });
    return listed < constraints.graph.nodes.back().size;
  };
  const bool has_rest = prices.are_known() && is_unlisted() && rest.norm() > 1e-6 * descent.norm();
  if (prices.are_known() && !model.objective->is_smooth()) {
    descent -= rest;
  } else if (kinked && !has_rest) {
    normals[*kinked]["normal"] = writer.array(Vector(at_kink.weights + rest / at_kink.price));
  }
  return json_object({{"descent", writer.array(descent)},
                      {"normals", std::move(normals)},
                      {"rest", has_rest && model.objective->is_smooth() ? writer.array(rest) : Json()}});
}

}  // namespace

Json relations_json(const Problem& problem, const Model& model) {
  Json all = Json::array();
  for (const TypedRelation& relation : model.typed.relations) all.push_back(relation_json(problem, relation));
  return all;
}

void add_prices(Json& json, const Json& relations, const Model& model, const Optimum& optimum,
                const JsonWriter& writer) {
  json["multipliers"] = json["slacks"] = Json::array();
  json["balance"] = nullptr;
  if (model.typed.relations.empty()) return;
  Prices prices(model, optimum);
  for (const TypedRelation& relation : model.typed.relations) {
    std::vector<double> values;
    std::vector<double> slacks;
    Json active = Json::array();
    for (std::size_t k = 0; k < relation.rows.size(); ++k) {
      values.push_back(prices.of_row(relation.rows[k]));
      if (k % relation.width != 0) continue;
      const Item item = prices.item(relation, k);
      slacks.push_back(item.slack);
      for (Index i = 0; i < relation.width; ++i) active.push_back(item.is_active);
    }
    json["multipliers"].push_back(json_object({{"constraint", relations[json["slacks"].size()]["constraint"]},
                                               {"value", writer.array(values)},
                                               {"active", std::move(active)}}));
    json["slacks"].push_back(writer.array(slacks));
  }
  if (!prices.are_known() && !model.typed.constraints->all.empty()) json["multipliers"] = nullptr;
  if (optimum.x.size() <= 2) json["balance"] = balance_json(model, optimum, prices, writer);
}

}  // namespace minorant
