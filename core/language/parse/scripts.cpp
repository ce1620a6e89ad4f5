// What follows a value: subscripts, and the superscripts that are no power.
#include <algorithm>

#include "language/parse/parser.hpp"

namespace minorant {
namespace {

Syntax transposed(Syntax value, std::string how) {
  if (value.is(SyntaxKind::kNumber, "1")) value.kind = SyntaxKind::kFiller;
  return around(SyntaxKind::kTranspose, std::move(value), std::move(how));
}

Syntax part_above_zero(Syntax value, bool is_negative) {
  if (value.parts.size() == 1 && (value.kind == SyntaxKind::kGroup || value.kind == SyntaxKind::kList)) {
    Syntax inner = std::move(value.parts[0]);
    inner.span = value.span;
    value = std::move(inner);
  }
  if (is_negative) value = around(SyntaxKind::kNegation, std::move(value));
  return around(SyntaxKind::kCall, std::move(value), "pos");
}

[[noreturn]] void refuse_numpy_subscript(Span span) {
  throw Error(
      message(
          "numpy-subscript",
          "NumPy counts entries from 0 and Minorant from 1, so a formula with @ or np. takes no subscripts. Name that part among the values, or leave out @ and np.")
          .at(span));
}

}  // namespace

Syntax Parser::postfix() {
  Syntax result = primary();
  for (;;) {
    if (peek().is("_") || at_square_subscripts(result)) {
      result = subscripted(std::move(result));
    } else if (peek().is(".") && peek(1).kind == TokenKind::kName && peek(2).is("(")) {
      result = method(std::move(result));
    } else if (!read_superscript(result)) {
      return result;
    }
  }
}

bool Parser::is_transpose_at(std::size_t at) const {
  const auto token = [&](std::size_t ahead) -> const Token& {
    return tokens_[std::min(at + ahead, tokens_.size() - 1)];
  };
  const Token& mark = token(token(1).is("{") && token(3).is("}") ? 2 : 1);
  return token(0).is_any({"'", "⊤"}) || (token(0).is("^") && (mark.is("⊤") || is_undefined(mark, "T")));
}

bool Parser::read_superscript(Syntax& value) {
  const bool is_raised = peek().is("^");
  const bool is_braced = is_raised && peek(1).is("{") && peek(3).is("}");
  const Token& mark = peek(is_braced ? 2 : 1);
  const std::size_t length = is_braced ? 4 : 2;
  const std::size_t bracketed = peek(4).is_any({"+", "-"}) ? 3 : 1;
  if (accept("'") || accept("⊤")) {
    value = transposed(std::move(value), "");
  } else if (peek().kind == TokenKind::kSuperscript) {
    value = around(SyntaxKind::kPower, std::move(value), "^");
    adopt(value, take_leaf(SyntaxKind::kNumber));
  } else if (peek().is(".^") && is_undefined(mark, "T")) {
    at_ += length;
    value = transposed(std::move(value), "T");
  } else if (is_raised && (mark.is_any({"⊤", "'"}) ||
                           (mark.is_name("T") && (notation_.is_tex || is_undefined(mark, "T"))))) {
    at_ += length;
    value = transposed(std::move(value), mark.is_name("T") && !mark.is_upright ? "T" : "");
  } else if (is_raised && mark.is("+") &&
             (is_braced || (notation_.is_textbook && value.kind == SyntaxKind::kGroup) ||
              peek(2).kind == TokenKind::kEnd || peek(2).is_any({")", "}", ","}))) {
    at_ += length;
    value = part_above_zero(std::move(value), false);
  } else if (is_raised && peek(1).is("{") && peek(2).is("(") && peek(3 + bracketed).is(")") &&
             peek(4 + bracketed).is("}") && head_of(value).kind == SyntaxKind::kName &&
             !head_of(value).is(SyntaxKind::kName, "e")) {
    // x^{(i)} is sample i, and x_j^{(i)} its entry j.
    at_ += 3;
    Syntax sample = sum();
    if (!accept(")") || !accept("}")) refuse_token();
    if (!value.is_subscripted()) value = around(SyntaxKind::kIndex, std::move(value), "_");
    value.parts.insert(value.parts.begin() + 1, std::move(sample));
  } else {
    return false;
  }
  value.span.to = std::max(value.span.to, previous().span.to);
  return true;
}

// In a textbook, λ[a + b] is a product.
bool Parser::at_square_subscripts(const Syntax& value) const {
  if (!peek().is("[") || peek().gap != Gap::kTight || peek().side != Side::kEither ||
      value.kind == SyntaxKind::kNumber)
    return false;
  if (!notation_.is_textbook) return true;
  for (std::size_t ahead = 1; !peek(ahead).is("]"); ++ahead) {
    const Token& token = peek(ahead);
    if (token.kind == TokenKind::kText || token.is_any({":", ","})) return true;
    const bool is_count =
        token.kind == TokenKind::kName && (notation_.is_index(token.text) || token.text == "n");
    if (!is_count && token.kind != TokenKind::kNumber && !token.is_any({"+", "-", "*"}))
      return !notation_.is_tex && value.kind == SyntaxKind::kName && !peek(ahead + 1).is_any({"_", "'", "^"});
  }
  return true;
}

Syntax Parser::subscript() {
  if (peek().is_any({":", "·", "*"}) && peek(1).is_any({",", "]", "}"}))
    return leaf(SyntaxKind::kAll, ":", take().span);
  // The i of X_{i:} and X_{i·}.
  if (peek(1).is_any({":", "·", "*"}) && peek(2).is("}")) return primary();
  return peek().is_any({":", "·", "*"}) ? leaf(SyntaxKind::kAll, ":", take().span)
                                        : inside(Enclosure::kRound);
}

Syntax Parser::subscripted(Syntax value) {
  const bool is_square = peek().is("[");
  const bool is_glued = peek().is_glued;
  if (!is_square) take();
  if (!peek().is_any({"[", "{"})) refuse_token();
  const Token& opening = take();
  if (is_square && ((peek().is(":") && !peek(1).is_any({",", "]"})) || (peek(1).is(":") && peek(2).is("]"))))
    refuse_numpy_subscript({opening.span.from, tokens_[closing_of(tokens_, at_ - 1)].span.to});
  if (!is_square && peek().is_any({"+", "-"}) && peek(1).is("}")) {
    value = part_above_zero(std::move(value), take().is("-"));
    close(opening, value);
    return value;
  }
  const bool is_filler = value.kind == SyntaxKind::kFiller || value.is(SyntaxKind::kNumber, "1");
  Syntax result = is_filler ? leaf(SyntaxKind::kCall, value.text == "I" ? "eye" : "ones", value.span)
                            : around(SyntaxKind::kIndex, std::move(value), is_square ? "" : "_");
  result.number = is_glued ? 1 : 0;
  do {
    adopt(result, subscript());
  } while (accept(",") ||
           (!is_square && (peek().is_any({":", "·", "*"}) || previous().is_any({":", "·", "*"})) &&
            !peek().is("}") && result.parts.size() < 3));
  close(opening, result);
  if (notation_.is_numpy && result.parts.back().kind != SyntaxKind::kText)
    refuse_numpy_subscript(result.span);
  return result;
}

}  // namespace minorant
