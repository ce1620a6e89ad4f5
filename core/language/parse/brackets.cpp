// Brackets, lists and bars.
#include "language/parse/indices.hpp"
#include "language/parse/parser.hpp"

namespace minorant {
namespace {

// A list that has become one kOver is that.
Syntax listed(Syntax list) {
  fill_dots(list.parts, "list");
  if (list.parts.size() > 1 || !list.parts[0].is(SyntaxKind::kOver, "list")) return list;
  list.parts[0].span = list.span;
  return std::move(list.parts[0]);
}

}  // namespace

Syntax Parser::group() {
  const Token& opening = take();
  Syntax first = inside(Enclosure::kRound);
  if (opening.is("{")) {
    end_sums(first);
    first.span = opening.span;
    close(opening, first);
    return first;
  }
  Syntax result = around(SyntaxKind::kGroup, std::move(first));
  const bool is_decimal = previous().kind == TokenKind::kNumber && peek(1).kind == TokenKind::kNumber &&
                          peek(1).gap == Gap::kTight && !notation_.is_tex && !peek(2).is(",");
  while (!opening.is("\\{") && !is_decimal && (accept(",") || (opening.is("⟨") && accept(":")))) {
    result.kind = SyntaxKind::kTuple;
    adopt(result, inside(Enclosure::kRound));
  }
  close(opening, result);
  if (!opening.is("⟨"))
    return result.kind == SyntaxKind::kTuple ? listed(std::move(result)) : std::move(result);
  result.kind = SyntaxKind::kCall;
  result.text = "dot";
  for (Syntax& part : result.parts)
    part.kind = part.is(SyntaxKind::kNumber, "1") ? SyntaxKind::kFiller : part.kind;
  if (peek().is("_") && peek(2).is_name("F") && peek(3).is("}")) at_ += 4;
  return result;
}

Syntax Parser::literal() {
  const Token& opening = take();
  Syntax rows = leaf(SyntaxKind::kRows, "[", opening.span);
  bool has_semicolon = false;
  do {
    Syntax row = around(SyntaxKind::kList, inside(Enclosure::kLiteral));
    if (!has_semicolon && accept("for")) {
      std::vector<Syntax> binder;
      read_binder(binder);
      rows = over("list", std::move(row.parts[0]), std::move(binder));
      break;
    }
    while (accept(",") && !peek().is("]")) adopt(row, inside(Enclosure::kLiteral));
    has_semicolon = has_semicolon || peek().is(";");
    if (has_semicolon) {
      adopt(rows, std::move(row));
    } else {
      rows = std::move(row);
    }
  } while (accept(";") && !peek().is("]"));
  const bool is_single = rows.kind == SyntaxKind::kList && rows.parts.size() == 1 && !previous().is(",");
  close(opening, rows);
  if (is_single && notation_.is_textbook) rows.kind = SyntaxKind::kGroup;
  return rows.kind == SyntaxKind::kList ? listed(std::move(rows)) : std::move(rows);
}

bool Parser::at_double_bar() const { return peek().is("|") && peek(1).is("|") && peek(1).gap == Gap::kTight; }

// A bar that could close the innermost pair does.
bool Parser::at_opening_bar() const {
  if (!peek().is_any({"|", "‖"})) return false;
  if (peek().side != Side::kEither) return peek().side == Side::kOpens;
  return enclosure_ != (peek().is("|") ? Enclosure::kBar : Enclosure::kDoubleBar);
}

void Parser::refuse_nested_bars(Span span) {
  throw Error(
      message(
          "nested-bars",
          "Bars directly inside bars can be read in two ways. Write abs(…) or norm(…) for the inner pair, or * for a product.")
          .at(span));
}

Syntax Parser::bars() {
  if (!at_opening_bar()) refuse_nested_bars(peek().span);
  const bool doubled = at_double_bar();
  const Token& opening = take();
  if (doubled) take();
  const Enclosure bar = opening.is("|") ? Enclosure::kBar : Enclosure::kDoubleBar;
  const bool is_norm = doubled || opening.is("‖");
  Syntax result = around(SyntaxKind::kCall, inside(opening.side == Side::kOpens ? Enclosure::kRound : bar),
                         is_norm ? "norm" : "abs");
  if (peek().is_any({"|", "‖"}) && (doubled ? !at_double_bar() : peek().text != opening.text))
    refuse_nested_bars(peek().span);
  close(opening, result);
  if (doubled) close(opening, result);
  closed_norm_ = is_norm;
  if (is_norm) read_norm_order(result);
  return result;
}

void Parser::read_norm_order(Syntax& norm) {
  if (peek().is_name("inf")) return adopt(norm, name());
  if (!accept("_")) return;
  if (!peek().is("{")) refuse_token();
  const Token& opening = take();
  // ‖x‖_{ℓ_1}
  const bool is_lettered = (is_undefined(peek(), "l") || is_undefined(peek(), "L")) && peek(1).is("_");
  if (is_lettered) at_ += 2;
  if (peek().is("*") || is_undefined(peek(), "nuc") || is_undefined(peek(), "tr")) {
    take();
    norm.text = "nuclear";
  } else if (is_undefined(peek(), "fro") ||
             (peek().is_name("F") && (notation_.is_tex || is_undefined(peek(), "F")))) {
    take();
    norm.number = 1;
  } else if (is_undefined(peek(), "op")) {
    adopt(norm, number_leaf(2, take().span));
  } else {
    adopt(norm, is_lettered ? primary() : inside(Enclosure::kRound));
  }
  close(opening, norm);
}

}  // namespace minorant
