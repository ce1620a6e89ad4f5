#include "optimum/hessian.hpp"

namespace minorant::reference {
namespace {

// In one update. This also limits the memory, to about 12 bytes for each.
constexpr double kMostAdditions = 6e6;

}  // namespace

Hessian::Hessian(Bracket& bracket) : bracket_(bracket), sum_(bracket.set().dimension()) {}

void Hessian::prepare(const Tape& tape) {
  jacobians_.resize(tape.layers.size());
  for (std::size_t id = tape.layers.size(); id-- > 1;) {
    if (tape.layers[id].is_linear() && !jacobians_[id].outputs_needed) continue;
    for (const Term& term : tape.layers[id].node.argument.terms) {
      jacobians_[static_cast<std::size_t>(term.source)].outputs_needed = true;
    }
  }
}

bool Hessian::update(const Tape& tape) {
  if (jacobians_.empty()) prepare(tape);
  const double before = sum_.additions();
  most_additions_ = before + kMostAdditions;
  terms_.clear();
  for (std::size_t id = 1; id < tape.layers.size(); ++id) {
    const Layer& layer = tape.layers[id];
    Jacobians& jacobians = jacobians_[id];
    if (layer.is_linear() && !jacobians.outputs_needed) continue;
    const bool is_known = layer.node.argument_degree <= 1 && jacobians.arguments.count() > 0;
    if (!is_known && !differentiate_arguments(layer, jacobians.arguments)) return false;
    if (jacobians.outputs_needed)
      combine(jacobians.arguments, layer.partials, layer.out.size(), jacobians.outputs);
    if (!layer.is_linear()) add_terms(layer, jacobians);
  }
  if (column_scales_.size() == 0) measure_columns(tape);
  bracket_.spend(10 * (sum_.additions() - before));
  return true;
}

bool Hessian::differentiate_arguments(const Layer& layer, Rows& arguments) {
  arguments.clear();
  const Affine& argument = layer.node.argument;
  bracket_.spend(static_cast<double>(argument.size()) * static_cast<double>(argument.terms.size()));
  for (Index row = 0; row < argument.size(); ++row) {
    for (const Term& term : argument.terms) {
      if (row < term.first_row || row >= term.first_row + term.map.rows()) continue;
      const Rows& source = jacobians_[static_cast<std::size_t>(term.source)].outputs;
      term.map.for_each_in_row(row - term.first_row, [&](Index column, double entry) {
        if (term.source == 0) {
          sum_.add(column, entry);
        } else {
          sum_.add(source[column], entry);
        }
      });
    }
    sum_.move_to(arguments);
    if (sum_.additions() > most_additions_) return false;
  }
  return true;
}

// Row i of the result is the sum of output i's argument rows, each times its factor.
void Hessian::combine(const Rows& arguments, const Vector& factors, Index outputs, Rows& combined) {
  combined.clear();
  for (Index i = 0; i < outputs; ++i) {
    for (Index j = i; j < factors.size(); j += outputs) sum_.add(arguments[j], factors[j]);
    sum_.move_to(combined);
  }
}

void Hessian::add_terms(const Layer& layer, Jacobians& jacobians) {
  const Curvature& curvature = layer.curvature;
  const Rows& rows = jacobians.arguments;
  const Index outputs = layer.out.size();
  const auto add = [this](double weight, const Row& left, const Row& right) {
    if (weight != 0 && left.size() > 0 && right.size() > 0) terms_.push_back({weight, left, right});
  };
  for (Index j = 0; j < rows.count(); ++j) {
    if (curvature.diagonal[j] == 0 && !curvature.is_product) continue;
    const double adjoint = layer.adjoint[j % outputs];
    add(adjoint * curvature.diagonal[j], rows[j], rows[j]);
    if (curvature.is_product) add(adjoint, rows[j], rows[(j + outputs) % rows.count()]);
  }
  if (curvature.weight.size() == 0) return;
  combine(rows, curvature.direction, outputs, jacobians.directions);
  for (Index i = 0; i < outputs; ++i) {
    add(layer.adjoint[i] * curvature.weight[i], jacobians.directions[i], jacobians.directions[i]);
  }
}

void Hessian::measure_columns(const Tape& tape) {
  column_scales_ = Vector::Zero(bracket_.set().dimension());
  for (std::size_t id = 1; id < tape.layers.size(); ++id) {
    const Node& node = tape.layers[id].node;
    if (!node.operation || node.argument_degree > 1) continue;
    for (Index j = 0; j < jacobians_[id].arguments.count(); ++j) {
      jacobians_[id].arguments[j].add_squares_to(column_scales_, 1);
    }
  }
  column_scales_ = column_scales_.unaryExpr([](double scale) { return std::isnormal(scale) ? scale : 1; });
}

}  // namespace minorant::reference
