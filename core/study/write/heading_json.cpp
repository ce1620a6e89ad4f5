// What is in the formula box, for a page that must show and store it before the problem has its data.
#include "language/tex.hpp"
#include "language/tokens/token.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

// Null if the text does not parse.
Json typeset_statement(std::string_view text, const Heading& heading, const Vocabulary& names) {
  try {
    if (!heading.is_statement)
      return json_object({{"minimize", to_tex(parse(text, names))}, {"constraints", Json::array()}});
    const Statement statement = parse_statement(text, with_sets(names), false);
    Json constraints = Json::array();
    for (const Syntax& clause : statement.constraints.parts) constraints.push_back(to_tex(clause));
    return json_object({{"minimize", to_tex(statement.objective)}, {"constraints", constraints}});
  } catch (const Error&) {
    return nullptr;
  }
}

}  // namespace

Json heading_of(std::string_view text, const std::vector<std::string>& defined) {
  Vocabulary names;
  for (const std::string& name : defined) names.add(as_name(name), Role::kData);
  const Heading heading = read_heading(text, with_sets(names), false);
  for (const std::string& name : heading.variables) names.add(name, Role::kVariable);
  const char* sense = heading.sense == Sense::kMaximize ? "maximize" : "minimize";
  return json_object({{"isStatement", heading.is_statement},
                      {"sense", heading.sense ? Json(sense) : Json()},
                      {"variables", heading.variables},
                      {"tex", typeset_statement(text, heading, names)}});
}

}  // namespace minorant
