// The shapes of names and operators.
#include "language/sizes/shape_walk.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace minorant {
namespace {

// No array is this long.
constexpr double kLongestCount = 1e8;

std::optional<Length> as_count(double number, Lengths& lengths, std::string source) {
  if (number != std::floor(number) || std::abs(number) > kLongestCount) return std::nullopt;
  return lengths.known(static_cast<Index>(number), std::move(source));
}

}  // namespace

bool ShapeWalk::run() {
  if (task_.objective != nullptr) walk(*task_.objective);
  for (const Formula* formula : task_.others) walk(*formula);
  for (const Unknown& unknown : task_.unknowns) {
    if (!gave_up()) named(unknown.name);
  }
  if (gave_up()) return false;
  tie_lengths();
  // In A + S with S ⪰ 0, S is not one number.
  for (const std::string& name : ordered_) oddness_ += added_to_matrices_.count(name) > 0 ? kPointless : 0;
  for (const auto& [name, has_only_pairs] : has_only_pairs_) {
    // x_11, x_12, x_21 are the entries of a matrix.
    if (has_only_pairs && forms_.count(name) > 0 && !is_matrix(forms_.at(name))) oddness_ += kUnlikely;
  }
  return !gave_up();
}

void ShapeWalk::walk(const Formula& formula) {
  for (const Definitions::Entry* entry : task_.definitions.pending_for(formula.syntax)) {
    if (forms_.count(entry->name) > 0) continue;
    field_ = entry->formula.field;
    forms_.emplace(entry->name, form_of(entry->formula.syntax));
  }
  field_ = formula.field;
  if (&formula != task_.objective) {
    forms_of(formula.syntax.parts);
    return;
  }
  const Form objective = form_of(formula.syntax);
  if (!objective.is_any && !is_scalar(objective)) oddness_ += kClash;
}

ShapeWalk::Form ShapeWalk::fault() {
  oddness_ += gave_up() ? 0 : kFault;
  return {{}, {}, true};
}

void ShapeWalk::equate(Length a, Length b, Span span) {
  if (lengths_.equate(a, b)) return;
  oddness_ += kClash;
  if (clash_ || !lengths_.resolved(a).is_known()) return;
  clash_ =
      message("size-clash",
              "The sizes do not match here: {left} comes from {leftSource}, and {right} from {rightSource}.",
              {{"left", lengths_.resolved(a).shift},
               {"leftSource", lengths_.source_of(a)},
               {"right", lengths_.resolved(b).shift},
               {"rightSource", lengths_.source_of(b)}})
          .in(field_);
  if (span.to > 0) clash_->span = span;
}

// Of a comparison or a call.
std::vector<ShapeWalk::Form> ShapeWalk::operands_of(const Syntax& syntax) {
  const bool outer = std::exchange(
      needs_symmetry_,
      syntax.text == "logdet" || syntax.text.starts_with("lambda_m") ||
          (syntax.parts.size() > 1 && (syntax.parts[1].joiner == ">>" || syntax.parts[1].joiner == "<<")));
  std::vector<Form> forms = forms_of(syntax.parts);
  needs_symmetry_ = outer;
  return forms;
}

std::vector<ShapeWalk::Form> ShapeWalk::forms_of(const std::vector<Syntax>& parts) {
  std::vector<Form> forms;
  forms.reserve(parts.size());
  for (const Syntax& part : parts) forms.push_back(form_of(part));
  return forms;
}

ShapeWalk::Form ShapeWalk::form_of(const Syntax& syntax) {
  if (gave_up()) return fault();
  ++memory_.visits;
  switch (syntax.kind) {
    case SyntaxKind::kNumber: {
      Form number;
      number.count = as_count(syntax.number, lengths_, syntax.span.to > 0 ? syntax.text : field_);
      return number;
    }
    case SyntaxKind::kName:
      return named(syntax.text).value_or(Form{{}, {}, !constant_named(syntax.text) && syntax.text != "e"});
    case SyntaxKind::kSum:
      return sum(syntax);
    case SyntaxKind::kProduct:
      return product(syntax);
    case SyntaxKind::kComparison: {
      const std::vector<Form> sides = operands_of(syntax);
      Form both;
      for (std::size_t i = 1; i < sides.size(); ++i) {
        both = broadcast({sides[i - 1], sides[i]}, syntax.span, true);
        if (syntax.parts[i].joiner == ">>" && sides[i - 1].is_open) ordered_.insert(syntax.parts[i - 1].text);
        if (syntax.parts[i].joiner == "=") equation_lengths_.push_back(both.rows);
      }
      return both;
    }
    case SyntaxKind::kNegation:
    case SyntaxKind::kPower: {
      std::vector<Form> operands = forms_of(syntax.parts);
      // A^{-1} and A^{1/2}
      if (syntax.text == "^" && is_matrix(operands[0]))
        equate(operands[0].rows, operands[0].cols, syntax.span);
      return broadcast(operands, syntax.span, false);
    }
    case SyntaxKind::kTranspose: {
      Form form = form_of(syntax.parts[0]);
      if (form.is_open && is_scalar(form)) oddness_ += kPointless;
      std::swap(form.rows, form.cols);
      return form;
    }
    case SyntaxKind::kGroup:
      return form_of(syntax.parts[0]);
    case SyntaxKind::kCall:
      return call(syntax, syntax.text);
    case SyntaxKind::kIndex:
      return subscripted(syntax);
    case SyntaxKind::kOver:
      return over(syntax);
    case SyntaxKind::kFiller:
      return filler(syntax);
    case SyntaxKind::kMember:
      member(syntax);
      return {};
    case SyntaxKind::kRange:
    case SyntaxKind::kList:
    case SyntaxKind::kRows:
    case SyntaxKind::kTuple:
      return literal(syntax);
    default:
      return {};
  }
}

std::optional<ShapeWalk::Form> ShapeWalk::named(const std::string& name) {
  if (const auto found = forms_.find(name); found != forms_.end()) return found->second;
  const auto is_named = [&](const auto& other) { return other.name == name; };
  const Definitions::Entry* entry = task_.definitions.find(name);
  Form form;
  if (entry != nullptr && entry->value) {
    const Shape shape = entry->value->shape;
    const std::string source = shape.is_matrix() ? name + " (" + describe(shape) + ")" : name;
    form = {lengths_.known(shape.rows, source), lengths_.known(shape.cols, source)};
    form.either_way = entry->value->either_way;
    if (shape.is_scalar()) form.count = as_count((*entry->value->data)(0), lengths_, name);
  } else if (const auto unknown = std::find_if(task_.unknowns.begin(), task_.unknowns.end(), is_named);
             unknown != task_.unknowns.end()) {
    form = unknown_form(*unknown);
  } else if (std::any_of(task_.names.sizes.begin(), task_.names.sizes.end(), is_named)) {
    form.count = lengths_.fresh();
  } else {
    return std::nullopt;
  }
  return forms_[name] = form;
}

ShapeWalk::Form ShapeWalk::unknown_form(const Unknown& unknown) {
  const int rank = met_ < choice_.size() ? choice_[met_] : 0;
  ++met_;
  // Data that is missing has only its letter to go by: A is a matrix, b a vector and λ a number.
  const std::string& name = unknown.name;
  const bool is_greek = !greek_name(name).empty();
  const bool is_capital = name[0] >= 'A' && name[0] <= 'Z';
  const int usual = unknown.is_variable || (is_greek && !is_capital) ? 0 : is_capital ? 2 : 1;
  oddness_ += unknown.is_variable ? rank : rank == usual ? 0 : is_capital ? kUnlikely : 1;
  Form form{rank > 0 ? lengths_.fresh() : Length(), rank > 1 ? lengths_.fresh() : Length()};
  form.varies = unknown.is_variable;
  form.is_open = rank == 0;
  return form;
}

ShapeWalk::Form ShapeWalk::broadcast(const std::vector<Form>& operands, Span span, bool is_sum) {
  Form result;
  bool varies_widely = false;
  bool has_open_variable = false;
  for (Form operand : operands) {
    result.is_any = result.is_any || operand.is_any;
    result.varies = result.varies || operand.varies;
    result.is_open = result.is_open || operand.is_open;
    has_open_variable = has_open_variable || (operand.is_open && operand.varies && is_scalar(operand));
    if (operand.is_any || is_scalar(operand)) continue;
    varies_widely = varies_widely || operand.varies;
    const bool is_turned = lengths_.is_one(operand.rows) != lengths_.is_one(result.rows);
    if (is_scalar(result)) {
      result.rows = operand.rows;
      result.cols = operand.cols;
      result.either_way = operand.either_way;
      continue;
    }
    if (is_turned && (operand.either_way || result.either_way)) std::swap(operand.rows, operand.cols);
    if (lengths_.is_one(operand.rows) != lengths_.is_one(result.rows) ||
        lengths_.is_one(operand.cols) != lengths_.is_one(result.cols))
      return fault();
    equate(result.rows, operand.rows, span);
    equate(result.cols, operand.cols, span);
  }
  // In u − s, u is as long as s. In Xw + b, b is one number.
  if (is_sum && has_open_variable && !is_scalar(result) && !varies_widely)
    oddness_ += kUnlikely + (is_matrix(result) ? 1 : 0);
  result.is_open = result.is_open && is_scalar(result);
  return result;
}

ShapeWalk::Form ShapeWalk::sum(const Syntax& syntax) {
  const std::vector<Form> terms = forms_of(syntax.parts);
  Form result = broadcast(terms, syntax.span, true);
  for (std::size_t i = 0; i < terms.size() && is_matrix(result); ++i) {
    const std::string& name = syntax.parts[i].text;
    if (terms[i].is_open && name[0] >= 'A' && name[0] <= 'Z') added_to_matrices_.insert(name);
  }
  result.count = terms[0].count;
  for (std::size_t i = 1; i < terms.size() && result.count; ++i) {
    const bool is_number = terms[i].count && terms[i].count->is_known();
    const Index sign = syntax.parts[i].joiner == "-" ? -1 : 1;
    result.count = is_number ? std::optional(result.count->plus(sign * terms[i].count->shift)) : std::nullopt;
  }
  return result;
}

ShapeWalk::Form ShapeWalk::product(const Syntax& syntax) {
  Form result = form_of(syntax.parts[0]);
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) {
    const Syntax& part = syntax.parts[i];
    Form factor = form_of(part);
    // After a number or a column, a typed 1 is a number. So it is after a matrix, outside a textbook.
    if (part.is(SyntaxKind::kFiller, "1") &&
        (lengths_.is_one(result.cols) || (is_matrix(result) && part.number == 0)))
      lengths_.equate(factor.rows, {});
    // In tI, and in the tF of a matrix that must be symmetric, t may well be one number.
    if (part.is(SyntaxKind::kFiller, "I") || (needs_symmetry_ && is_matrix(factor))) result.is_open = false;
    result = multiplied(result, part.joiner, factor, {syntax.span.from, part.span.to});
  }
  if (const std::optional<Value>& value = data_of(syntax); value && value->shape.is_scalar())
    result.count = as_count((*value->data)(0), lengths_, format_number((*value->data)(0)));
  return result;
}

ShapeWalk::Form ShapeWalk::multiplied(Form a, const std::string& joiner, Form b, Span span) {
  if (joiner == "/" && !a.is_any && !b.is_any && (is_matrix(b) || (!is_scalar(a) && !is_scalar(b))))
    return fault();
  if (joiner == "/" || joiner == "./" || joiner == ".*") return broadcast({a, b}, span, joiner == ".*");
  if (a.is_any || b.is_any) return broadcast({a, b}, span, false);
  const bool is_column = lengths_.is_one(a.cols);
  if (is_scalar(a) || is_scalar(b)) {
    // Xw and c'w with one number for w.
    const bool is_odd =
        (b.is_open && is_scalar(b) && !is_column && (b.varies || !a.varies)) ||
        (a.is_open && is_scalar(a) && a.varies && is_matrix(b) && !b.varies) ||
        ((joiner == "@" || joiner == "·") && (a.is_open || b.is_open) && is_scalar(a) != is_scalar(b));
    if (is_odd) oddness_ += kPointless - 1;
    return broadcast({a, b}, span, false);
  }
  const bool is_inner = joiner == "@" || (joiner == "·" && is_column);
  if (is_column && !lengths_.is_one(b.rows) && (is_inner || a.either_way)) std::swap(a.rows, a.cols);
  if (!lengths_.is_one(a.cols) && lengths_.is_one(b.rows) && b.either_way) std::swap(b.rows, b.cols);
  if (lengths_.is_one(a.cols) != lengths_.is_one(b.rows)) return fault();
  equate(a.cols, b.rows, span);
  Form result{a.rows, b.cols, false, a.varies || b.varies};
  if (is_inner && lengths_.is_one(result.rows)) std::swap(result.rows, result.cols);
  return result;
}

ShapeWalk::Form ShapeWalk::filler(const Syntax& syntax) {
  const Length length = fillers_.emplace(std::pair(field_, syntax.span.from), lengths_.fresh()).first->second;
  return {length, syntax.text == "I" ? length : Length()};
}

ShapeWalk::Form ShapeWalk::literal(const Syntax& syntax) {
  if (const std::optional<Value>& value = data_of(syntax))
    return {lengths_.known(value->shape.rows, field_), lengths_.known(value->shape.cols, field_)};
  if (is_grid(syntax)) return grid(syntax);
  const std::vector<Form> parts = forms_of(syntax.parts);
  if (syntax.kind == SyntaxKind::kRange) {
    const bool is_counted = parts[0].count && parts[0].count->is_known() && parts[1].count;
    return {is_counted ? parts[1].count->plus(1 - parts[0].count->shift) : lengths_.fresh()};
  }
  const auto is_number = [&](const Form& part) { return is_scalar(part); };
  const bool are_numbers = std::all_of(parts.begin(), parts.end(), is_number);
  if (syntax.kind == SyntaxKind::kTuple && parts.size() == 2) {
    if (std::none_of(parts.begin(), parts.end(), is_number)) return call(syntax, "dot");
    if (parts[0].is_open || parts[1].is_open) oddness_ += kPointless;
  }
  Form result{lengths_.known(static_cast<Index>(parts.size()), "[…]")};
  result.varies = std::any_of(parts.begin(), parts.end(), [](const Form& part) { return part.varies; });
  const auto is_row_of_numbers = [&](std::size_t i) {
    const Length length = lengths_.resolved(parts[i].rows);
    return length.is_known() && length.shift == static_cast<Index>(syntax.parts[i].parts.size()) &&
           lengths_.is_one(parts[i].cols);
  };
  if (syntax.kind == SyntaxKind::kRows ? is_row_of_numbers(0) : syntax.kind == SyntaxKind::kList)
    result.cols = parts[0].rows;
  result.is_any = !are_numbers && (syntax.kind == SyntaxKind::kTuple ||
                                   (syntax.kind == SyntaxKind::kRows && !is_row_of_numbers(0)));
  return result;
}

// The blocks of a row are equally high, and those of a column usually equally wide. 0 and I follow the
// others.
ShapeWalk::Form ShapeWalk::grid(const Syntax& syntax) {
  std::vector<std::optional<Length>> heights(syntax.parts.size());
  std::vector<std::optional<Length>> widths(syntax.parts[0].parts.size());
  Form result;
  bool has_zero = false;
  for (const bool follows : {false, true}) {
    for (std::size_t at = 0; at < heights.size() * widths.size(); ++at) {
      const Syntax& cell = syntax.parts[at / widths.size()].parts[at % widths.size()];
      has_zero = has_zero || is_zero_block(cell);
      if (is_zero_block(cell) ||
          any_part(cell, [](const Syntax& part) { return part.kind == SyntaxKind::kFiller; }) != follows)
        continue;
      const Form block = form_of(cell);
      result.varies = result.varies || block.varies;
      result.is_any = result.is_any || block.is_any;
      if (block.is_any) continue;
      const auto ties = [&](std::optional<Length>& shared, Length own) {
        if (!shared) shared = own;
        return (follows || lengths_.is_one(*shared) == lengths_.is_one(own)) && lengths_.equate(*shared, own);
      };
      if (!ties(heights[at / widths.size()], block.rows)) oddness_ += kClash;
      if (ties(widths[at % widths.size()], block.cols)) continue;
      oddness_ += kPointless;
      result.is_any = true;
    }
  }
  result.rows = total(heights);
  result.cols = total(widths);
  // In [0, a'; a', 0] each 0 is one number.
  const auto is_one = [&](const std::optional<Length>& length) {
    return lengths_.is_one(length.value_or(Length()));
  };
  if (has_zero && std::all_of(heights.begin(), heights.end(), is_one) &&
      !std::all_of(widths.begin(), widths.end(), is_one))
    result.is_any = true;
  return result;
}

// The sum waits for the end of the walk if it cannot tell an unknown length: beside another, or a row of
// zeros.
Length ShapeWalk::total(const std::vector<std::optional<Length>>& parts) {
  const bool has_gap = std::any_of(parts.begin(), parts.end(), [](const auto& part) { return !part; });
  Length sum = lengths_.known(0, "[…]");
  for (const std::optional<Length>& part : parts) {
    const Length next = lengths_.resolved(part.value_or(Length()));
    if (!next.is_known() && (!sum.is_known() || has_gap))
      return totals_.emplace_back(lengths_.fresh(), parts).first;
    sum = next.is_known() ? sum.plus(next.shift) : next.plus(sum.shift);
  }
  return sum;
}

void ShapeWalk::member(const Syntax& syntax) {
  const Syntax& set = syntax.parts[1];
  if (syntax.parts[0].kind == SyntaxKind::kTuple && !syntax.parts[0].text.empty()) {
    const std::vector<Form> ends = forms_of(syntax.parts[0].parts);
    oddness_ += is_scalar(ends[0]) || is_scalar(ends.back()) ? 0 : kPointless;
    return;
  }
  Form value = form_of(syntax.parts[0]);
  if (value.is_any) return;
  if (set.kind != SyntaxKind::kSpace) {
    forms_of(set.parts);
    if (value.is_open && set.kind != SyntaxKind::kList) oddness_ += kPointless;
    return;
  }
  const std::vector<Form> sides = forms_of(set.parts);
  const bool is_square = set.text[0] == 'S';
  if (is_square) equate(value.rows, value.cols, syntax.span);
  const auto is_unit = [&](const Form& side) { return side.count && lengths_.is_one(*side.count); };
  const auto wide_sides = std::count_if(sides.begin(), sides.end(), std::not_fn(is_unit));
  const int rank =
      static_cast<int>(!lengths_.is_one(value.rows)) + static_cast<int>(!lengths_.is_one(value.cols));
  if (sides.empty()) {
    if (set.text == "R+") return;
    const int usual = is_square ? 2 : set.text == "simplex" ? 1 : 0;
    oddness_ += rank == usual ? 0 : kUnlikely + (is_square ? 1 : 0);
    return;
  }
  // Data that is one number may well be in ℝⁿ.
  if (rank != (is_square ? 2 * wide_sides : wide_sides) && (value.varies || value.is_open || rank > 0))
    oddness_ += kClash / 2;
  if (sides.size() == 1 && !is_square && lengths_.is_one(value.rows)) std::swap(value.rows, value.cols);
  if (sides[0].count) equate(*sides[0].count, value.rows, syntax.span);
  if (sides.size() > 1 ? sides[1].count.has_value() : !is_square)
    equate(sides.size() > 1 ? *sides[1].count : lengths_.known(1, field_), value.cols, syntax.span);
}

}  // namespace minorant
