#include <array>

#include "study/run/replay.hpp"
#include "study/write/json_writer.hpp"
#include "theory/card.hpp"

namespace minorant {
namespace {

constexpr std::array kStatusNames{"converged", "iteration-limit", "stalled",  "diverged",
                                  "unbounded", "not-applicable",  "cancelled"};
constexpr std::array kQuantityNames{"best", "mean", "value", "distance"};

Json choice_json(const MethodChoice& choice, const Options& options) {
  Json json = json_object({{"method", choice.kind->name}});
  for (const OptionValue& value : options.values) {
    if (!value.text.empty()) json[std::string(value.option->name)] = value.text;
  }
  for (const auto& [language, text] : choice.label.versions)
    (language.empty() ? json["label"] : json["label"][language]) = text;
  return json;
}

std::string label_of(const MethodChoice& choice) {
  if (!choice.label.versions.empty()) return choice.label.in_english();
  std::string options;
  for (const OptionValue& value : choice.options.values) {
    if (value.text.empty()) continue;
    const bool needs_name = value.option->is_formula() && value.option->kind != OptionKind::kStep;
    options += options.empty() ? " (" : ", ";
    options += needs_name ? std::string(value.option->name) + " " + value.text : value.text;
  }
  return std::string(choice.kind->name) + options + (options.empty() ? "" : ")");
}

Json trace_json(const std::vector<TraceRow>& rows, Index dimension, const JsonWriter& writer) {
  std::vector<double> numbers;
  const auto column = [&](auto TraceRow::*member) {
    numbers.clear();
    for (const TraceRow& row : rows) numbers.push_back(row.*member);
    return writer.array(numbers);
  };
  const auto values = [&](double TraceRow::*member) {
    numbers.clear();
    for (const TraceRow& row : rows) numbers.push_back(writer.value(row.*member));
    return writer.array(numbers);
  };
  Json trace = json_object({{"k", column(&TraceRow::k)},
                            {"f", values(&TraceRow::f)},
                            {"best", values(&TraceRow::best)},
                            {"step", column(&TraceRow::step)},
                            {"residual", column(&TraceRow::residual)},
                            {"seconds", column(&TraceRow::seconds)}});
  if (!rows.empty() && !std::isnan(rows[0].atoms)) trace["atoms"] = column(&TraceRow::atoms);
  if (!rows.empty() && !std::isnan(rows[0].violation)) trace["violation"] = column(&TraceRow::violation);
  if (dimension <= 3) {
    numbers.clear();
    for (const TraceRow& row : rows) numbers.insert(numbers.end(), row.x.begin(), row.x.begin() + dimension);
    trace["x"] = writer.array(std::span<const double>(numbers.data(), numbers.size()), dimension);
  }
  return trace;
}

Json theorem_json(const Theorem& theorem) {
  return json_object(
      {{"id", theorem.id}, {"quantity", kQuantityNames[static_cast<std::size_t>(theorem.quantity)]}});
}

Json card_json(const Card& card, const JsonWriter& writer) {
  Json json = theorem_json(*card.theorem);
  json["holds"] = card.holds;
  json["statement"] = writer.theorem(card.theorem->statement);
  json["instance"] = card.holds ? Json(writer.theorem(card.instance)) : Json();
  json["hypotheses"] = json["needs"] = Json::array();
  for (const Hypothesis& hypothesis : card.hypotheses) {
    json["hypotheses"].push_back(writer.worded(hypothesis.reason));
    json["hypotheses"].back()["holds"] = hypothesis.holds;
  }
  for (const Need& need : card.needs)
    json["needs"].push_back(
        json_object({{"epsilon", need.epsilon}, {"promised", need.promised}, {"actual", need.actual}}));
  json["rate"] =
      card.rate ? json_object({{"kind", card.rate->linear ? "linear" : "power"}, {"value", card.rate->value}})
                : Json();
  return json;
}

void add_theorems(Json& json, const MethodKind& kind, const Evidence& evidence, const JsonWriter& writer) {
  for (const Theorem& theorem : kind.theorems) {
    const Card card = judge(theorem, evidence);
    json["cards"].push_back(card_json(card, writer));
    if (!card.holds) continue;
    Json curves = theorem_json(theorem);
    curves["actual"] = writer.array(card.actual);
    curves["bound"] = writer.array(card.bound);
    json["theorems"].push_back(std::move(curves));
  }
}

Json costs_json(const Costs& costs, const RunSetup& setup) {
  if (std::isnan(costs.gradient)) return nullptr;
  const SetOracle oracle = setup.given.kind->set_oracle;
  const bool projects = oracle == SetOracle::kProjection && setup.geometry->p() == 2;
  return json_object(
      {{"gradient", costs.gradient},
       {"projection", projects ? costs.projection : kNone},
       {"linearMinimiser", oracle == SetOracle::kLinearMinimiser ? costs.linear_minimiser : kNone}});
}

}  // namespace

Json run_json(const Solution& solution, std::size_t i, const Optimum& optimum, const JsonWriter& writer) {
  const RunSetup& setup = solution.setups()[i];
  const MethodKind& kind = *setup.given.kind;
  const Model& model = solution.model();
  const Run* run = solution.run(i);
  Stop stop{Status::kCancelled, message("run-cancelled", "The run was stopped before it ended.")};
  if (setup.obstacle) stop = {Status::kNotApplicable, *setup.obstacle};
  if (run != nullptr && run->stop()) stop = *run->stop();
  const Point start{model.start, model.start_value};
  const Point last = run != nullptr ? Point{run->stepper().here().x, run->stepper().here().value} : start;
  const Point best = run != nullptr ? run->best() : start;
  RunLog log = run != nullptr ? run->log() : RunLog();
  const double least = optimum.unbounded || kind.may_leave_set ? -kInfinity : optimum.upper;
  log.raise_to(least);
  const Constants constants =
      run != nullptr ? constants_with(model, *setup.geometry, optimum) : setup.constants;
  const Candidate candidate{*model.objective, *model.set, *model.typed.constraints, setup.options, constants};
  Json json = json_object({
      {"method", kind.name},
      {"label", label_of(setup.given)},
      {"given", choice_json(setup.given, setup.given.options)},
      {"settings", choice_json(setup.given, setup.options)},
      {"status", kStatusNames[static_cast<std::size_t>(stop.status)]},
      {"message", writer.worded(stop.reason)["message"]},
      {"reason", writer.worded(stop.reason)},
      {"iterations", run != nullptr ? run->stepper().k() : 0},
      {"seconds", run != nullptr ? run->seconds() : 0},
      {"x", writer.array(last.x)},
      {"value", writer.value(std::max(last.value, least))},
      {"best",
       json_object({{"x", writer.array(best.x)}, {"value", writer.value(std::max(best.value, least))}})},
      {"curve", kind.plots_best_value != nullptr && kind.plots_best_value(candidate) ? "best" : "value"},
      {"constants", constants_json(constants)},
      {"costs", run != nullptr ? costs_json(solution.costs(), setup) : Json()},
      {"trace", trace_json(log.rows(), model.start.size(), writer)},
      {"theorems", Json::array()},
      {"cards", Json::array()},
  });
  if (run == nullptr) return json;
  const Method& method = run->stepper().method();
  if (const Weights weights = method.weights(); !weights.empty()) json["weights"] = writer.array(weights);
  add_theorems(json, kind,
               {*model.objective, *model.set, setup.options, method, log, constants, optimum,
                solution.assumptions(), run->rounding_floor(*model.objective, optimum)},
               writer);
  return json;
}

Json frame_json(const Frame& frame, Sense sense) {
  const JsonWriter writer(nullptr, sense);
  Json json = json_object({{"k", frame.k},
                           {"x", writer.array(frame.here.x)},
                           {"value", writer.value(frame.here.value)},
                           {"g", writer.array(Vector(writer.value(1) * frame.here.g))},
                           {"next", frame.next ? writer.array(*frame.next) : Json()},
                           {"step", frame.step},
                           {"residual", frame.residual},
                           {"violation", frame.violation},
                           {"points", Json::object()},
                           {"numbers", Json::object()},
                           {"shapes", Json::object()},
                           {"watch", Json::array()}});
  for (const auto& [name, point] : frame.explanation.points) json["points"][name] = writer.array(point);
  for (const auto& [name, number] : frame.explanation.numbers) json["numbers"][name] = number;
  for (const auto& [name, shape] : frame.explanation.shapes) json["shapes"][name] = writer.array(shape);
  for (const Vector& values : frame.watch) json["watch"].push_back(writer.array(values));
  if (!frame.weights.empty()) json["weights"] = writer.array(frame.weights);
  return json;
}

}  // namespace minorant
