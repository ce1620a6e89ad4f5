#include "language/sizes/trials.hpp"
#include "language/tex.hpp"
#include "study/run/solution.hpp"
#include "study/write/json_writer.hpp"
#include "theory/card.hpp"

namespace minorant {
namespace {

// Every iteration up to 10,000, and after that steps that grow with k.
std::vector<double> curve_iterations(int last) {
  std::vector<double> all;
  for (int k = 0; k < last; k += last <= 10'000 ? 1 : 1 + k / 256) all.push_back(k);
  all.push_back(last);
  return all;
}

Json curves_json(const Solution& solution, const RunConstants& known, const JsonWriter& writer,
                 Json& notices) {
  const Problem& problem = solution.problem();
  Json curves = Json::array();
  for (const LabelledFormula& curve : problem.curves) {
    const std::vector<double> iterations = curve_iterations(problem.iterations);
    std::vector<double> values(iterations.size(), kNone);
    try {
      RunFormula formula(curve.formula, problem.definitions, solution.model().variable, known, false);
      if (!formula.missing().empty()) {
        throw Error(message("curve-needs-constant",
                            "The curve “{label}” uses {name}, which is not known for this problem.",
                            {{"label", curve.label}, {"name", formula.missing()}})
                        .in(curve.formula.field));
      }
      for (std::size_t i = 0; i < values.size(); ++i) values[i] = formula.at(static_cast<int>(iterations[i]));
    } catch (const Error& error) {
      notices.push_back(message_json(error.reason));
    }
    curves.push_back(json_object(
        {{"label", curve.label}, {"k", writer.array(iterations)}, {"value", writer.array(values)}}));
  }
  return curves;
}

Json letters_json(const Variable& variable) {
  if (!variable.letters) return nullptr;
  return variable.shape.size() == 2 ? Json::array({"x", "y"}) : Json::array({"x", "y", "z"});
}

Json variables_json(const Variable& variable) {
  Json all = Json::array();
  for (const Block& block : named_blocks(variable)) {
    const auto origin = [&](int axis) { return variable.from_zero.count({block.name, axis}) > 0 ? 0 : 1; };
    all.push_back(json_object({{"name", block.name},
                               {"shape", Json::array({block.shape.rows, block.shape.cols})},
                               {"offset", block.offset},
                               {"tex", name_to_tex(block.name)},
                               {"origin", Json::array({origin(0), origin(1)})}}));
  }
  return all;
}

Json sizes_json(const Variable& variable) {
  Json all = Json::array();
  for (const auto& [name, size] : variable.sizes)
    all.push_back(json_object({{"name", name}, {"value", size}, {"tex", name_to_tex(name)}}));
  return all;
}

Json point_json(const Variable& variable, const Vector& x, const JsonWriter& writer) {
  Json point = Json::object();
  for (const Block& block : named_blocks(variable)) {
    const std::span entries(x.data() + block.offset, static_cast<std::size_t>(block.shape.size()));
    point[block.name] = block.shape.is_scalar()
                            ? Json(entries[0] + 0.0)
                            : writer.array(entries, block.shape.is_matrix() ? block.shape.cols : 0);
  }
  return point;
}

Json optimum_json(const Solution& solution, const Optimum& optimum, const JsonWriter& writer) {
  const bool maximises = solution.problem().sense == Sense::kMaximize;
  return json_object({{maximises ? "upper" : "lower", writer.value(optimum.lower.value_or(kNone))},
                      {maximises ? "lower" : "upper", writer.value(optimum.upper)},
                      {"value", writer.value(optimum.upper)},
                      {"x", writer.array(optimum.x)},
                      {"point", point_json(solution.model().variable, optimum.x, writer)}});
}

Json tex_json(const Problem& problem) {
  std::string over;
  Json constraints = Json::array();
  for (const Formula& list : problem.over) {
    over += (over.empty() ? "" : R"(,\quad )") + list_to_tex(list.syntax);
    for (const Syntax& clause : list.syntax.parts) constraints.push_back(to_tex(clause));
  }
  return json_object(
      {{"minimize", to_tex(problem.objective.syntax)}, {"over", over}, {"constraints", constraints}});
}

}  // namespace

Json result_json(const Solution& solution, std::vector<double>* pool) {
  const Problem& problem = solution.problem();
  const JsonWriter writer(pool, problem.sense);
  const Model& model = solution.model();
  const Optimum optimum = solution.optimum();
  const Constants constants = constants_with(model, *make_euclidean_geometry(*model.set), optimum);
  const auto& contradictions = solution.assumptions().contradictions();
  const auto refuted = contradictions.find(Assumed::kConvex);
  const std::optional<bool> convex = refuted != contradictions.end() ? false : model.objective->is_convex();
  Json notices = Json::array();
  for (const Message& notice : solution.notices()) notices.push_back(writer.worded(notice));
  Json json = json_object({
      {"sense", problem.sense == Sense::kMaximize ? "maximize" : "minimize"},
      {"variables", variables_json(model.variable)},
      {"sizes", sizes_json(model.variable)},
      {"dimension", model.start.size()},
      {"shape", Json::array({model.variable.shape.rows, model.variable.shape.cols})},
      {"letters", letters_json(model.variable)},
      {"lettersInObjective",
       model.variable.letters && survey(problem.definitions, {&problem.objective}).letters > 0},
      {"tex", tex_json(problem)},
      {"set", set_json(problem, model, writer)},
      {"relations", relations_json(problem, model)},
      {"start", writer.array(model.start)},
      {"smooth", model.objective->is_smooth()},
      {"convex", convex ? Json(*convex) : Json()},
      {"convexity", writer.worded(convex == model.objective->is_convex() ? model.objective->convexity()
                                                                         : refuted->second)},
      {"constants", constants_json(constants)},
      {"optimum", nullptr},
      {"floor", optimum.unbounded ? 0 : error_floor(optimum)},
      {"runs", Json::array()},
  });
  if (!optimum.unbounded) {
    json["optimum"] = optimum_json(solution, optimum, writer);
    add_prices(json["optimum"], json["relations"], model, optimum, writer);
  }
  json["curves"] =
      curves_json(solution, {constants, optimal_value(problem, optimum), std::max(problem.iterations, 1)},
                  writer, notices);
  json["notices"] = std::move(notices);
  for (std::size_t i = 0; i < solution.setups().size(); ++i)
    json["runs"].push_back(run_json(solution, i, optimum, writer));
  return json;
}

}  // namespace minorant
