// What indices and subscripts say about lengths.
#include <algorithm>

#include "language/compile/batch.hpp"
#include "language/sizes/shape_walk.hpp"

namespace minorant {
namespace {

// Beyond any length, and far from overflow in a 32-bit Index.
constexpr double kFarthestIndex = 1e8;

Index as_index(double number) {
  return static_cast<Index>(std::clamp(number, -kFarthestIndex, kFarthestIndex));
}

}  // namespace

ShapeWalk::Form ShapeWalk::over(const Syntax& syntax) {
  const std::map<std::string, Stretch> outer = indices_;
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) {
    const Syntax& clause = syntax.parts[i];
    if (clause.kind != SyntaxKind::kRuns) form_of(clause);
    const auto count = clause.kind == SyntaxKind::kRuns ? static_cast<Index>(clause.number) : 0;
    for (Index k = 0; k < count; ++k) {
      if (clause.parts[k].joiner != "=")
        indices_.insert_or_assign(clause.parts[k].text, stretch_of_domain(domain_of(clause), k, count));
    }
  }
  // With j < i the last j is not reached, and with i > 1 the first i.
  if (syntax.parts.back().kind != SyntaxKind::kRuns) {
    for (const std::string& index : indices_of(syntax)) indices_.at(index).first.reset();
  }
  Form form = form_of(syntax.parts[0]);
  form.count.reset();
  if (syntax.text == "list") {
    const Stretch& stretch = indices_.at(indices_of(syntax)[0]);
    const bool is_counted = syntax.parts.size() == 2 && (stretch.first || stretch.names_length);
    form = {is_counted ? stretch.last.plus(1 - stretch.first.value_or(1)) : lengths_.fresh(), form.rows,
            form.is_any, form.varies};
  }
  indices_ = outer;
  return form;
}

ShapeWalk::Stretch ShapeWalk::stretch_of_domain(const Syntax* domain, Index column, Index columns) {
  if (domain == nullptr) return {std::nullopt, lengths_.fresh(), true};
  if (domain->kind == SyntaxKind::kRange) {
    const std::optional<Stretch> from = stretch_of(domain->parts[0]);
    std::optional<Stretch> to = stretch_of(domain->parts[1]);
    if (!to) to = {std::nullopt, lengths_.fresh()};
    return {from ? from->first : std::nullopt, to->last, to->names_length};
  }
  const Form form = form_of(*domain);
  if (form.is_open) oddness_ += kPointless;
  if (columns > 1 && !form.is_any && !lengths_.resolved(form.cols).is_known())
    lengths_.equate(form.cols, {0, columns});
  const std::optional<Value>& value = data_of(*domain);
  if (!value || !value->data->allFinite() || value->size() % columns != 0)
    return {std::nullopt, lengths_.fresh()};
  const Eigen::Map<const Matrix> rows(value->data->data(), value->size() / columns, columns);
  return {as_index(rows.col(column).minCoeff()),
          lengths_.known(as_index(rows.col(column).maxCoeff()), domain->text)};
}

std::optional<ShapeWalk::Stretch> ShapeWalk::stretch_of(const Syntax& subscript) {
  const Syntax& bare = without_brackets(subscript);
  if (bare.kind == SyntaxKind::kLocal) return indices_.at(bare.text);
  if (bare.kind == SyntaxKind::kRange) return stretch_of_domain(&bare, 0, 1);
  // The numbers in y_i are among those in y.
  const std::optional<Value>& value = data_of(bare.is_subscripted() ? head_of(bare) : bare);
  if (value && value->data->allFinite()) {
    return Stretch{as_index(value->data->minCoeff()),
                   lengths_.known(as_index(value->data->maxCoeff()),
                                  head_of(bare).parts.empty() ? head_of(bare).text : "…"),
                   false, bare.kind == SyntaxKind::kNumber};
  }
  if (bare.kind != SyntaxKind::kSum && bare.kind != SyntaxKind::kProduct) {
    const std::optional<Length> count = form_of(bare).count;
    return count ? std::optional(Stretch{std::nullopt, *count, !count->is_known()}) : std::nullopt;
  }
  std::optional<Stretch> whole = stretch_of(bare.parts[0]);
  for (std::size_t i = 1; i < bare.parts.size(); ++i) {
    std::optional<Stretch> next = stretch_of(bare.parts[i]);
    const std::string& joiner = bare.parts[i].joiner;
    if (!whole || !next) return std::nullopt;
    if (joiner != "-" && joiner != "/" && !next->last.is_known()) std::swap(whole, next);
    const bool is_known = next->last.is_known() && next->first;
    if (!is_known || (bare.kind == SyntaxKind::kProduct && (!whole->last.is_known() || joiner == "/")))
      return std::nullopt;
    const auto combine = [&](Index a, Index same_end, Index other_end) {
      if (bare.kind == SyntaxKind::kProduct)
        return as_index(static_cast<double>(a) * static_cast<double>(same_end));
      return as_index(static_cast<double>(joiner == "-" ? a - other_end : a + same_end));
    };
    if (whole->first) whole->first = combine(*whole->first, *next->first, next->last.shift);
    whole->last.shift = combine(whole->last.shift, next->last.shift, *next->first);
    whole->is_literal = false;
  }
  return whole;
}

// Notes the subscript, and gives how many entries it picks.
Length ShapeWalk::along(const Syntax& index, const Syntax& subscript, int axis, Length length) {
  if (subscript.kind == SyntaxKind::kAll) return length;
  if (subscript.kind == SyntaxKind::kText) return {};
  const Syntax& head = index.parts[0];
  const bool is_name = head.kind == SyntaxKind::kName;
  Axis& record = axes_
                     .try_emplace({is_name ? head.text : field_ + " " + std::to_string(head.span.from), axis},
                                  Axis{length})
                     .first->second;
  record.field = field_;
  record.span = index.span;
  const FreeName* free = task_.names.find(head.text);
  if (const std::optional<Stretch> stretch = stretch_of(subscript)) {
    record.stretches.push_back(*stretch);
    // β_0 beside β is a name of its own, but beside β_j it is the first entry.
    if (stretch->first == 0 && is_name && index.is_subscripted() &&
        task_.definitions.vocabulary().member(head.text, 0).empty() &&
        (!stretch->is_literal || (free != nullptr && !free->is_whole)))
      record.starts_at_zero = true;
  }
  const bool may_be_several = subscript.kind != SyntaxKind::kNumber && subscript.kind != SyntaxKind::kLocal;
  const Form form = may_be_several ? form_of(subscript) : Form();
  return lengths_.is_one(form.rows) ? form.cols : form.rows;
}

ShapeWalk::Form ShapeWalk::subscripted(const Syntax& syntax) {
  const Syntax& head = syntax.parts[0];
  std::optional<Form> whole = head.kind == SyntaxKind::kName ? named(head.text) : form_of(head);
  const Vocabulary& vocabulary = task_.definitions.vocabulary();
  if (!whole && !vocabulary.member(head.text, 1).empty()) {
    const Index members = vocabulary.count_members(head.text);
    along(syntax, syntax.parts[1], 0,
          lengths_.known(members, head.text + "_1, …, " + head.text + "_" + std::to_string(members)));
    return named(vocabulary.member(head.text, 1)).value_or(Form{{}, {}, true});
  }
  if (!whole) whole = named(capital_of(head.text));
  if (!whole || whole->is_any) return {{}, {}, true};
  if (whole->is_open) return fault();
  Form result{{}, {}, false, whole->varies};
  const Syntax& first = syntax.parts[1];
  const std::optional<std::vector<Syntax>> two = as_two_subscripts(syntax);
  if (first.kind != SyntaxKind::kText && syntax.parts.size() == 2) {
    bool& has_only_pairs = has_only_pairs_.try_emplace(head.text, true).first->second;
    has_only_pairs = has_only_pairs && two && task_.names.find(head.text) != nullptr;
  }
  if (syntax.parts.size() > 3 || (syntax.parts.size() == 3 && !is_matrix(*whole) && whole->varies))
    return fault();
  if (syntax.parts.size() == 3 || (two && is_matrix(*whole))) {
    // Copies are at addresses that do not last.
    const std::vector<Syntax>& below =
        syntax.parts.size() == 3 ? syntax.parts : memory_.pairs.try_emplace(&syntax, *two).first->second;
    if (!is_matrix(*whole) && task_.names.find(head.text) != nullptr) return fault();
    result.rows = along(syntax, below[below.size() - 2], 0, whole->rows);
    result.cols = along(syntax, below.back(), 1, whole->cols);
    result.either_way = lengths_.is_one(result.rows);
  } else if (first.kind == SyntaxKind::kText) {
    result.rows = whole->rows;
  } else if (is_matrix(*whole)) {
    const Length picked = along(syntax, first, 0, whole->rows);
    result.either_way = lengths_.is_one(picked);
    result.rows = result.either_way ? whole->cols : picked;
    result.cols = result.either_way ? Length() : whole->cols;
  } else {
    result.rows = along(syntax, first, 0, lengths_.is_one(whole->rows) ? whole->cols : whole->rows);
    // Had it been chosen to be a matrix, this would be a vector.
    result.is_open = task_.names.find(head.text) != nullptr && lengths_.is_one(result.rows);
  }
  return result;
}

// An undefined upper limit is a name for the length of what its index subscripts. Those that say so plainly,
// as n does, come before those that stop short, as n − 1 does.
void ShapeWalk::tie_lengths() {
  std::vector<std::pair<Length, Length>> short_of;  // an axis, and the last entry that is used
  for (const auto& [key, axis] : axes_) {
    std::map<int, Length> farthest;
    for (const Stretch& stretch : axis.stretches) {
      if (!stretch.names_length) continue;
      const Length last = stretch.last.plus(axis.starts_at_zero ? 1 : 0);
      Length& known = farthest.try_emplace(last.unknown, last).first->second;
      known.shift = std::max(known.shift, last.shift);
    }
    field_ = axis.field;
    for (const auto& [unknown, last] : farthest) {
      if (last.shift >= 0) equate(last, axis.length, axis.span);
      if (last.shift < 0) short_of.emplace_back(axis.length, last);
    }
  }
  for (const bool needs_known_axis : {true, false}) {
    for (const auto& [length, last] : short_of) {
      const bool is_axis_known = lengths_.resolved(length).is_known();
      if (lengths_.resolved(last).is_known()) {
        if (!is_axis_known && !needs_known_axis) lengths_.equate(length, last);
      } else if (is_axis_known || !needs_known_axis) {
        lengths_.equate(length, {last.unknown, 0});
      }
    }
  }
}

}  // namespace minorant
