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
        target_(setting.objective.squared_distance()->point),
        scheme_(mdm_scheme(setting.options.scheme)),
        mdm_(hulls_of(setting.set)->hulls, target_, scheme_) {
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
    explanation.points["target"] = target_;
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
  Vector target_;
  MdmScheme scheme_;
  Mdm mdm_;
};

}  // namespace

MethodKind mdm_kind() {
  return {.name = "mdm",
          .schemes = {"greedy", "cyclic"},
          .takes_weights = true,
          .set_oracle = SetOracle::kUnused,
          .obstacle = nearest_point_obstacle,
          .make = [](const Setting& setting) -> std::unique_ptr<Method> {
            return std::make_unique<MdmMethod>(setting);
          }};
}

}  // namespace minorant
