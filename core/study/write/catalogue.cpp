// The registries, for the page's editor and help.
#include "atoms/function.hpp"
#include "sets/registry.hpp"
#include "study/study.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

constexpr std::array kOptionKindNames{"choice", "geometry", "weights", "number", "formula", "step"};

Json method_json(const MethodKind& kind) {
  Json json = json_object({{"name", kind.name}});
  for (const char* list : {"options", "theorems", "steps", "geometries", "variants", "schemes"})
    json[list] = Json::array();
  for (const Theorem& theorem : kind.theorems) json["theorems"].push_back(theorem.id);
  for (const Option& option : kind.options) {
    Json choices = Json::array();
    for (const OptionChoice& choice : option.choices) {
      choices.push_back(json_object({{"id", choice.id}, {"text", choice.text}}));
      if (option.name == "step")
        json["steps"].push_back(json_object({{"id", choice.id}, {"formula", choice.text}}));
      if (option.name == "geometry") json["geometries"].push_back(choice.text);
      if (option.name == "variant") json["variants"].push_back(choice.text);
      if (option.name == "scheme") json["schemes"].push_back(choice.text);
    }
    json["options"].push_back(json_object({{"name", option.name},
                                           {"kind", kOptionKindNames[static_cast<std::size_t>(option.kind)]},
                                           {"about", option.about},
                                           {"choices", std::move(choices)}}));
  }
  return json;
}

Json set_kind_json(const SetKind& kind) {
  Json json = json_object({{"name", kind.name}, {"matrix", kind.needs_matrix}, {"arguments", Json::array()}});
  for (const SetArgument& argument : kind.arguments) {
    json["arguments"].push_back(json_object(
        {{"name", argument.name}, {"example", argument.example}, {"optional", argument.optional}}));
  }
  return json;
}

}  // namespace

std::string catalogue_json() {
  Json json;
  for (const MethodKind& kind : method_kinds()) json["methods"].push_back(method_json(kind));
  for (const SetKind& kind : set_kinds()) json["sets"].push_back(set_kind_json(kind));
  for (const Function& function : functions())
    json["functions"].push_back(json_object({{"name", function.name}, {"usage", function.usage}}));
  return to_text(json);
}

}  // namespace minorant
