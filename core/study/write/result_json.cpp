#include "language/compile/sizing.hpp"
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
    curves.push_back(
        {{"label", curve.label}, {"k", writer.array(iterations)}, {"value", writer.array(values)}});
  }
  return curves;
}

Json letters_json(Variable variable) {
  if (!variable.letters) return nullptr;
  return variable.shape.size() == 2 ? Json::array({"x", "y"}) : Json::array({"x", "y", "z"});
}

}  // namespace

Json result_json(const Solution& solution, const JsonWriter& writer) {
  const Problem& problem = solution.problem();
  const Model& model = solution.model();
  const Optimum optimum = solution.optimum();
  const Constants constants = constants_with(model, *make_euclidean_geometry(*model.set), optimum);
  const auto& contradictions = solution.assumptions().contradictions();
  const auto refuted = contradictions.find(Assumed::kConvex);
  const std::optional<bool> convex = refuted != contradictions.end() ? false : model.objective->is_convex();
  Json notices = Json::array();
  for (const Message& notice : solution.notices()) notices.push_back(message_json(notice));
  Json json{
      {"dimension", model.start.size()},
      {"shape", Json::array({model.variable.shape.rows, model.variable.shape.cols})},
      {"letters", letters_json(model.variable)},
      {"lettersInObjective",
       model.variable.letters && survey(problem.definitions, {&problem.minimize}).letters > 0},
      {"tex", {{"minimize", to_tex(problem.minimize.syntax)}, {"over", list_to_tex(problem.over.syntax)}}},
      {"set", set_json(problem, model, writer)},
      {"start", writer.array(model.start)},
      {"smooth", model.objective->is_smooth()},
      {"convex", convex ? Json(*convex) : Json()},
      {"convexity",
       message_json(convex == model.objective->is_convex() ? model.objective->convexity() : refuted->second)},
      {"constants", constants_json(constants)},
      {"optimum", nullptr},
      {"floor", optimum.unbounded ? 0 : error_floor(optimum)},
      {"runs", Json::array()},
  };
  if (!optimum.unbounded) {
    json["optimum"] = {{"lower", optimum.lower.value_or(kNone) + 0.0},
                       {"upper", optimum.upper + 0.0},
                       {"x", writer.array(optimum.x)}};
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
