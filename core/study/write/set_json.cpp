// A result's `set`. For a sum of hulls it tells where each is written, so that a picture can edit it.
#include <algorithm>

#include "sets/hull_sum.hpp"
#include "study/read/model.hpp"
#include "study/write/json_writer.hpp"

namespace minorant {
namespace {

constexpr Index kMostDrawnPoints = 2000;

const Syntax& without_minus(const Syntax& syntax) {
  return syntax.kind == SyntaxKind::kNegation ? syntax.parts[0] : syntax;
}

// [1, 2; 3, 4] or [[1, 2], [3, 4]], with nothing but numbers in it.
bool is_written_out(const Syntax& matrix) {
  if (matrix.kind != SyntaxKind::kList && matrix.kind != SyntaxKind::kRows) return false;
  const auto is_number = [](const Syntax& cell) { return without_minus(cell).kind == SyntaxKind::kNumber; };
  return std::all_of(matrix.parts.begin(), matrix.parts.end(), [&](const Syntax& row) {
    return row.kind == SyntaxKind::kList && std::all_of(row.parts.begin(), row.parts.end(), is_number);
  });
}

// Empty if brackets or double signs stand around a term, which then cannot simply be cut out.
Json terms_json(const Problem& problem) {
  const Syntax& list = problem.over[0].syntax;
  const Syntax& over = list.parts[0];
  Json terms = Json::array();
  if (problem.over[0].field != "over" || list.parts.size() > 1) return terms;
  for (const Syntax& term : over.kind == SyntaxKind::kSum ? over.parts : list.parts) {
    const Syntax& call = terms.empty() ? without_minus(term) : term;
    if (call.kind != SyntaxKind::kCall) return Json::array();
    const Syntax& points = call.parts[0];
    Json& json = terms.emplace_back(span_json(term.span));
    json["argument"] = span_json(points.span);
    json["isGroup"] = call.parts.size() > 1;
    json["isLiteral"] = is_written_out(points);
    const auto* named = points.kind == SyntaxKind::kName ? problem.definitions.find(points.text) : nullptr;
    if (named == nullptr) continue;
    // The key as it stands in `let`, where P_1 may be P₁.
    json["name"] = named->formula.field.substr(named->formula.field.find('.') + 1);
    const std::optional<Value>& value = named->value;
    const bool is_array =
        named->formula.syntax.span.to == 0 && value && !value->table && value->shape.cols > 1;
    json["isLiteral"] = is_array || is_written_out(named->formula.syntax);
  }
  return terms;
}

}  // namespace

// Problems that are spelt differently share a model, so the places come from the problem.
Json set_json(const Problem& problem, const Model& model, const JsonWriter& writer) {
  Json json = json_object({{"name", model.set_name}, {"bounded", model.set->bounded()}});
  const SignedHulls* sum = hulls_of(*model.set);
  if (sum == nullptr || model.start.size() > 3 || sum->hulls.point_count() > kMostDrawnPoints) return json;
  json["terms"] = terms_json(problem);
  for (Index hull = 0; hull < sum->hulls.count(); ++hull) {
    json["hulls"].push_back(json_object({{"points", writer.array(Matrix(sum->hulls.points(hull)))},
                                         {"sign", sum->signs[hull]},
                                         {"term", sum->origins[hull].term},
                                         {"firstRow", sum->origins[hull].first_row}}));
  }
  return json;
}

}  // namespace minorant
