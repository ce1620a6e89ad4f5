// a_i, X_ij and their kin, for all items at once.
#include <algorithm>

#include "atoms/framework/arithmetic.hpp"
#include "language/compile/batch.hpp"
#include "language/compile/cells.hpp"

namespace minorant {

std::optional<std::vector<Syntax>> as_two_subscripts(const Syntax& index) {
  if (!index.is_subscripted() || index.parts.size() != 2) return std::nullopt;
  const Syntax& below = index.parts[1];
  const std::string& text = below.text;
  if (below.kind == SyntaxKind::kNumber && text.size() == 2 &&
      text.find_first_not_of("123456789") == std::string::npos)
    return std::vector{number_leaf(text[0] - '0', below.span), number_leaf(text[1] - '0', below.span)};
  const bool is_pair = below.kind == SyntaxKind::kProduct && below.parts.size() == 2 &&
                       below.parts[1].joiner.empty() && below.parts[0].parts.empty() &&
                       below.parts[1].parts.empty();
  return is_pair ? std::optional(below.parts) : std::nullopt;
}

bool Batch::is_family(const Syntax& index) const {
  const Syntax& head = index.parts[0];
  return head.kind == SyntaxKind::kName && compiler_.find_named(head) == nullptr &&
         !compiler_.definitions_.vocabulary().member(head.text, 1).empty();
}

// The x_0 that is defined beside a variable x.
const Value* Batch::entry_zero(const Syntax& index) const {
  const Syntax& head = index.parts[0];
  if (!index.is_subscripted() || head.kind != SyntaxKind::kName) return nullptr;
  return compiler_.find_named(compiler_.definitions_.vocabulary().member(head.text, 0));
}

bool Batch::counts_from_zero(const Syntax& index, int axis) const {
  return index.is_subscripted() && compiler_.variable_ != nullptr &&
         compiler_.variable_->from_zero.count({index.parts[0].text, axis}) > 0;
}

Batch::Subject Batch::subject_of(const Syntax& index) {
  const Syntax& head = index.parts[0];
  if (head.kind != SyntaxKind::kName) return {"", nullptr, items(head)};
  Subject subject{head.text, compiler_.find_named(head), {}};
  if (is_family(index)) {
    subject.computed.shape = {compiler_.definitions_.vocabulary().count_members(head.text), 1};
    return subject;
  }
  if (subject.named == nullptr && index.is_subscripted())
    subject.named = compiler_.find_named(subject.name = capital_of(head.text));
  if (subject.named == nullptr || (subject.name != head.text && subject.named->shape.is_scalar())) {
    const bool is_numbered =
        index.parts.size() == 2 && index.parts[1].kind == SyntaxKind::kNumber && index.is_subscripted();
    try {
      compiler_.refuse_name(is_numbered ? head.text + (index.number > 0 ? "" : "_") + index.parts[1].text
                                        : head.text);
    } catch (Error& error) {
      error.reason.span = is_numbered ? index.span : head.span;
      throw;
    }
  }
  return subject;
}

Batch::Items Batch::family_member(const Syntax& syntax) {
  const Syntax& head = syntax.parts[0];
  const Items number = items(syntax.parts[1]);
  if (number.level > 0 || syntax.parts.size() > 2) refuse_index(syntax.span);
  const double k = numbers(syntax.parts[1], 0)[0];
  const std::string name = compiler_.definitions_.vocabulary().member(head.text, k);
  const Value value = compiler_.named(
      leaf(SyntaxKind::kName, name.empty() ? head.text + "_" + format_number(k) : name, head.span));
  return {value, value.shape};
}

Batch::Items Batch::subscripted(const Syntax& syntax) {
  if (is_family(syntax)) return family_member(syntax);
  const Subject subject = subject_of(syntax);
  const Shape shape = subject.shape();
  const Syntax& first = syntax.parts[1];
  const std::optional<std::vector<Syntax>> two = shape.is_matrix() ? as_two_subscripts(syntax) : std::nullopt;
  if (shape.is_matrix() && syntax.number > 0 && !two)
    refuse_two_readings(subject.name + "_" + first.text, subject.name + "*ones(cols(" + subject.name + "))",
                        syntax.span);
  const bool is_number = first.kind == SyntaxKind::kNumber;
  const bool is_row = is_number && first.number <= static_cast<double>(shape.rows);
  if (two && is_row && (*two)[1].number <= static_cast<double>(shape.cols)) {
    refuse_two_readings(subject.name + "[" + first.text + ", :]",
                        subject.name + "[" + (*two)[0].text + ", " + (*two)[1].text + "]", syntax.span);
  }
  std::vector<const Syntax*> below;
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) below.push_back(&syntax.parts[i]);
  if (two && !is_row) below = {two->data(), &two->back()};
  if (below.size() > 2) refuse_subscript_count();
  return selected(syntax, subject, below);
}

Batch::Positions Batch::positions(const Syntax* subscript, Index length, double origin, bool has_zero,
                                  const Table* table) {
  if (subscript == nullptr || subscript->kind == SyntaxKind::kAll) return {first_numbers(length), length, 0};
  if (subscript->kind == SyntaxKind::kText) return {{column_named(table, subscript->text)}, 1, 0};
  const Items value = items(*subscript);
  return {positions_in(value.all, value.shape, subscript->span, length, origin, has_zero), value.shape.size(),
          value.level};
}

Batch::Items Batch::selected(const Syntax& syntax, const Subject& subject,
                             const std::vector<const Syntax*>& below) {
  Shape whole = subject.shape();
  if (below.size() == 1 && !whole.is_matrix()) whole = {whole.size(), 1};
  const Value* zero = entry_zero(syntax);
  const auto origin = [&](int axis) { return counts_from_zero(syntax, axis) ? 0.0 : 1.0; };
  const Positions rows = positions(below[0], whole.rows, origin(0), zero != nullptr, nullptr);
  const Positions cols = positions(below.size() > 1 ? below[1] : nullptr, whole.cols, origin(1), false,
                                   subject.all().table.get());
  const std::size_t level = std::max({rows.level, cols.level, subject.computed.level});
  // With one subscript a row is a vector.
  const Shape shape =
      below.size() == 1 && rows.width == 1 ? Shape{cols.width, 1} : Shape{rows.width, cols.width};
  Items result{{}, shape, level, rows.width == 1 && cols.width > 1};
  const bool is_every_row = below.size() == 1 && rows.level == level && subject.computed.level == 0 &&
                            rows.all == first_numbers(whole.rows) && !subject.all().table;
  compiler_.mark(syntax.span);
  if (is_every_row) {
    result.all = reshape(subject.all(), {count(level), shape.size()});
    return result;
  }
  builder_.require_room(static_cast<double>(count(level)) * static_cast<double>(shape.size()));
  const std::vector<Index> row_items = ancestors(level, rows.level);
  const std::vector<Index> col_items = ancestors(level, cols.level);
  const std::vector<Index> subject_items = ancestors(level, subject.computed.level);
  std::vector<Index> cells;
  for (Index item = 0; item < count(level); ++item) {
    for (Index k = 0; k < shape.size(); ++k) {
      const Index row = rows.all[row_items[item] * rows.width + k / cols.width];
      const Index col = cols.all[col_items[item] * cols.width + k % cols.width];
      cells.push_back(
          (row < 0 ? subject.all().size() : subject_items[item] * whole.size() + row * whole.cols) + col);
    }
  }
  const bool uses_zero = zero != nullptr && std::count(rows.all.begin(), rows.all.end(), -1) > 0;
  if (uses_zero && zero->size() != whole.cols) refuse_different_shapes({whole.cols, 1}, zero->shape);
  if (subject.all().table && !uses_zero) require_numeric_cells(subject.all(), &cells);
  const Shape packing{count(level), shape.size()};
  result.all = uses_zero
                   ? builder_.gather(builder_.stack({subject.all(), *zero}, {whole.size() + whole.cols, 1}),
                                     cells, packing)
                   : builder_.gather(subject.all(), cells, packing);
  return result;
}

}  // namespace minorant
