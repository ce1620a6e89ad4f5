// The registries, for the page's editor and help.
#include "atoms/function.hpp"
#include "methods/framework/geometry.hpp"
#include "sets/registry.hpp"
#include "study/study.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

Json method_json(const MethodKind& kind) {
  Json json{{"name", kind.name},
            {"steps", Json::array()},
            {"geometries", Json::array()},
            {"variants", kind.variants},
            {"schemes", kind.schemes}};
  for (const StepChoice& step : kind.steps)
    json["steps"].push_back({{"id", step.id}, {"formula", step.formula}});
  for (const GeometryKind& geometry : geometry_kinds()) {
    if (kind.takes_geometry) json["geometries"].push_back(geometry.example);
  }
  return json;
}

Json set_kind_json(const SetKind& kind) {
  Json json{{"name", kind.name}, {"matrix", kind.needs_matrix}, {"arguments", Json::array()}};
  for (const SetArgument& argument : kind.arguments) {
    json["arguments"].push_back(
        {{"name", argument.name}, {"example", argument.example}, {"optional", argument.optional}});
  }
  return json;
}

}  // namespace

std::string catalogue_json() {
  Json json;
  for (const MethodKind& kind : method_kinds()) json["methods"].push_back(method_json(kind));
  for (const SetKind& kind : set_kinds()) json["sets"].push_back(set_kind_json(kind));
  for (const Function& function : functions())
    json["functions"].push_back({{"name", function.name}, {"usage", function.usage}});
  return to_text(json);
}

}  // namespace minorant
