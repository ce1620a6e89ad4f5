#include "atoms/framework/call.hpp"
#include "atoms/rewrites/applied.hpp"
#include "graph/facts.hpp"

namespace minorant {
namespace {

class Choice final : public Operation {
 public:
  explicit Choice(bool or_equal) : or_equal_(or_equal) {}
  OperationKind kind() const override { return OperationKind::kChoice; }
  double parameter() const override { return or_equal_ ? 1 : 0; }
  double cost(Index arguments) const override { return kArithmeticCost * static_cast<double>(arguments); }

  void evaluate(const Vector& in, Vector& out) const override {
    for (Index i = 0; i < out.size(); ++i)
      out[i] = std::isnan(in[i]) ? in[i] : in[taken(in[i]) * out.size() + i];
  }

  void differentiate(const Vector& in, const Vector& out, Vector& partials) const override {
    partials.setZero();
    for (Index i = 0; i < out.size(); ++i) partials[taken(in[i]) * out.size() + i] = 1;
  }

  std::optional<Edge> edge() const override { return Edge{0, true}; }

  bool is_at_kink(const Vector& in, const Vector& /*out*/, Index output) const override {
    return in[output] == 0;
  }

  // A condition that is 0 has been read as exactly that.
  Vector uncertainty(const Vector& in, const Vector& out, const Vector& errors) const override {
    const Index m = out.size();
    Vector moved(m);
    for (Index i = 0; i < m; ++i) {
      moved[i] = errors[taken(in[i]) * m + i];
      if (in[i] != 0 && std::abs(in[i]) <= errors[i]) moved[i] += std::abs(in[m + i] - in[2 * m + i]);
    }
    return moved;
  }

  Curvature curvature(const Vector& in, const Vector& /*out*/, const Vector& /*partials*/) const override {
    return {Vector::Zero(in.size())};
  }

  // Unless one branch is always taken, the result may even jump.
  Facts deduce(std::span<const Facts> arguments) const override {
    const Interval condition = arguments[0].range;
    if (taken(condition.low) == taken(condition.high)) return arguments[taken(condition.low)];
    return Facts::unknown(hull(arguments[1].range, arguments[2].range));
  }

  double steepness(std::span<const Facts> arguments) const override {
    return is_decided(arguments) ? 1 : kInfinity;
  }

  Interval bending(std::span<const Facts> arguments) const override {
    return is_decided(arguments) ? Interval{} : Interval::whole();
  }

 private:
  Index taken(double condition) const { return condition < 0 || (or_equal_ && condition == 0) ? 1 : 2; }

  bool is_decided(std::span<const Facts> arguments) const {
    return taken(arguments[0].range.low) == taken(arguments[0].range.high);
  }

  bool or_equal_;
};

bool is_near(const Vector& a, const Vector& b) {
  return ((a - b).array().abs() <= 8 * kEpsilon * b.array().abs()).all();
}

// a·u² where |u| ≤ δ, and 2aδ|u| − aδ² elsewhere, is how a textbook defines 2a·huber(u, δ).
std::optional<Value> as_huber(Builder& builder, const Arguments& arguments) {
  const std::optional<Applied> condition = as_applied(builder, arguments[0], OperationKind::kAbs);
  if (!condition || arguments[1].shape != arguments[0].shape || arguments[2].shape != arguments[0].shape)
    return std::nullopt;
  const bool is_inner_first = condition->weights[0] > 0;
  const std::optional<Applied> inner = as_applied(builder, arguments[is_inner_first ? 1 : 2]);
  const std::optional<Applied> outer =
      as_applied(builder, arguments[is_inner_first ? 2 : 1], OperationKind::kAbs);
  const double delta = -condition->offset[0] / condition->weights[0];
  if (!inner || !outer || !inner->is_power(2) || !inner->is_multiple() || !(delta > 0 && delta < kInfinity) ||
      (condition->weights.array() != condition->weights[0]).any() ||
      (condition->offset.array() != condition->offset[0]).any() ||
      inner->weights.cwiseAbs().minCoeff() == 0 || !is_near(outer->weights, 2 * delta * inner->weights) ||
      !is_near(outer->offset, -delta * delta * inner->weights))
    return std::nullopt;
  Value u = condition->argument(builder);
  for (const Applied* branch : {&*inner, &*outer}) {
    const std::optional<Vector> ratios = ratios_of(branch->argument(builder), u);
    if (!ratios || (ratios->array().abs() != 1).any()) return std::nullopt;
  }
  Arguments huber = pair_of(reshape(std::move(u), arguments[0].shape), Value::of(delta));
  return weighted(builder, 2 * inner->weights, find_function("huber")->build(builder, huber));
}

Value build_if(Builder& builder, Arguments& arguments) {
  if (std::optional<Value> huber = as_huber(builder, arguments)) return std::move(*huber);
  const OperationPtr choice = std::make_shared<Choice>(arguments[0].or_equal);
  return apply_across(builder, choice, std::move(arguments));
}

}  // namespace

Function if_function() {
  Function function("if(a < b, then, else)", {3}, {R"({\begin{cases}#2, & #1 \\ #3\end{cases}})"}, build_if);
  function.starts_with_comparison = true;
  return entrywise(std::move(function));
}

}  // namespace minorant
