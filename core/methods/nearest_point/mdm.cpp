// Generalised MDM: with v = x − p, shift weight within a hull from its highest weighted point along v
// to its lowest. minnorm/mdm.hpp has the recurrence. The residual ΣΔ bounds ‖v − v*‖².
#include "minnorm/mdm.hpp"

#include "methods/nearest_point/nearest_point.hpp"

namespace minorant {
namespace {

class MdmMethod final : public Method {
 public:
  explicit MdmMethod(const Setting& setting)
      : setting_(setting),
        scheme_(mdm_scheme(setting.options["scheme"].text)),
        mdm_(hulls_of(setting.set)->hulls, setting.objective.squared_distance()->point, scheme_) {
    if (!setting.options.weights.empty()) mdm_.set_weights(setting.options.weights);
  }

  void begin(Vector& start) override { replace_start(setting_, mdm_.x(), start); }

  // A cyclic pass makes many moves, and so has no one step.
  void plan(const Iterate& /*here*/, int /*k*/, Plan& plan) override {
    plan.residual = mdm_.residual();
    plan.rounding = mdm_.rounding();
    if (scheme_ == MdmScheme::kGreedy) plan.step = mdm_.next_move().weight;
  }

  void move(const Iterate& /*here*/, Iterate& next) override {
    mdm_.step();
    next.x = mdm_.x();
    setting_.evaluate(next);
  }

  void explain(const Iterate& /*here*/, Explanation& explanation) override {
    explanation.points["target"] = mdm_.target();
    const MdmMove& move = mdm_.next_move();
    if (move.delta == 0) return;
    const Hulls& hulls = mdm_.hulls();
    explanation.points["from"] = hulls.point(move.from);
    explanation.points["to"] = hulls.point(move.to);
    explanation.numbers["hull"] = static_cast<double>(move.hull);
    explanation.numbers["fromIndex"] = static_cast<double>(move.from - hulls.begin(move.hull));
    explanation.numbers["toIndex"] = static_cast<double>(move.to - hulls.begin(move.hull));
    explanation.numbers["moved"] = move.weight;
    explanation.numbers["delta"] = move.delta;
  }

  Weights weights() const override { return mdm_.weights(); }

 private:
  Setting setting_;
  MdmScheme scheme_;
  Mdm mdm_;
};

// ‖v − v*‖² ≤ ⟨v, v − v*⟩ ≤ ΣΔ. The bound is measured, so it promises no number of iterations in advance.
constexpr Theorem kMdm{
    "mdm",
    Quantity::kDistance,
    R"(\|v_k - v^*\|^2 \le \sum_j \Delta_j)",
    [](const Evidence& e) {
      return std::vector{
          is_convex(e), Hypothesis{true, message("nearest-point-problem",
                                                 "f is a squared distance, and the set is a sum of hulls.")}};
    },
    [](const Evidence& /*e*/, const TraceRow& row) { return row.residual; },
    R"(\|v_{#k} - v^*\|^2 \le #1)",
    [](const Evidence& e) { return std::vector{e.log.rows().back().residual}; },
    [](const Evidence& /*e*/, double /*epsilon*/) { return kNone; },
};

}  // namespace

MethodKind mdm_kind() {
  const std::string_view about =
      "Weights to continue from, one array for each hull. Each is rescaled to sum to 1.";
  return {.name = "mdm",
          .options = {{"scheme", OptionKind::kChoice, {{"greedy"}, {"cyclic"}}},
                      {.name = "weights", .kind = OptionKind::kWeights, .about = about}},
          .theorems = {kMdm},
          .set_oracle = SetOracle::kUnused,
          .obstacle = nearest_point_obstacle,
          .make = construct<MdmMethod>};
}

}  // namespace minorant
