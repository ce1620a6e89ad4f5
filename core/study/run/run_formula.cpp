#include "study/run/run_formula.hpp"

namespace minorant {
namespace {

// The inputs of the graph. Input 0 is x.
constexpr NodeId kIterationInput = 1;
constexpr NodeId kValueInput = 2;
constexpr NodeId kGradientInput = 3;

std::optional<double> value_if_known(const std::optional<Constant>& constant) {
  return constant ? std::optional(constant->value) : std::nullopt;
}

bool is_used(const Graph& graph, NodeId input) {
  for (const Node& node : graph.nodes) {
    for (const Term& term : node.argument.terms) {
      if (term.source == input) return true;
    }
  }
  return false;
}

}  // namespace

RunFormula::RunFormula(const Formula& formula, const Definitions& definitions, const Variable& variable,
                       const RunConstants& known, bool at_iterate) {
  Compiler compiler(definitions, &variable);
  compiler.provide_point();
  compiler.provide("n", Value::of(static_cast<double>(variable.shape.size())));
  if (!variable.letters) compiler.insist("x", compiler.point());
  Builder& builder = compiler.builder();
  compiler.insist("k", builder.input({}));
  const Value value = builder.input({});
  const Value gradient = builder.input(variable.shape);
  if (at_iterate) {
    compiler.insist("f", value);
    compiler.insist("g", gradient);
    compiler.provide_dual_norm(known.dual_exponent);
  }
  compiler.provide("K", Value::of(known.iterations));
  // An unknown constant becomes an input, so that the rest of the formula is still checked. So does
  // one that is 0, so that dividing by it shows in the run and is not a fault of the formula.
  const Constants& c = known.constants;
  const std::vector<std::pair<std::string, std::optional<double>>> constants{
      {"L", value_if_known(c.L)}, {"mu", value_if_known(c.mu)},     {"G", value_if_known(c.G)},
      {"R", value_if_known(c.R)}, {"diam", value_if_known(c.diam)}, {"fstar", known.fstar}};
  std::vector<std::pair<NodeId, std::string>> unknown;
  for (const auto& [name, number] : constants) {
    Value given = number.value_or(0) != 0 ? Value::of(*number) : builder.input({});
    if (!number) unknown.emplace_back(given.form.terms[0].source, name);
    if (name == "mu") compiler.provide("μ", given);
    compiler.provide(name, std::move(given));
  }
  Value result = compiler.compile(formula);
  if (!result.shape.is_scalar()) {
    throw Error(message("formula-not-scalar", "This must be one number, but has size {shape}.",
                        {{"shape", describe(result.shape)}})
                    .in(formula.field)
                    .at(formula.syntax.span));
  }
  if (result.is_data()) fixed_ = (*result.data)(0);
  graph_ = std::make_unique<Graph>(builder.finish(std::move(result)));
  evaluator_ = std::make_unique<Evaluator>(*graph_);
  uses_vectors_ = is_used(*graph_, 0) || is_used(*graph_, kGradientInput);
  varies_ = uses_vectors_ || is_used(*graph_, kIterationInput) || is_used(*graph_, kValueInput);
  if (uses_vectors_ && !at_iterate) {
    throw Error(message("curve-depends-on-variable",
                        "A curve is a formula in k and the constants, and must not depend on the variable.")
                    .in(formula.field));
  }
  for (const auto& [input, name] : unknown) {
    if (missing_.empty() && is_used(*graph_, input)) missing_ = name;
  }
}

double RunFormula::at(int k, const Iterate* here) {
  if (fixed_) return *fixed_;
  evaluator_->input(kIterationInput)[0] = k;
  if (here != nullptr) evaluator_->input(kValueInput)[0] = here->value;
  if (here != nullptr && uses_vectors_) {
    evaluator_->input(0) = here->x;
    evaluator_->input(kGradientInput) = here->g;
  }
  return evaluator_->forward()[0];
}

}  // namespace minorant
