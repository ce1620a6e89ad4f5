// One call of a run of MDM whose state JavaScript keeps, so that nothing is left to free.
// module.ts has the types.
#include <emscripten/bind.h>

#include <string>
#include <utility>
#include <vector>

#include "common/message.hpp"
#include "minnorm/mdm.hpp"
#include "study/study.hpp"

namespace minorant {
namespace {

using emscripten::val;

Vector vector_from_js(const val& array) {
  Vector numbers(array["length"].as<int>());
  val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<void>("set", array);
  return numbers;
}

val array_for_js(const double* numbers, std::size_t count) {
  return val(emscripten::typed_memory_view(count, numbers)).call<val>("slice");
}

Mdm restore_mdm(const val& state, const std::string& scheme) {
  const Vector target = vector_from_js(state["target"]);
  const Vector points = vector_from_js(state["points"]);
  const Vector weights = vector_from_js(state["weights"]);
  const Index n = target.size();
  in_field("target", [&] { require_points(target.transpose(), n); });
  Hulls hulls(n);
  std::vector<std::vector<double>> lists;
  for (const double size : vector_from_js(state["sizes"])) {
    const Index first = hulls.point_count();
    const PointsView rows(points.data() + first * n, static_cast<Index>(size), n);
    in_field("hulls", [&] { require_points(rows, n); });
    hulls.add_hull(rows);
    lists.emplace_back(weights.data() + first, weights.data() + hulls.point_count());
  }
  Mdm mdm(std::move(hulls), target, in_field("scheme", [&] { return mdm_scheme(scheme); }));
  in_field("weights", [&] { mdm.set_weights(lists); });
  return mdm;
}

// Gives the number of steps taken.
int act_on_mdm(Mdm& mdm, const val& action) {
  const auto name = action["name"].as<std::string>();
  const auto whole = [&](const char* key) { return action[key].as<int>(); };
  const auto numbers = [&] { return vector_from_js(action["numbers"]); };
  if (name == "step") {
    const int count = whole("count");
    int steps = 0;
    for (; steps < count && mdm.residual() > mdm.rounding(); ++steps) mdm.step();
    return steps;
  }
  if (name == "addPoint") mdm.add_point(whole("hull"), numbers());
  if (name == "movePoint") mdm.move_point(whole("hull"), whole("index"), numbers());
  if (name == "removePoint") mdm.remove_point(whole("hull"), whole("index"));
  if (name == "removeHull") mdm.remove_hull(whole("hull"));
  if (name == "setTarget") mdm.set_target(numbers());
  if (name == "addHull") {
    const Vector rows = numbers();
    mdm.add_hull(PointsView(rows.data(), rows.size() / mdm.x().size(), mdm.x().size()));
  }
  return 0;
}

val describe_mdm(const Mdm& mdm, int steps) {
  std::vector<double> sizes;
  std::vector<double> weights;
  for (const std::vector<double>& own : mdm.weights()) {
    sizes.push_back(static_cast<double>(own.size()));
    weights.insert(weights.end(), own.begin(), own.end());
  }
  val answer = val::object();
  answer.set("sizes", array_for_js(sizes.data(), sizes.size()));
  answer.set("weights", array_for_js(weights.data(), weights.size()));
  answer.set("points", array_for_js(mdm.hulls().points().data(), mdm.hulls().points().size()));
  answer.set("target", array_for_js(mdm.target().data(), mdm.target().size()));
  answer.set("x", array_for_js(mdm.x().data(), mdm.x().size()));
  answer.set("residual", mdm.residual());
  answer.set("converged", mdm.residual() <= mdm.rounding());
  answer.set("steps", steps);
  return answer;
}

val call_nearest(const val& state, const std::string& scheme, const val& action) {
  try {
    Mdm mdm = restore_mdm(state, scheme);
    const int steps = in_field("point", [&] { return act_on_mdm(mdm, action); });
    return describe_mdm(mdm, steps);
  } catch (const Error& error) {
    return val::global("JSON").call<val>("parse", error_json(error.reason));
  }
}

}  // namespace

EMSCRIPTEN_BINDINGS(minorant_nearest) { emscripten::function("nearest", &call_nearest); }

}  // namespace minorant
