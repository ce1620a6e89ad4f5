// What formulas name and where, for the editor and the table reader. They ask about mistyped text too.
#include "language/tokens/token.hpp"
#include "study/study.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

Syntax parse_any(std::string_view text, const Vocabulary& names = {}) {
  try {
    return parse_list(text, with_sets(names));
  } catch (const Error&) {
    return parse_roughly(text);
  }
}

struct TableUsage {
  double width = 1;
  std::vector<std::string> names;
  bool by_name = true;
};

// `callee` is the function or set whose first argument begins with this part.
void note_usage(const Syntax& syntax, std::string_view callee, std::map<std::string, TableUsage>& usages) {
  const bool is_index = syntax.kind == SyntaxKind::kIndex;
  const Syntax& head = is_index ? syntax.parts[0] : syntax;
  const bool is_name = head.kind == SyntaxKind::kName;
  if (const auto found = is_name ? usages.find(head.text) : usages.end(); found != usages.end()) {
    TableUsage& usage = found->second;
    const Syntax& column = is_index ? syntax.parts.back() : syntax;
    const Syntax& last = column.kind == SyntaxKind::kRange ? column.parts.back() : column;
    if (column.kind == SyntaxKind::kText) usage.names.push_back(column.text);
    usage.by_name = usage.by_name && (column.kind == SyntaxKind::kText || callee == "rows");
    if (syntax.parts.size() == 3 && last.kind == SyntaxKind::kNumber)
      usage.width = std::max(usage.width, last.number);
    if (callee == "hull" || callee == "hulls") usage.width = std::max(usage.width, 2.0);
  }
  for (std::size_t i = is_name ? 1 : 0; i < syntax.parts.size(); ++i) {
    std::string_view inner = syntax.parts[i].span.from == syntax.span.from ? callee : "";
    if (i == 0 && syntax.kind == SyntaxKind::kCall) inner = syntax.text;
    note_usage(syntax.parts[i], inner, usages);
  }
}

}  // namespace

std::string call_json(std::string_view formula) {
  const Syntax list = parse_any(formula);
  const Syntax& call = list.parts[0];
  const bool is_closed = call.parts.empty() || call.parts.back().span.to < call.span.to;
  if (list.parts.size() > 1 || !is_closed ||
      (call.kind != SyntaxKind::kName && call.kind != SyntaxKind::kCall))
    return "null";
  Json json = json_object({{"name", call.text}, {"arguments", Json::array()}});
  for (const Syntax& part : call.parts) json["arguments"].push_back(span_json(part.span));
  return to_text(json);
}

std::string table_usage_json(const std::vector<std::string>& tables, const std::vector<std::string>& formulas,
                             const std::vector<std::string>& defined) {
  std::map<std::string, TableUsage> usages;
  Vocabulary names;
  for (const std::string& name : defined) names.add(as_name(name), Role::kData);
  for (const std::string& table : tables) {
    usages[as_name(table)] = {};
    names.add(as_name(table), Role::kData);
  }
  for (const std::string& formula : formulas) note_usage(parse_any(formula, names), "", usages);
  Json json = Json::array();
  for (const std::string& table : tables) {
    const TableUsage& usage = usages[as_name(table)];
    json.push_back(json_object({{"width", usage.width}, {"names", usage.names}, {"byName", usage.by_name}}));
  }
  return to_text(json);
}

}  // namespace minorant
